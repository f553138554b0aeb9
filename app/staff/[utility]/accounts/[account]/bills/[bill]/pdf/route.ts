import { downloadBill } from "@/app/_doors/downloads";
import { accountFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/accounts/[account]/bills/[bill]/pdf">,
) {
  const scope = await accountFor("view", params);
  return downloadBill(scope, (await params).bill, scope.account.language);
}
