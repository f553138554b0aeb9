import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { paymentById } from "@/lib/operations/payments/record";
import { receiptPdf } from "@/lib/output/print/receipt";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/receipts/[entry]">,
) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).entry);
  return download(`receipt-${id}`, "pdf", [
    receiptPdf(
      office,
      or404(() => paymentById(office, id)),
    ),
  ]);
}
