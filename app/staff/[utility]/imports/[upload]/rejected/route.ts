import { createReadStream } from "node:fs";
import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { rejectionsPath, uploadById } from "@/lib/operations/imports/uploads";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/imports/[upload]/rejected">,
) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).upload);
  const upload = or404(() => uploadById(office, id));
  if (!upload.outcome) notFound();
  return download(`${upload.kind}-to-fix`, "csv", createReadStream(rejectionsPath(upload)));
}
