import { notFound } from "next/navigation";
import { downloadPaper } from "@/app/_doors/downloads";
import { getWords } from "@/app/_doors/language";
import { idFrom } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { yearsBilled } from "@/lib/operations/usage/year";
import { billsOf } from "@/lib/records/bills/bills";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/years/[year]">,
) {
  const { office, account } = await ownAccount(params, "view");
  const year = idFrom((await params).year);
  if (!yearsBilled(billsOf(office, account)).includes(year)) notFound();
  return downloadPaper(
    `statement-${account.number}-${year}`,
    office,
    "yearlyStatement",
    account,
    year,
    (await getWords(office)).locale,
  );
}
