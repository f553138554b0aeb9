import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { mappingFileOf, uploadById } from "@/lib/operations/imports/uploads";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/imports/[upload]/mapping">,
) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).upload);
  const upload = or404(() => uploadById(office, id));
  return download(`${upload.kind}-mapping`, "json", [or404(() => mappingFileOf(office, upload))]);
}
