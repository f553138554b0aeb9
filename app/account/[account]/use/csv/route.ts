import { download } from "@/app/_doors/downloads";
import { getWords } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { usageCsv } from "@/lib/operations/usage/year";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/use/csv">,
) {
  const { office, account } = await ownAccount(params, "view");
  return download(`use-${account.number}`, "csv", [
    usageCsv(await getWords(office), office, account),
  ]);
}
