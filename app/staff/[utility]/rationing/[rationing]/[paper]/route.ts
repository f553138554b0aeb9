import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { rationingById } from "@/lib/operations/advisories/rationing";
import {
  generalNoticePdf,
  rationingNoticesPdf,
  statusReportPdf,
} from "@/lib/output/print/advisories";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/rationing/[rationing]/[paper]">,
) {
  const office = await officeFor("advise", params);
  const { rationing: id, paper } = await params;
  const rationing = or404(() => rationingById(office, idFrom(id)));
  const name = `rationing-${paper}-${rationing.startsOn}`;
  if (paper === "notices") return download(name, "pdf", rationingNoticesPdf(office, rationing));
  if (paper === "notice") return download(name, "pdf", [generalNoticePdf(office, rationing)]);
  return paper === "report"
    ? download(name, "pdf", [statusReportPdf(office, rationing)])
    : notFound();
}
