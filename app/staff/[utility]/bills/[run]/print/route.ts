import { createReadStream, existsSync } from "node:fs";
import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { runById } from "@/lib/operations/billing/runs";
import { printFilePath } from "@/lib/output/print/print-file";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/bills/[run]/print">,
) {
  const office = await officeFor("bill", params);
  const id = idFrom((await params).run);
  const run = or404(() => runById(office, id));
  if (!existsSync(printFilePath(run))) notFound();
  return download(
    `${office.utility.slug}-bills-${run.issueDate}`,
    "pdf",
    createReadStream(printFilePath(run)),
  );
}
