import { officeFor } from "@/app/_doors/staff";
import { takeFile } from "@/app/_doors/uploads";
import { staffPath, withQuery } from "@/lib/core/urls";
import { BANK_FILE_TOO_LARGE, MAX_BANK_FILE_BYTES } from "@/lib/operations/payments/bank/replies";
import { runErrand } from "@/lib/system/errands/pool";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/bank/returns">,
) {
  const office = await officeFor("collect", params);
  const page = staffPath(office, "payments", "bank");
  return takeFile(
    request,
    { maxBytes: MAX_BANK_FILE_BYTES, tooLarge: BANK_FILE_TOO_LARGE, page },
    async (fileName, content) =>
      withQuery(page, { applied: await runErrand(office, "applyBankFile", fileName, content) }),
  );
}
