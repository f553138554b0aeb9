import { downloadPaper } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { paymentById } from "@/lib/operations/payments/record";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/receipts/[entry]">,
) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).entry);
  return downloadPaper(
    `receipt-${id}`,
    office,
    "receipt",
    or404(() => paymentById(office, id)),
  );
}
