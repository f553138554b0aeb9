import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { workListPdf } from "@/lib/output/print/field-lists";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/work-orders/print">,
) {
  const office = await officeFor("view", params);
  return download(`work-orders-${office.today}`, "pdf", [workListPdf(office)]);
}
