import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { Amount, Amounts, Total } from "@/components/ui/lists";
import { secretToken } from "@/lib/core/codes";
import { toDollars } from "@/lib/core/numbers";
import { onlineMethods } from "@/lib/operations/payments/online";
import { cardFeeOn } from "@/lib/platform/office/card-fee";
import { parseMoney } from "@/lib/platform/tables/money";
import { balanceOf } from "@/lib/records/ledger/balances";
import { startPaymentAction } from "../../actions";
import { passScope } from "../../with-pass";

export const generateMetadata = titled((t) => t("pay.byCard"), { isPrivate: true });

/** Where a card fee is shown before it is paid. With no fee, nobody comes here. */
export default async function PayByCardPage({
  params,
  searchParams,
}: PageProps<"/[utility]/pay/[pass]/card">) {
  const { office, account, pass } = await passScope(params);
  const back = `/${office.utility.slug}/pay/${pass}`;
  const cents = parseMoney((await queryOf(searchParams)).amount ?? "");
  if (!cents || cents < 0 || !onlineMethods(office).includes("card")) redirect(back);
  const { t, money } = await getWords();
  const feeCents = cardFeeOn(office, cents);
  const hidden = {
    utility: office.utility.slug,
    pass,
    key: secretToken(),
    way: "card",
    cents: toDollars(cents),
    feeCents,
    shownCents: balanceOf(office, account.id),
  };
  return (
    <Page
      narrow
      back={{ href: back, label: t("pay.changeAmount") }}
      kicker={t("account.number", { number: account.number })}
      title={t("pay.cardTitle", { amount: money(cents) })}
    >
      <Card>
        <Amounts>
          <Amount name={t("pay.towardBill")} amount={money(cents)} />
          <Amount name={t("pay.cardFee")} amount={money(feeCents)}>
            {t("pay.feeHelp")}
          </Amount>
        </Amounts>
        <Total name={t("pay.cardTotal")} amount={money(cents + feeCents)} />
        <Form action={startPaymentAction} hidden={hidden}>
          <Submit>{t("pay.goToCard", { amount: money(cents + feeCents) })}</Submit>
        </Form>
      </Card>
    </Page>
  );
}
