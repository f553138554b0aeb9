// A webhook is only a hint to look. What is posted is what Stripe says now, under keys that allow
// each fact once, so webhooks may be repeated, late, out of order or lost.
import type Stripe from "stripe";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { receiveOnline } from "@/lib/operations/payments/online";
import { isStripeError, stripeFor, takesCards } from "@/lib/operations/payments/stripe";
import { unseal } from "@/lib/platform/host/sealing";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isReversed, post, reverse } from "@/lib/records/ledger/post";
import { receivedAt } from "@/lib/rules/received";
import { findCheckout, openCheckouts, updateCheckout, type Checkout } from "./checkout-records";

/** Money that went back to the cardholder, and whether it has since come to us again. */
interface Outflow {
  id: string;
  kind: "refund" | "chargeback";
  cents: number;
  isUndone: boolean;
}

const ALL = { limit: 1000 };

async function outflowsOf(stripe: Stripe, payment_intent: string): Promise<Outflow[]> {
  const refunds = await stripe.refunds.list({ payment_intent }).autoPagingToArray(ALL);
  const disputes = await stripe.disputes.list({ payment_intent }).autoPagingToArray(ALL);
  // An inquiry, or a dispute that was prevented, takes no money.
  const chargebacks = disputes.filter(
    ({ status }) => !status.startsWith("warning_") && status !== "prevented",
  );
  return [
    ...refunds.map(({ id, amount, status }) => ({
      id,
      kind: "refund" as const,
      cents: amount,
      isUndone: status === "failed" || status === "canceled",
    })),
    ...chargebacks.map(({ id, amount, status }) => ({
      id,
      kind: "chargeback" as const,
      cents: amount,
      isUndone: status === "won",
    })),
  ];
}

function postOutflow(
  office: Office,
  account: Account,
  { id, kind, cents, isUndone }: Outflow,
): void {
  const key = ledgerKey.stripeOutflow(id);
  const date = office.today;
  if (!entryWithKey(office, key)) {
    post(office, { accountId: account.id, kind, date, method: "card", key }, [
      { book: "cash", cents },
    ]);
    if (!isUndone) notify(office, account, { kind: `card_${kind}`, facts: { amountCents: cents } });
  }
  const entry = mustExist(entryWithKey(office, key));
  if (isUndone && !isReversed(office, entry))
    reverse(office, entry, { kind: "reversal", date, key: ledgerKey.stripeOutflowUndone(id) });
}

export async function reconcile(office: Office, checkout: Checkout): Promise<Checkout["status"]> {
  const stripe = stripeFor(office);
  const session = await stripe.checkout.sessions
    .retrieve(mustExist(checkout.sessionId), { expand: ["payment_intent.latest_charge"] })
    .catch((error: unknown) => {
      // As when test keys have been replaced by live ones.
      if (isStripeError(error) && error.code === "resource_missing") return undefined;
      throw error;
    });
  if (session?.payment_status !== "paid") {
    const isOver = checkout.status === "open" && (!session || session.status === "expired");
    if (isOver) updateCheckout(office, checkout, { status: "expired" });
    return isOver ? "expired" : checkout.status;
  }

  const intent = session.payment_intent as Stripe.PaymentIntent;
  const paidAt = new Date((intent.latest_charge as Stripe.Charge).created * 1000);
  const outflows = await outflowsOf(stripe, intent.id);
  changeAccounts(office, () => {
    const account = accountById(office, checkout.accountId);
    const received = receivedAt(paidAt, office.utility.tariff.time_zone);
    receiveOnline(office, account, {
      ...received,
      cents: intent.amount_received,
      method: "card",
      key: ledgerKey.online(checkout.key),
    });
    for (const outflow of outflows) postOutflow(office, account, outflow);
    updateCheckout(office, checkout, { status: "paid" });
  });
  return "paid";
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
  const about = event.data.object as { object: string; id: string; payment_intent?: string | null };
  const { payment_intent } = about;
  const sessions =
    about.object === "checkout.session"
      ? [about]
      : payment_intent
        ? (await stripe.checkout.sessions.list({ payment_intent })).data
        : [];
  for (const { id } of sessions) {
    const checkout = findCheckout(office, "sessionId", id);
    if (checkout) await reconcile(office, checkout);
  }
}

/** Finds the payments whose webhook never came. Returns what went wrong, if Stripe could not be asked. */
export async function checkOpenCheckouts(office: Office, accountId?: number): Promise<string[]> {
  if (!takesCards(office)) return [];
  try {
    for (const checkout of openCheckouts(office, accountId)) await reconcile(office, checkout);
    return [];
  } catch (error) {
    if (!isStripeError(error) && !(error instanceof Refusal)) throw error;
    return [`Card payments for ${office.utility.slug} could not be checked: ${error.message}`];
  }
}
