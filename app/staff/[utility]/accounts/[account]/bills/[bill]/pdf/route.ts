import { downloadBill } from "@/app/_doors/downloads";
import { accountFor } from "@/app/_doors/staff";
import { wordsIn } from "@/lib/i18n/catalogs";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/accounts/[account]/bills/[bill]/pdf">,
) {
  const holding = await accountFor("view", params);
  return downloadBill(holding, (await params).bill, wordsIn(holding.account.language));
}
