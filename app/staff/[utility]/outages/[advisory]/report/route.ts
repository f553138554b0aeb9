import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { advisoryById } from "@/lib/operations/advisories/advisories";
import { outageReportPdf } from "@/lib/output/print/advisories";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/outages/[advisory]/report">,
) {
  const office = await officeFor("advise", params);
  const id = idFrom((await params).advisory);
  return download(`outage-report-${id}`, "pdf", [
    outageReportPdf(
      office,
      or404(() => advisoryById(office, id)),
    ),
  ]);
}
