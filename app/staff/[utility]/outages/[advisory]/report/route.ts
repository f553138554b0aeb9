import { downloadPaper } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { advisoryById } from "@/lib/operations/advisories/advisories";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/outages/[advisory]/report">,
) {
  const office = await officeFor("advise", params);
  const id = idFrom((await params).advisory);
  return downloadPaper(
    `outage-report-${id}`,
    office,
    "outageReport",
    or404(() => advisoryById(office, id)),
  );
}
