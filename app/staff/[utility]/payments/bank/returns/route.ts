import { refuseOtherSites } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { seeOther } from "@/app/_doors/uploads";
import { receiveBytes } from "@/lib/documents/receive";
import { audited } from "@/lib/installation/host";
import { seal } from "@/lib/installation/sealing";
import {
  applyBankFile,
  BANK_FILE_TOO_LARGE,
  MAX_BANK_FILE_BYTES,
} from "@/lib/payments/bank/replies";
import { Refusal } from "@/lib/refusal";
import { decodeText } from "@/lib/tables/encoding";
import { staffPath, withQuery } from "@/lib/urls";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/bank/returns">,
) {
  refuseOtherSites(request);
  const office = await officeFor("collect", params);
  const back = (query: Record<string, string | number>) =>
    seeOther(withQuery(staffPath(office, "payments", "bank"), query));
  try {
    const received = await receiveBytes(request, MAX_BANK_FILE_BYTES);
    if ("problem" in received)
      throw new Refusal(
        received.problem === "no_file" ? "Choose a file to upload." : BANK_FILE_TOO_LARGE,
      );
    const { fileName, content } = received;
    const replies = audited(
      office,
      "apply bank file",
      { fileName },
      () => applyBankFile(office, decodeText(content)),
      true,
    );
    return back({ applied: replies.length });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Sealed, so that a link cannot put someone else's words on the page.
    return back({ problem: seal("message", error.message) });
  }
}
