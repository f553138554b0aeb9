import { downloadPaper } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { batchById, linesOfBatch, standingLines } from "@/lib/operations/payments/counter/batches";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/batches/[batch]/slip">,
) {
  const office = await officeFor("collect", params);
  const id = idFrom((await params).batch);
  const batch = or404(() => batchById(office, id));
  const what = `Batch ${id}${batch.closedAt ? "" : ", not yet tied to its tape"}`;
  const lines = standingLines(linesOfBatch(office, batch));
  return downloadPaper(
    `deposit-slip-${id}`,
    office,
    "depositSlip",
    { what, date: batch.receivedOn },
    lines,
  );
}
