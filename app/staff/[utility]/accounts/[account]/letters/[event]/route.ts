import { downloadLetter } from "@/app/_doors/downloads";
import { accountFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/accounts/[account]/letters/[event]">,
) {
  const { office, account } = await accountFor("view", params);
  return downloadLetter(office, (await params).event, { accountId: account.id });
}
