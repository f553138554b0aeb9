import { notFound } from "next/navigation";
import { idFrom, or404 } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { acceptUpload } from "@/app/_doors/uploads";
import { requestOf } from "@/lib/operations/requests/requests";

export async function POST(
  upload: Request,
  { params }: RouteContext<"/account/[account]/requests/[request]/documents">,
) {
  const { office, account } = await ownAccount(params, "holder");
  const requestId = idFrom((await params).request);
  if (or404(() => requestOf(office, account, requestId)).status !== "open") notFound();
  const page = `/account/${account.id}/requests/${requestId}`;
  return acceptUpload(upload, office, { accountId: account.id, requestId }, page);
}
