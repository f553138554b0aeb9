import { downloadBill } from "@/app/_doors/downloads";
import { getWords } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/bills/[bill]/pdf">,
) {
  return downloadBill(
    await ownAccount(params, "view"),
    (await params).bill,
    (await getWords()).locale,
  );
}
