// A webhook is only a hint to look. What is posted is what Stripe says now, under keys that allow
// each fact once, so webhooks may be repeated, late, out of order or lost.
import type Stripe from "stripe";
import { localDate } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { receiveOnline } from "@/lib/operations/payments/online";
import {
  describeStripeFault,
  isStripeError,
  stripeFor,
  takesCards,
} from "@/lib/operations/payments/stripe";
import { clearFault, recordFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { unseal } from "@/lib/platform/host/sealing";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { receivedAt } from "@/lib/rules/received";
import { expiryOf, startCardAutopay } from "./autopay";
import {
  closeCheckout,
  findCheckout,
  openCheckouts,
  updateCheckout,
  type Checkout,
} from "./checkout-records";
import { followPayment } from "./outflows";
import { linkIntent, paymentWithIntent } from "./payments";

function postPayment(office: Office, checkout: Checkout, intent: Stripe.PaymentIntent): void {
  const { accountId, feeCents, key } = checkout;
  const paidAt = new Date((intent.latest_charge as Stripe.Charge).created * 1000);
  const entryId = receiveOnline(office, accountById(office, accountId), {
    ...receivedAt(paidAt, office.utility.tariff.time_zone),
    cents: intent.amount_received - feeCents,
    feeCents,
    method: "card",
    key: ledgerKey.online(key),
  });
  linkIntent(office, entryId, intent.id);
}

function startWithCard(office: Office, checkout: Checkout, session: Stripe.Checkout.Session): void {
  const { autopay, accountId, key } = checkout;
  // A webhook and the resident's return may both have looked.
  if (!autopay || findCheckout(office, "key", key)?.status !== "open") return;
  const method = (session.setup_intent as Stripe.SetupIntent)
    .payment_method as Stripe.PaymentMethod;
  const { brand, last4 } = mustExist(method.card);
  const card = {
    customerId: String(session.customer),
    paymentMethodId: method.id,
    expires: expiryOf(method),
    fee: autopay.fee,
  };
  startCardAutopay(office, accountById(office, accountId), {
    ...autopay,
    brand,
    lastFour: last4,
    card,
  });
}

/** The payment is posted before anything else is asked, so that no later fault can lose it. */
export async function reconcile(office: Office, checkout: Checkout): Promise<Checkout["status"]> {
  const expand = [
    checkout.autopay ? "setup_intent.payment_method" : "payment_intent.latest_charge",
  ];
  const session = await stripeFor(office)
    .checkout.sessions.retrieve(mustExist(checkout.sessionId), { expand })
    .catch((error: unknown) => {
      // As when test keys have been replaced by live ones.
      if (isStripeError(error) && error.code === "resource_missing") return undefined;
      throw error;
    });
  const isReal = session && (session.livemode || isDemo(office));
  const isDone = checkout.autopay
    ? session?.status === "complete"
    : session?.payment_status === "paid";
  if (!isReal || !isDone) {
    if (checkout.status !== "open") return checkout.status;
    const status = isReal && session.status !== "expired" ? "open" : "expired";
    closeCheckout(office, checkout, status);
    return status;
  }
  changeAccounts(office, () => {
    if (checkout.autopay) startWithCard(office, checkout, session);
    else postPayment(office, checkout, session.payment_intent as Stripe.PaymentIntent);
    closeCheckout(office, checkout, "paid");
  });
  return "paid";
}

/** Brings a payment up to date by Stripe's id for it, posting it first if it is not yet known. */
export async function reconcileIntent(office: Office, payment_intent: string): Promise<void> {
  if (!paymentWithIntent(office, payment_intent)) {
    for (const { id } of (await stripeFor(office).checkout.sessions.list({ payment_intent }))
      .data) {
      const checkout = findCheckout(office, "sessionId", id);
      if (checkout) await reconcile(office, checkout);
    }
  }
  await followPayment(office, payment_intent);
}

export async function receiveWebhook(
  office: Office,
  body: string,
  signature: string,
): Promise<void> {
  const stripe = stripeFor(office);
  const secret = unseal("stripe", mustExist(office.utility.settings.stripe).webhookSecret);
  const event = await stripe.webhooks.constructEventAsync(body, signature, secret).catch(() => {
    throw new Refusal("The signature is missing, wrong or too old.");
  });
  clearFault(office, "card_webhook");
  const about = event.data.object as { object: string; id: string; payment_intent?: string | null };
  const checkout =
    about.object === "checkout.session" && findCheckout(office, "sessionId", about.id);
  try {
    if (checkout) {
      updateCheckout(office, checkout, { isUnheard: false });
      await reconcile(office, checkout);
    } else if (about.object !== "checkout.session" && about.payment_intent)
      await reconcileIntent(office, about.payment_intent);
  } catch (error) {
    recordFault(office, "cards", describeStripeFault(error));
    throw error;
  }
}

/** A page that is still open for someone who has since paid it all in another way is shut. */
async function checkCheckout(office: Office, checkout: Checkout): Promise<void> {
  const isNeedless = () =>
    !checkout.autopay &&
    balanceOf(office, checkout.accountId) <= 0 &&
    hasPaidSince(office, checkout);
  if ((await reconcile(office, checkout)) !== "open" || !isNeedless()) return;
  await stripeFor(office)
    .checkout.sessions.expire(mustExist(checkout.sessionId))
    .catch(() => undefined);
  await reconcile(office, checkout);
}

function hasPaidSince(office: Office, { accountId, createdAt }: Checkout): boolean {
  const day = localDate(createdAt, office.utility.tariff.time_zone);
  return entriesOf(office, accountId).some(({ kind, date }) => kind === "payment" && date >= day);
}

/** After this many failures in a row, Stripe itself is the trouble, and the rest are not asked about. */
const MOST_FAILURES = 3;

/**
 * Finds the payments whose webhook never came, and returns whatever went wrong. An account that could
 * not be checked gets no penalty or notice until it has been.
 */
export async function checkOpenCheckouts(office: Office, accountId?: number): Promise<string[]> {
  if (!takesCards(office)) return [];
  const faults = new Set<string>();
  let failures = 0;
  // Those that failed last time go last, so that they cannot keep the others from being checked.
  for (const checkout of openCheckouts(office, accountId).sort(
    (a, b) => Number(a.isUnchecked) - Number(b.isUnchecked),
  )) {
    try {
      if (failures < MOST_FAILURES) {
        await checkCheckout(office, checkout);
        failures = 0;
        continue;
      }
    } catch (error) {
      faults.add(describeStripeFault(error));
      failures += 1;
    }
    if (!checkout.autopay) updateCheckout(office, checkout, { isUnchecked: true });
  }
  for (const fault of faults) recordFault(office, "cards", fault);
  return [...faults];
}
