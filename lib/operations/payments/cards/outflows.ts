// Money that goes back to a cardholder: refunds and disputes.
import { eq } from "drizzle-orm";
import type Stripe from "stripe";
import { cardPaymentIds, type Entry } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { changeAccounts } from "@/lib/operations/collections/review";
import { stopAutopay } from "@/lib/operations/payments/bank/autopay";
import { cardFeeWith } from "@/lib/operations/payments/payment";
import { stripeFor } from "@/lib/operations/payments/stripe";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isReversed, post, reverse } from "@/lib/records/ledger/post";
import { autopayOf } from "@/lib/records/standing/autopay";
import { paymentWithIntent } from "./payments";

export interface Outflow {
  id: string;
  kind: "refund" | "chargeback";
  intentId: string;
  cents: number;
  /** It has since come to us again. */
  isUndone: boolean;
}

function refundOutflow({ id, amount, status, payment_intent }: Stripe.Refund): Outflow {
  const isUndone = status === "failed" || status === "canceled";
  return { id, kind: "refund", intentId: String(payment_intent), cents: amount, isUndone };
}

/** A dispute's status does not say whether money moved: an inquiry takes none, and one that was prevented may. */
function disputeOutflows({
  id,
  balance_transactions: moves,
  payment_intent,
}: Stripe.Dispute): Outflow[] {
  const taken = -Math.min(0, ...moves.map(({ amount }) => amount));
  const isUndone = moves.reduce((sum, { amount }) => sum + amount, 0) >= 0;
  return taken > 0
    ? [{ id, kind: "chargeback", intentId: String(payment_intent), cents: taken, isUndone }]
    : [];
}

const ALL = { limit: 10_000 };

/** Earliest first, of one payment or of some recent time. */
export async function outflowsAt(
  stripe: Stripe,
  which: { payment_intent: string } | { created: { gte: number } },
): Promise<Outflow[]> {
  const asked = { ...which, limit: 100 };
  const refunds = await stripe.refunds.list(asked).autoPagingToArray(ALL);
  const disputes = await stripe.disputes.list(asked).autoPagingToArray(ALL);
  return [...refunds.reverse().map(refundOutflow), ...disputes.reverse().flatMap(disputeOutflows)];
}

export function isUpToDate(office: Office, { id, isUndone }: Outflow): boolean {
  const entry = entryWithKey(office, ledgerKey.stripeOutflow(id));
  return entry !== undefined && (!isUndone || isReversed(office, entry));
}

/** `outflows` are all of one payment's. They come off the payment first, and only then off its card fee, which is never owed. */
export function postOutflows(office: Office, payment: Entry, outflows: Outflow[]): void {
  const { accountId } = payment;
  const date = office.today;
  const returnedCents = sumCents(outflows.filter(({ isUndone }) => !isUndone));
  office.db
    .update(cardPaymentIds)
    .set({ returnedCents })
    .where(eq(cardPaymentIds.entryId, payment.id))
    .run();
  const posted = ({ id }: Outflow) => entryWithKey(office, ledgerKey.stripeOutflow(id));
  for (const outflow of outflows.filter((outflow) => !isUpToDate(office, outflow))) {
    const { id, kind, cents, isUndone } = outflow;
    if (!posted(outflow)) {
      const gone = outflows
        .flatMap((other) => posted(other) ?? [])
        .filter((entry) => !isReversed(office, entry));
      const feeCents = Math.min(
        cardFeeWith(office, payment),
        Math.max(0, cents + sumCents(gone) + payment.cents),
      );
      post(office, { accountId, kind, date, method: "card", key: ledgerKey.stripeOutflow(id) }, [
        { book: "cash", cents },
        { book: "card_fees", cents: -feeCents },
      ]);
      const amountCents = kind === "refund" ? cents : cents - feeCents;
      const account = accountById(office, accountId);
      if (!isUndone) notify(office, account, { kind: `card_${kind}`, facts: { amountCents } });
      // Autopay would otherwise charge the disputed sum to a card again.
      if (!isUndone && kind === "chargeback" && autopayOf(office, account)?.card)
        stopAutopay(office, account, "disputed");
    }
    if (isUndone)
      reverse(office, mustExist(posted(outflow)), {
        kind: "reversal",
        date,
        key: ledgerKey.stripeOutflowUndone(id),
      });
  }
}

/** Brings one payment's refunds and disputes up to date. */
export async function followPayment(office: Office, intentId: string): Promise<void> {
  const payment = paymentWithIntent(office, intentId);
  if (!payment) return;
  const outflows = await outflowsAt(stripeFor(office), { payment_intent: intentId });
  changeAccounts(office, () => postOutflows(office, payment, outflows));
}
