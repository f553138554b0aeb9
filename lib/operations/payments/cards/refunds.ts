import type { Entry } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { DAYS_AFTER_OUR_FAULT, giveExtraTime } from "@/lib/operations/collections/extra-time";
import { changeAccounts } from "@/lib/operations/collections/review";
import { isStripeError, stripeFor, takesCards } from "@/lib/operations/payments/stripe";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { onlineFormKey } from "@/lib/records/ledger/keys";
import { isReversed, reverse, trueDateOf } from "@/lib/records/ledger/post";
import { findCheckout, isTestSession } from "./checkout-records";
import { followPayment } from "./outflows";
import { intentIdOf } from "./payments";
import { reconcile } from "./reconcile";

/** No money moved, so there is none to send back. */
function reverseTestPayment(office: Office, payment: Entry, cents: number): void {
  if (cents !== -payment.cents)
    throw new Refusal(
      `This was a test payment. Enter all ${english.money(-payment.cents)} to take it off.`,
      "cents",
    );
  changeAccounts(office, () => {
    if (isReversed(office, payment)) return;
    const reason = wordsIn(accountById(office, payment.accountId).language).t(
      "account.testPayment",
    );
    reverse(office, payment, { kind: "reversal", date: office.today, reason });
    giveExtraTime(
      office,
      payment.accountId,
      payment.countsOn ?? trueDateOf(payment),
      DAYS_AFTER_OUR_FAULT,
    );
  });
}

/** Returns what was done, in words for staff. */
export async function refundToCard(
  office: Office,
  payment: Entry,
  cents: number,
  key: string,
): Promise<string> {
  const checkout = findCheckout(office, "key", onlineFormKey(payment) ?? "");
  if (checkout && isTestSession(office, checkout)) {
    reverseTestPayment(office, payment, cents);
    return "It was a test payment, so no money moved. It is taken off.";
  }
  if (!takesCards(office))
    throw new Refusal("Cards are off. Enter the Stripe keys again to send a refund.");
  try {
    if (checkout && !intentIdOf(office, payment)) await reconcile(office, checkout);
    const payment_intent = intentIdOf(office, payment);
    if (!payment_intent)
      throw new Refusal(
        "Stripe does not know this payment. It may have come through another Stripe account.",
      );
    await stripeFor(office).refunds.create(
      { payment_intent, amount: cents },
      { idempotencyKey: key },
    );
    await followPayment(office, payment_intent);
    return `${english.money(cents)} is refunded to the card.`;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    throw new Refusal(
      `Stripe did not confirm the refund, so look there before trying again. It said: ${error.message}`,
    );
  }
}
