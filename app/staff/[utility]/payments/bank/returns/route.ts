import { officeFor } from "@/app/_doors/staff";
import { takeFile } from "@/app/_doors/uploads";
import { staffPath, withQuery } from "@/lib/core/urls";
import {
  applyBankFile,
  BANK_FILE_TOO_LARGE,
  MAX_BANK_FILE_BYTES,
} from "@/lib/operations/payments/bank/replies";
import { audited } from "@/lib/platform/host/host";
import { decodeText } from "@/lib/platform/tables/encoding";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/bank/returns">,
) {
  const office = await officeFor("collect", params);
  const page = staffPath(office, "payments", "bank");
  return takeFile(
    request,
    { maxBytes: MAX_BANK_FILE_BYTES, tooLarge: BANK_FILE_TOO_LARGE, page },
    (fileName, content) => {
      const replies = audited(
        office,
        "apply bank file",
        { fileName },
        () => applyBankFile(office, decodeText(content)),
        true,
      );
      return withQuery(page, { applied: replies.length });
    },
  );
}
