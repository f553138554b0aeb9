import { download } from "@/app/_doors/downloads";
import { getWords } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { hourlyCsv } from "@/lib/output/reports/hourly";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/use/hourly/csv">,
) {
  const { office, account } = await ownAccount(params, "view");
  return download(
    `reads-${account.number}`,
    "csv",
    hourlyCsv(await getWords(office), office, account),
  );
}
