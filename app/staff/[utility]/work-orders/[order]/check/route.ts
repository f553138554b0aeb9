import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { shutoffObstacle } from "@/lib/operations/collections/shutoff-orders";
import { workOrderById } from "@/lib/records/work-orders/orders";

/** Whether a shutoff order may still be carried out. */
export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/work-orders/[order]/check">,
) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).order);
  const { status, accountId } = or404(() => workOrderById(office, id));
  const isAllowed = status === "open" && accountId !== null && !shutoffObstacle(office, accountId);
  return Response.json({ isAllowed }, { headers: { "Cache-Control": "private, no-store" } });
}
