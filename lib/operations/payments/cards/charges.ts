// Charges saved cards. A charge is written down first and looked for before it is repeated, so a crash or a lost answer charges once.
import type Stripe from "stripe";
import { localDate } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { dueDrafts } from "@/lib/operations/payments/bank/autopay";
import {
  describeStripeFault,
  isStripeError,
  isTrialOnly,
  stripeFor,
  takesCards,
} from "@/lib/operations/payments/stripe";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import {
  beginCharge,
  chargesUnderWay,
  expiringCards,
  expiryOf,
  mandateOfCharge,
  settleCharge,
  warnOfExpiry,
  type CardCharge,
  type ChargeResult,
} from "./autopay";

/** A charge that Stripe has no trace of is sent again under its own key for this long... */
const MINUTES_REPEATED = 10;
/** ...and given up after this long, by when no request for it can still be on its way. Stripe replays a 500, so the next has a new key. */
const MINUTES_GIVEN_UP = 20;

/** Decline codes after which the card will never work. */
const GONE = [
  "expired_card",
  "lost_card",
  "stolen_card",
  "pickup_card",
  "invalid_account",
  "revocation_of_authorization",
  "revocation_of_all_authorizations",
  "stop_payment_order",
];

function declineOf({
  code,
  decline_code,
}: { code?: string; decline_code?: string } = {}): ChargeResult {
  const codes = [code, decline_code];
  const why = codes.includes("authentication_required")
    ? "needs_customer"
    : GONE.some((gone) => codes.includes(gone))
      ? "gone"
      : "declined";
  return { outcome: "declined", why };
}

/** Nothing while the card's bank has yet to answer. */
function resultOf(
  { utility }: Office,
  { id, status, created, last_payment_error }: Stripe.PaymentIntent,
): ChargeResult | undefined {
  if (status === "succeeded")
    return {
      outcome: "paid",
      intentId: id,
      paidOn: localDate(new Date(created * 1000), utility.tariff.time_zone),
    };
  if (status === "processing") return undefined;
  return status === "requires_action"
    ? { outcome: "declined", why: "needs_customer" }
    : declineOf(last_payment_error ?? undefined);
}

const isMissing = (error: unknown) => isStripeError(error) && error.code === "resource_missing";

async function send(office: Office, charge: CardCharge): Promise<ChargeResult | undefined> {
  const { customerId, paymentMethodId } = mustExist(mandateOfCharge(office, charge).card);
  const { number } = accountById(office, charge.accountId);
  try {
    const intent = await stripeFor(office).paymentIntents.create(
      {
        amount: charge.cents + charge.feeCents,
        currency: "usd",
        customer: customerId,
        payment_method: paymentMethodId,
        allowed_payment_method_types: ["card"],
        off_session: true,
        confirm: true,
        description: `Autopay for account ${number}`,
        metadata: { charge: charge.key },
      },
      { idempotencyKey: charge.key },
    );
    return resultOf(office, intent);
  } catch (error) {
    if (isStripeError(error) && error.type === "StripeCardError") return declineOf(error);
    if (isMissing(error)) return { outcome: "declined", why: "gone" };
    throw error;
  }
}

/** Stripe forgets an idempotency key after a day, so an earlier try is looked for by its metadata. */
async function resume(office: Office, charge: CardCharge): Promise<ChargeResult | undefined> {
  const { card, endedOn } = mandateOfCharge(office, charge);
  const intents = await stripeFor(office)
    .paymentIntents.list({ customer: mustExist(card).customerId, limit: 100 })
    .then(
      ({ data }) => data,
      (error: unknown) => (isMissing(error) ? [] : Promise.reject(error)),
    );
  const made = intents.find(({ metadata }) => metadata.charge === charge.key);
  if (made) return resultOf(office, made);
  const minutes = (office.clock().getTime() - charge.begunAt.getTime()) / 60_000;
  if (minutes > MINUTES_GIVEN_UP) return { outcome: "not_made" };
  const isStillWanted = !endedOn && balanceOf(office, charge.accountId) >= charge.cents;
  return minutes < MINUTES_REPEATED && isStillWanted ? send(office, charge) : undefined;
}

const MOST_FAILURES = 3;

/** Makes the charges that are due by a day, and returns whatever went wrong. */
export async function chargeCards(office: Office, dueBy = office.today): Promise<string[]> {
  if (!takesCards(office) || isTrialOnly(office)) return [];
  const faults = new Set<string>();
  let failures = 0;
  async function attempt(charge: CardCharge | undefined, ask: typeof send) {
    if (!charge) return;
    try {
      const result = await ask(office, charge);
      if (result) settleCharge(office, charge, result);
      failures = 0;
    } catch (error) {
      faults.add(describeStripeFault(error));
      failures += 1;
    }
  }
  for (const charge of chargesUnderWay(office))
    if (failures < MOST_FAILURES) await attempt(charge, resume);
  for (const draft of dueDrafts(office, "card", dueBy))
    if (failures < MOST_FAILURES) await attempt(beginCharge(office, draft), send);
  return [...faults];
}

export async function warnOfExpiringCards(office: Office): Promise<void> {
  for (const mandate of expiringCards(office)) {
    const { paymentMethodId, expires } = mustExist(mandate.card);
    // A warning that proves needless is better than none.
    const known = await stripeFor(office)
      .paymentMethods.retrieve(paymentMethodId)
      .then(expiryOf, () => expires);
    warnOfExpiry(office, mandate, known);
  }
}
