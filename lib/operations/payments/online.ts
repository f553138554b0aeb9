// What paying by card and by draft have in common.
import { seal, tryUnseal } from "@/lib/platform/host/sealing";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { accountWithBillPass } from "@/lib/records/auth/bill-pass";
import { balanceOf } from "@/lib/records/ledger/balances";
import { isAutopayDraft } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import { recordPayment, type Payment } from "./payment";
import { isTrialOnly, takesCards } from "./stripe";
import { twinOf } from "./twins";
import { queueTwin } from "./unmatched";

const PASS_MINUTES = 60;

/** Lets whoever holds it pay one account for an hour, and do nothing else. */
export function passFor({ clock }: Office, { id, passVersion }: Account): string {
  return seal("pass", `${id} ${clock().getTime() + PASS_MINUTES * 60_000} ${passVersion}`);
}

/** Takes an hour's pass or a bill's. Revoking the second ends the first too. */
export function accountWithPass(office: Office, pass: string): Account | undefined {
  const [id, expires, version = 0] = tryUnseal("pass", pass)?.split(" ").map(Number) ?? [];
  if (!id || !expires) return accountWithBillPass(office, pass);
  const account = expires > office.clock().getTime() ? accountById(office, id) : undefined;
  return account?.passVersion === version ? account : undefined;
}

export function onlineMethods(office: Office): ("card" | "bank_draft")[] {
  const isSetUp = {
    card: takesCards(office) && !isTrialOnly(office),
    bank_draft: office.utility.settings.bank !== null,
  };
  return (["card", "bank_draft"] as const).filter(
    (method) => isSetUp[method] && acceptedPayments(office).includes(method),
  );
}

export interface Offer {
  cents: number;
  /** The balance that the page showed. */
  shownCents: number;
  key: string;
}

const MOST_AHEAD_CENTS = 100_000;

/** Catches a slip of the finger, and a second payment from a page that was left open. */
export function checkOffer(
  office: Office,
  account: Account,
  method: "card" | "bank_draft",
  { cents, shownCents }: Offer,
): void {
  if (!onlineMethods(office).includes(method)) throw new ResidentRefusal("stale");
  const owed = balanceOf(office, account.id);
  if (owed < shownCents) throw new ResidentRefusal("justPaid");
  if (cents < LEAST_CARD_CENTS) throw new ResidentRefusal("tooLittle", "cents");
  if (cents > Math.max(0, owed) + MOST_AHEAD_CENTS) throw new ResidentRefusal("tooMuch", "cents");
}

/** Posts a payment that nobody at the office handled, and sends its receipt. */
export function receiveOnline(
  office: Office,
  account: Pick<Account, "id" | "email">,
  payment: Omit<Payment, "accountId">,
): number {
  const facts = { paidCents: payment.cents, paidOn: payment.date, method: payment.method };
  const own = { ...payment, accountId: account.id };
  if (entryWithKey(office, payment.key)) return recordPayment(office, own);
  const { feeCents } = payment;
  notify(office, account, {
    kind: "payment_received",
    facts: feeCents ? { ...facts, feeCents } : facts,
  });
  // Only a card can have been seen and typed in before we hear of it. A draft starts here.
  const twin = payment.method === "card" && !isAutopayDraft(payment) && twinOf(office, own);
  if (twin) queueTwin(office, own, twin.entry);
  return recordPayment(office, own);
}
