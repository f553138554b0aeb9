import { downloadDocument } from "@/app/_doors/downloads";
import { ownAccount } from "@/app/_doors/resident";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/documents/[document]">,
) {
  const { office, account } = await ownAccount(params, "holder");
  return downloadDocument(office, (await params).document, { accountId: account.id });
}
