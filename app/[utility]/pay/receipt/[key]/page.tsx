import { notFound } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { currentUser } from "@/app/_doors/session";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { findCheckout } from "@/lib/operations/payments/cards/checkout-records";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";
import { receiptFacts } from "@/lib/output/wording/statement";
import { accountById } from "@/lib/records/accounts/find";
import { accountsOf } from "@/lib/records/auth/access";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isReversed } from "@/lib/records/ledger/post";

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
  return (
    <Page
      narrow
      title={t(payment ? "pay.receipt" : "pay.none")}
      lead={!payment && t("pay.noneHelp")}
    >
      {payment && (
        <Card>
          {isReversed(office, payment) ? (
            <Notice tone="warn" title={t("pay.reversed")} />
          ) : (
            <Notice tone="good" title={t("pay.thanks")}>
              {payment.method === "bank_draft" && t("pay.draftNext")}
            </Notice>
          )}
          <Facts facts={receiptFacts(words, account, payment)} />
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
