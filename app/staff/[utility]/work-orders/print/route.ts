import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/work-orders/print">,
) {
  const office = await officeFor("view", params);
  return downloadPaper(`work-orders-${office.today}`, office, "workList");
}
