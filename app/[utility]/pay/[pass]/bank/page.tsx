import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { BankFields } from "@/components/pay/bank-fields";
import { Form, ReviewSubmit } from "@/components/ui/form";
import { Confirmation } from "@/components/ui/form-context";
import { Card, Page } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { toDollars } from "@/lib/core/numbers";
import { onlineMethods } from "@/lib/operations/payments/online";
import { draftWording } from "@/lib/output/wording/bank-payment";
import { parseMoney } from "@/lib/platform/tables/money";
import { balanceOf } from "@/lib/records/ledger/balances";
import { payByDraftAction } from "../../actions";
import { passScope } from "../../with-pass";

export const generateMetadata = titled((t) => t("pay.byBank"), { isPrivate: true });

export default async function PayFromBankPage({
  params,
  searchParams,
}: PageProps<"/[utility]/pay/[pass]/bank">) {
  const { office, account, pass } = await passScope(params);
  const back = `/${office.utility.slug}/pay/${pass}`;
  const cents = parseMoney((await queryOf(searchParams)).amount ?? "");
  if (!cents || cents < 0 || !onlineMethods(office).includes("bank_draft")) redirect(back);

  const words = await getWords();
  const { t } = words;
  const amount = words.money(cents);
  const hidden = {
    utility: office.utility.slug,
    pass,
    key: secretToken(),
    cents: toDollars(cents),
    shownCents: balanceOf(office, account.id),
    language: words.locale,
  };
  return (
    <Page
      narrow
      back={{ href: back, label: t("pay.changeAmount") }}
      kicker={t("account.number", { number: account.number })}
      title={t("pay.bankTitle", { amount })}
    >
      <Card>
        <Form action={payByDraftAction} hidden={hidden}>
          <BankFields words={words} office={office} wording={draftWording(words, office, cents)} />
          <Confirmation title={t("pay.reviewTitle")} />
          <ReviewSubmit review={t("pay.review")} goAhead={t("pay.payNow", { amount })} />
        </Form>
      </Card>
    </Page>
  );
}
