import { notFound } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { positionOf } from "@/lib/operations/collections/position";
import { autopayOutlook } from "@/lib/operations/payments/bank/autopay";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";
import { onlineMethods } from "@/lib/operations/payments/online";
import { draftSentences } from "@/lib/output/wording/position";
import { autopayOf } from "@/lib/records/standing/autopay";
import { stopAutopayAction } from "./actions";
import { AutopayWays } from "./ways";

export const generateMetadata = titled((t) => t("account.autopay"));

export default async function AutopayPage({ params }: PageProps<"/account/[account]/autopay">) {
  const scope = await ownAccount(params, "holder");
  const { office, account } = scope;
  // Stripe sends them back here with a saved card, perhaps before its webhook.
  await checkOpenCheckouts(office, account.id);
  const mandate = autopayOf(office, account);
  if (!mandate && onlineMethods(office).length === 0) notFound();
  const words = await getWords();
  const { t, money, date } = words;
  const base = `/account/${account.id}`;
  const { first, failed, overdueCents } = autopayOutlook(office, account);
  const position = positionOf(office, account);
  const ways = <AutopayWays words={words} scope={scope} mandate={mandate} />;
  return (
    <Page
      narrow
      back={{ href: base, label: t("account.overview") }}
      title={t("account.autopay")}
      lead={t("autopay.lead")}
    >
      {overdueCents > 0 && (
        <Notice tone="danger" title={t("autopay.arrears", { amount: money(overdueCents) })}>
          <p>{t("autopay.arrearsHelp")}</p>
          <MoreLink href={`${base}/pay`}>{t("pay.title")}</MoreLink>
        </Notice>
      )}
      {mandate && failed && (
        <Notice
          tone="warn"
          title={t("autopay.failed", { amount: money(failed.cents), date: date(failed.date) })}
        >
          <p>{t("autopay.failedHelp")}</p>
          <MoreLink href={`${base}/pay`}>{t("pay.title")}</MoreLink>
        </Notice>
      )}
      {mandate ? (
        <Card>
          <Notice tone="good" title={t("account.autopayOn")}>
            {draftSentences(words, position).map((sentence) => (
              <p key={sentence}>{sentence}</p>
            ))}
          </Notice>
          <Facts
            facts={[
              [t("autopay.from"), `${t(`pay.types.${mandate.type}`)} ••••${mandate.lastFour}`],
              [t("autopay.expires"), mandate.card?.expires.split("-").reverse().join("/")],
              [t("autopay.since"), date(mandate.givenOn)],
            ]}
          />
          {ways}
          <Form action={stopAutopayAction} hidden={{ account: account.id }}>
            <Submit look="danger">{t("autopay.stop")}</Submit>
          </Form>
        </Card>
      ) : (
        <Card>
          <Notice>
            {first
              ? t("autopay.first", { amount: money(first.cents), date: date(first.date) })
              : t("autopay.firstLater")}
          </Notice>
          {ways}
        </Card>
      )}
    </Page>
  );
}
