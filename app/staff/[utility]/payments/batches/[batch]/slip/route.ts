import { download } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { batchById, linesOfBatch, standingLines } from "@/lib/operations/payments/counter/batches";
import { depositSlipPdf } from "@/lib/output/print/deposit-slip";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/batches/[batch]/slip">,
) {
  const office = await officeFor("collect", params);
  const id = idFrom((await params).batch);
  const batch = or404(() => batchById(office, id));
  const what = `Batch ${id}${batch.closedAt ? "" : ", not yet tied to its tape"}`;
  const lines = standingLines(linesOfBatch(office, batch));
  return download(`deposit-slip-${id}`, "pdf", [
    depositSlipPdf(office, { what, date: batch.receivedOn }, lines),
  ]);
}
