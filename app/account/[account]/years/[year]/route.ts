import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { getWords } from "@/app/_doors/language";
import { idFrom } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { yearsBilled } from "@/lib/operations/usage/year";
import { yearlyStatementPdf } from "@/lib/output/print/yearly-statement";
import { billsOf } from "@/lib/records/bills/bills";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/account/[account]/years/[year]">,
) {
  const { office, account } = await ownAccount(params, "view");
  const year = idFrom((await params).year);
  if (!yearsBilled(billsOf(office, account)).includes(year)) notFound();
  return download(`statement-${account.number}-${year}`, "pdf", [
    yearlyStatementPdf(await getWords(office), office, account, year),
  ]);
}
