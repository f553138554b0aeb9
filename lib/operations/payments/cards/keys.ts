// Entering, trying and removing a utility's Stripe keys.
import type Stripe from "stripe";
import { eq } from "drizzle-orm";
import { checkouts, type StripeKeys } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import {
  describeStripeFault,
  isStripeError,
  isTrialOnly,
  setStripeKeys,
  stripeFor,
  stripeWith,
  takesCards,
} from "@/lib/operations/payments/stripe";
import { clearFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { Sensitive } from "@/lib/platform/host/sealing";
import type { Office } from "@/lib/platform/office/office";
import { cardMandates, chargesUnderWay, endCardAutopay, settleCharge } from "./autopay";
import { lineItem } from "./checkout";
import { closeCheckout, openCheckouts } from "./checkout-records";
import { checkOpenCheckouts } from "./reconcile";

/**
 * One call for each permission that is needed. A write is sent with nothing in it, so it makes nothing:
 * Stripe calls it invalid if the key may write, and forbidden if not.
 */
const PROBES: Record<string, (stripe: Stripe) => Promise<unknown>> = {
  "Checkout Sessions: write": (stripe) => stripe.checkout.sessions.create({}),
  "PaymentIntents: write": (stripe) =>
    stripe.paymentIntents.create({} as Stripe.PaymentIntentCreateParams),
  "Charges and Refunds: write": (stripe) => stripe.refunds.create({}),
  "Customers: write": (stripe) => stripe.customers.update("cus_none"),
  "Disputes: read": (stripe) => stripe.disputes.list({ limit: 1 }),
  "SetupIntents: read": (stripe) => stripe.setupIntents.list({ limit: 1 }),
  "PaymentMethods: read": (stripe) => stripe.paymentMethods.retrieve("pm_none"),
};

export const STRIPE_PERMISSIONS = Object.keys(PROBES);

async function tryKey(stripe: Stripe): Promise<void> {
  const lacking: string[] = [];
  for (const [permission, probe] of Object.entries(PROBES)) {
    await probe(stripe).catch((error: unknown) => {
      const status = isStripeError(error) ? error.statusCode : undefined;
      if (status === 403) lacking.push(permission);
      else if (status === 401)
        throw new Refusal("Stripe does not accept this key. Nothing was saved.", "secretKey");
      else if (status !== 400 && status !== 404)
        throw isStripeError(error)
          ? new Refusal("Stripe could not be reached, so nothing was saved. Try again soon.")
          : error;
    });
  }
  if (lacking.length > 0)
    throw new Refusal(
      `Nothing was saved. In Stripe, give this key: ${lacking.join("; ")}.`,
      "secretKey",
    );
}

/** Looks for the last payments that the old keys can see, since new ones may be for another account or mode. */
async function finishWithOldKeys(office: Office): Promise<string[]> {
  for (const { sessionId } of takesCards(office) ? openCheckouts(office) : [])
    await stripeFor(office)
      .checkout.sessions.expire(mustExist(sessionId))
      .catch(() => undefined);
  return checkOpenCheckouts(office);
}

export async function saveStripeKeys(
  office: Office,
  keys: Record<keyof StripeKeys, Sensitive>,
): Promise<void> {
  if (isDemo(office)) throw new Refusal("The demo has only its pretend card page.");
  const secretKey = keys.secretKey.reveal();
  if (/^.k_test_/.test(secretKey) && cardMandates(office).length > 0)
    throw new Refusal(
      "Customers are on autopay by card, which test keys cannot charge.",
      "secretKey",
    );
  await tryKey(stripeWith(secretKey));
  await finishWithOldKeys(office).catch(describeStripeFault);
  setStripeKeys(office, keys);
  for (const service of ["cards", "card_webhook"] as const) clearFault(office, service);
  office.db
    .update(checkouts)
    .set({ isUnheard: false })
    .where(eq(checkouts.utilityId, office.utility.id))
    .run();
}

/** Whoever is on autopay by card is told, and has time to pay another way. */
export async function removeStripeKeys(office: Office): Promise<void> {
  await finishWithOldKeys(office).catch(describeStripeFault);
  changeAccounts(office, () => {
    for (const checkout of openCheckouts(office)) closeCheckout(office, checkout, "expired");
    for (const charge of chargesUnderWay(office))
      settleCharge(office, charge, { outcome: "not_made" });
    for (const { accountId } of cardMandates(office)) endCardAutopay(office, accountId);
    setStripeKeys(office, null);
    for (const service of ["cards", "card_webhook"] as const) clearFault(office, service);
  });
}

const TRIAL_CENTS = 100;

/** Stripe's page for a payment that belongs to no account, so that staff can see what residents will. */
export async function trialCheckoutUrl(office: Office, returnUrl: string): Promise<string> {
  if (!isTrialOnly(office)) throw new Refusal("A trial payment needs test keys.");
  const session = await stripeFor(office)
    .checkout.sessions.create({
      mode: "payment",
      allowed_payment_method_types: ["card"],
      line_items: [lineItem(`${office.utility.name}: a trial`, TRIAL_CENTS)],
      success_url: `${returnUrl}?trial=paid`,
      cancel_url: returnUrl,
    })
    .catch((error: unknown) => {
      throw new Refusal(describeStripeFault(error));
    });
  return session.url ?? returnUrl;
}
