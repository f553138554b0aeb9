import type Stripe from "stripe";
import { checkouts, type Entry } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { checkOffer, type Offer } from "@/lib/operations/payments/online";
import { isStripeError, stripeFor } from "@/lib/operations/payments/stripe";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { onlineFormKey } from "@/lib/records/ledger/keys";
import { findCheckout, openCheckouts, updateCheckout, type Checkout } from "./checkout-records";
import { reconcile } from "./reconcile";

/** Notes the intent to pay. Sending the form again finds the same one. */
export function beginCheckout(office: Office, account: Account, offer: Offer): Checkout {
  const { db, utility, clock } = office;
  const { key, cents } = offer;
  const earlier = findCheckout(office, "key", key);
  if (earlier && (earlier.accountId !== account.id || earlier.cents !== cents))
    throw new ResidentRefusal("keyUsed");
  if (earlier) return earlier;
  checkOffer(office, account, "card", offer);
  return db
    .insert(checkouts)
    .values({
      utilityId: utility.id,
      accountId: account.id,
      key,
      cents,
      status: "open",
      createdAt: clock(),
    })
    .returning()
    .get();
}

/** Shuts an account's earlier payment pages, so that two cannot both be paid. True if one just was. */
async function closeOthers(office: Office, stripe: Stripe, checkout: Checkout): Promise<boolean> {
  let wasPaid = false;
  for (const other of openCheckouts(office, checkout.accountId).filter(
    ({ id }) => id !== checkout.id,
  )) {
    // Stripe refuses to expire a session that is complete, which the look that follows then finds.
    await stripe.checkout.sessions.expire(mustExist(other.sessionId)).catch(() => undefined);
    wasPaid ||= (await reconcile(office, other)) === "paid";
  }
  return wasPaid;
}

/**
 * The address of Stripe's payment page. The form's key is the idempotency key, so a timeout can be
 * tried again without making a second session.
 */
export async function checkoutUrl(
  office: Office,
  checkout: Checkout,
  returnUrl: string,
  words: Words,
): Promise<string> {
  const { number } = accountById(office, checkout.accountId);
  const stripe = stripeFor(office);
  const description = `${office.utility.name}: ${words.t("account.number", { number })}`;
  try {
    if (checkout.status !== "open") return returnUrl;
    if (await closeOthers(office, stripe, checkout)) throw new ResidentRefusal("justPaid");
    const session = await stripe.checkout.sessions.create(
      {
        mode: "payment",
        allowed_payment_method_types: ["card"],
        line_items: [
          {
            quantity: 1,
            price_data: {
              currency: "usd",
              unit_amount: checkout.cents,
              product_data: { name: description },
            },
          },
        ],
        payment_intent_data: { description },
        locale: words.locale === "es" ? "es-419" : "en",
        success_url: returnUrl,
        cancel_url: returnUrl,
      },
      { idempotencyKey: checkout.key },
    );
    updateCheckout(office, checkout, { sessionId: session.id });
    return session.url ?? returnUrl;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    console.error(`Stripe could not start a payment for ${office.utility.slug}: ${error.type}`);
    throw new ResidentRefusal("cardsDown");
  }
}

/** Card payments that Stripe could refund, latest first. */
export function cardPayments(entries: Entry[]): Entry[] {
  return entries.filter(
    (entry) => entry.kind === "payment" && entry.method === "card" && onlineFormKey(entry),
  );
}

export async function refundToCard(
  office: Office,
  payment: Entry,
  cents: number,
  key: string,
): Promise<void> {
  const checkout = mustExist(findCheckout(office, "key", mustExist(onlineFormKey(payment))));
  const stripe = stripeFor(office);
  try {
    const session = await stripe.checkout.sessions.retrieve(mustExist(checkout.sessionId));
    await stripe.refunds.create(
      { payment_intent: String(session.payment_intent), amount: cents },
      { idempotencyKey: key },
    );
    await reconcile(office, checkout);
  } catch (error) {
    if (!isStripeError(error)) throw error;
    throw new Refusal(
      `Stripe did not confirm the refund, so look there before trying again. It said: ${error.message}`,
    );
  }
}
