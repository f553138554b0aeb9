import { downloadLetter } from "@/app/_doors/downloads";
import { ownAccount } from "@/app/_doors/resident";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/letters/[event]">,
) {
  const { office, account } = await ownAccount(params, "holder");
  return downloadLetter(office, (await params).event, { accountId: account.id });
}
