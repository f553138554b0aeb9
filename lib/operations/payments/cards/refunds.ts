import type { Entry } from "@/db/schema";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { DAYS_AFTER_OUR_FAULT, giveExtraTime } from "@/lib/operations/collections/extra-time";
import { changeAccounts } from "@/lib/operations/collections/review";
import { cardFeeWith } from "@/lib/operations/payments/payment";
import { isStripeError, stripeFor, takesCards } from "@/lib/operations/payments/stripe";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { onlineFormKey } from "@/lib/records/ledger/keys";
import { isReversed, reverse, trueDateOf } from "@/lib/records/ledger/post";
import { findCheckout, isTestSession } from "./checkout-records";
import { followPayment } from "./outflows";
import { intentIdOf, refundableCents } from "./payments";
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

/** Money that has gone back to a card cannot be called back, so staff are asked first. */
export function confirmRefund(
  office: Office,
  payment: Entry,
  cents: number,
  confirmed?: string,
): void {
  const { money } = english;
  const [left, fee] = [refundableCents(office, payment), cardFeeWith(office, payment)];
  if (cents > left)
    throw new Refusal(
      left > 0
        ? `Only ${money(left)} of this payment is left to refund.`
        : "This payment has already been refunded.",
      "cents",
    );
  const ofFee = Math.max(0, fee - (left - cents));
  const said = [
    `${money(cents)} goes back to the card, and ${money(cents - Math.min(cents, ofFee))} is owed again.`,
    fee > 0 &&
      (ofFee > 0
        ? "The rest is its card fee."
        : `Its card fee of ${money(fee)} is kept. To return that too, refund ${money(left)}.`),
  ];
  const answer = `${payment.id} ${cents}`;
  if (confirmed !== answer) throw new ConfirmationNeeded(said.filter(Boolean).join(" "), answer);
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
