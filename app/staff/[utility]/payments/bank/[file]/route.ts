import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { bankFileById, contentOf } from "@/lib/operations/payments/bank/files";
import { audited } from "@/lib/platform/host/host";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/bank/[file]">,
) {
  const office = await officeFor("collect", params);
  const id = idFrom((await params).file);
  const file = or404(() => bankFileById(office, id));
  // It holds bank account numbers, so each download is audited.
  const content = audited(office, "download bank file", { file: id }, () => contentOf(file), true);
  return download(`${office.utility.slug}-drafts-${file.createdOn}-${id}`, "ach", [content]);
}
