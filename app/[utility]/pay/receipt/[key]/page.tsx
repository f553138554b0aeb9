import { notFound } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { lastPassFor } from "@/app/_doors/payer";
import { publicOffice } from "@/app/_doors/public";
import { currentUser } from "@/app/_doors/session";
import { Alerts } from "@/components/account/position";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { addDays } from "@/lib/core/calendar";
import { findCheckout } from "@/lib/operations/payments/cards/checkout-records";
import { returnedToCard } from "@/lib/operations/payments/cards/payments";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";
import { aftermathOf, balanceAfter, receiptFacts } from "@/lib/output/wording/receipt";
import { accountById } from "@/lib/records/accounts/find";
import { accountsOf } from "@/lib/records/auth/access";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isReversed, trueDateOf } from "@/lib/records/ledger/post";

export const generateMetadata = titled((t) => t("pay.receipt"), { isPrivate: true });

/** Stripe sends the payer here whether they paid or not, and perhaps before its webhook. */
export default async function ReceiptPage({ params }: PageProps<"/[utility]/pay/receipt/[key]">) {
  const office = await publicOffice(params);
  const { key } = await params;
  const words = await getWords();
  const { t } = words;
  const checkout = findCheckout(office, "key", key);
  if (checkout?.status === "open") await checkOpenCheckouts(office, checkout.accountId);
  const payment = entryWithKey(office, ledgerKey.online(key));
  const account = accountById(office, (payment ?? checkout ?? notFound()).accountId);
  const user = await currentUser();
  const isOwn = user && accountsOf(office, user).some(({ id }) => id === account.id);
  const pass = await lastPassFor(office, account);
  const isReturned = payment && isReversed(office, payment);
  const refunded = payment ? returnedToCard(office, payment) : 0;
  // The address of a receipt is no lasting window on the account.
  const isCurrent =
    payment && !isReturned && (isOwn || trueDateOf(payment) >= addDays(office.today, -1));
  const aftermath = isCurrent ? aftermathOf(words, office, account) : undefined;
  return (
    <Page
      narrow
      title={t(payment ? "pay.receipt" : "pay.none")}
      lead={!payment && t("pay.noneHelp")}
    >
      {payment && (
        <Card>
          {isReturned ? (
            <Notice tone="warn" title={t("pay.reversed")} />
          ) : (
            <Notice
              tone={aftermath?.shortfall ? "warn" : "good"}
              title={aftermath?.shortfall ?? t("pay.thanks")}
            >
              {payment.method === "bank_draft" && t("pay.draftNext")}
            </Notice>
          )}
          {refunded > 0 && (
            <Notice tone="warn" title={t("pay.refunded", { amount: words.money(refunded) })} />
          )}
          <Alerts alerts={aftermath?.alerts ?? []} />
          {aftermath?.shortfall && (
            <div className="grid">
              <ButtonLink href={`/${office.utility.slug}/pay${pass ? `/${pass}` : ""}`}>
                {t("pay.payRest")}
              </ButtonLink>
            </div>
          )}
          <Facts
            facts={[
              ...receiptFacts(words, office, account, payment),
              aftermath?.left ?? balanceAfter(words, office, payment),
            ]}
          />
          {aftermath && aftermath.dues.length > 0 && <p>{aftermath.dues.join(" ")}</p>}
        </Card>
      )}
      <ButtonLink
        look="secondary"
        href={isOwn ? `/account/${account.id}` : `/${office.utility.slug}`}
      >
        {t(isOwn ? "site.myAccount" : "site.goHome")}
      </ButtonLink>
    </Page>
  );
}
