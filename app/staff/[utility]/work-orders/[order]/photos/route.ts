import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { acceptDocument } from "@/app/_doors/uploads";
import { staffPath } from "@/lib/core/urls";
import { keepPhoto } from "@/lib/operations/field/photos";
import { receiveDocument } from "@/lib/platform/documents/receive";
import { audited } from "@/lib/platform/host/host";
import { workOrderById } from "@/lib/records/work-orders/orders";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/work-orders/[order]/photos">,
) {
  const office = await officeFor("read_meters", params);
  const id = idFrom((await params).order);
  const order = or404(() => workOrderById(office, id));
  return acceptDocument(request, staffPath(office, "work-orders", id), async () => {
    const photo = await receiveDocument(request);
    audited(office, "add photo", { order: id }, () => keepPhoto(office, order, photo), true);
  });
}
