// Sending someone to Stripe's own page, to pay or to save a card.
import type Stripe from "stripe";
import { checkouts } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { checkOffer, onlineMethods, type Offer } from "@/lib/operations/payments/online";
import { describeStripeFault, isStripeError, stripeFor } from "@/lib/operations/payments/stripe";
import { recordFault } from "@/lib/platform/host/faults";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Words } from "@/lib/platform/i18n/words";
import { cardFeeOf, cardFeeOn } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { findCheckout, openCheckouts, updateCheckout, type Checkout } from "./checkout-records";
import { reconcile } from "./reconcile";

/** Stripe allows no less than 30. A page that stayed payable all day could be paid after the counter was. */
const MINUTES_PAYABLE = 34;
/** A try that got no answer is repeated exactly, for as long as its expiry is still far enough off. */
const MINUTES_REPEATABLE = 3;

function begin(
  office: Office,
  account: Account,
  visit: Pick<typeof checkouts.$inferInsert, "key" | "cents" | "feeCents" | "autopay">,
): Checkout {
  const { db, utility, clock } = office;
  return db
    .insert(checkouts)
    .values({
      ...visit,
      utilityId: utility.id,
      accountId: account.id,
      status: "open",
      createdAt: clock(),
      isUnheard: true,
    })
    .returning()
    .get();
}

/** Notes the intent to pay. Sending the form again finds the same one. The fee must be the one that was shown. */
export function beginCheckout(
  office: Office,
  account: Account,
  offer: Offer & { feeCents?: number },
): Checkout {
  const { key, cents, feeCents = 0 } = offer;
  const earlier = findCheckout(office, "key", key);
  if (earlier && (earlier.accountId !== account.id || earlier.cents !== cents))
    throw new ResidentRefusal("keyUsed");
  if (earlier) return earlier;
  checkOffer(office, account, "card", offer);
  if (feeCents !== cardFeeOn(office, cents)) throw new ResidentRefusal("feeChanged");
  return begin(office, account, { key, cents, feeCents });
}

/** Notes what was agreed to. Autopay starts once Stripe has the card. */
export function beginSavingCard(
  office: Office,
  account: Account,
  given: { key: string; wording: string; source?: string },
): Checkout {
  const { key, wording, source } = given;
  const earlier = findCheckout(office, "key", key);
  if (earlier && earlier.accountId !== account.id) throw new ResidentRefusal("keyUsed");
  if (!onlineMethods(office).includes("card") || account.closedOn)
    throw new ResidentRefusal("stale");
  const givenBy = [office.actor, source].filter(Boolean).join(", ");
  return (
    earlier ??
    begin(office, account, { key, cents: 0, autopay: { wording, givenBy, fee: cardFeeOf(office) } })
  );
}

/** Shuts an account's earlier payment pages, so that two cannot both be paid. True if one just was. */
async function closeOthers(office: Office, stripe: Stripe, checkout: Checkout): Promise<boolean> {
  let wasPaid = false;
  const others = openCheckouts(office, checkout.accountId).filter(
    ({ id, autopay }) => id !== checkout.id && !autopay === !checkout.autopay,
  );
  for (const other of others) {
    // Stripe refuses to expire a session that is complete, which the look that follows then finds.
    await stripe.checkout.sessions.expire(mustExist(other.sessionId)).catch(() => undefined);
    if ((await reconcile(office, other)) === "paid") wasPaid = !other.autopay;
  }
  return wasPaid;
}

export const lineItem = (name: string, cents: number) => ({
  quantity: 1,
  price_data: { currency: "usd", unit_amount: cents, product_data: { name } },
});

async function purposeOf(
  office: Office,
  stripe: Stripe,
  checkout: Checkout,
  idempotencyKey: string,
  words: Words,
): Promise<Stripe.Checkout.SessionCreateParams> {
  const { cents, feeCents, autopay, accountId } = checkout;
  const { number } = accountById(office, accountId);
  const description = `${office.utility.name}: ${words.t("account.number", { number })}`;
  if (autopay) {
    const customer = await stripe.customers.create(
      { description },
      { idempotencyKey: `${idempotencyKey}:customer` },
    );
    return { mode: "setup", currency: "usd", customer: customer.id };
  }
  return {
    mode: "payment",
    line_items: [
      lineItem(description, cents),
      ...(feeCents > 0 ? [lineItem(words.t("pay.cardFee"), feeCents)] : []),
    ],
    payment_intent_data: { description },
  };
}

/**
 * The address of Stripe's page. A try that timed out is repeated under its own idempotency key, so it makes
 * no second session. One that Stripe refused gets a new key, since Stripe would only replay the refusal.
 */
export async function checkoutUrl(
  office: Office,
  checkout: Checkout,
  returnUrl: string,
  words: Words,
): Promise<string> {
  if (checkout.status !== "open") return returnUrl;
  const stripe = stripeFor(office);
  const now = office.clock();
  const isRepeatable =
    checkout.triedAt && now < addHours(checkout.triedAt, MINUTES_REPEATABLE / 60);
  const triedAt = isRepeatable ? mustExist(checkout.triedAt) : now;
  const idempotencyKey = `${checkout.key}:${checkout.tries + (isRepeatable ? 0 : 1)}`;
  try {
    if (await closeOthers(office, stripe, checkout)) throw new ResidentRefusal("justPaid");
    if (checkout.sessionId)
      return (await stripe.checkout.sessions.retrieve(checkout.sessionId)).url ?? returnUrl;
    if (!isRepeatable) updateCheckout(office, checkout, { triedAt, tries: checkout.tries + 1 });
    const session = await stripe.checkout.sessions.create(
      {
        ...(await purposeOf(office, stripe, checkout, idempotencyKey, words)),
        allowed_payment_method_types: ["card"],
        locale: words.locale === "es" ? "es-419" : "en",
        expires_at: Math.floor(triedAt.getTime() / 1000) + MINUTES_PAYABLE * 60,
        success_url: returnUrl,
        cancel_url: returnUrl,
      },
      { idempotencyKey },
    );
    updateCheckout(office, checkout, { sessionId: session.id });
    return session.url ?? returnUrl;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    if (error.statusCode && error.statusCode !== 409)
      updateCheckout(office, checkout, { triedAt: null });
    recordFault(office, "cards", describeStripeFault(error));
    throw new ResidentRefusal("cardsDown");
  }
}
