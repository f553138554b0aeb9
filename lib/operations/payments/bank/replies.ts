// Applies the bank's return and change files.
import { and, desc, eq, inArray } from "drizzle-orm";
import { bankReplies, mandates, type Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { checkBillsPaidBy } from "@/lib/operations/collections/check-queue";
import { DAYS_AFTER_OUR_FAULT, giveExtraTime } from "@/lib/operations/collections/extra-time";
import { changeAccounts } from "@/lib/operations/collections/review";
import { paymentById, returnPayment } from "@/lib/operations/payments/record";
import { seal, unseal } from "@/lib/platform/host/sealing";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { isReversed, reverse, trueDateOf } from "@/lib/records/ledger/post";
import { autopayOf, type Mandate } from "@/lib/records/standing/autopay";
import { stopAutopay } from "./autopay";
import { waitingDrafts } from "./files";
import { mandatesOnBankAccount } from "./mandates";
import { readNacha } from "./nacha-read";
import { replyMatcher, type Reply, type Sent } from "./reply-match";
import { returnOf } from "./return-codes";

export const MAX_BANK_FILE_BYTES = 10 * 1024 * 1024;
export const BANK_FILE_TOO_LARGE =
  "A return file is never over 10 MB. Check that this is the right one.";

interface Outcome {
  outcome: string;
  /** Someone must do what the outcome says. */
  isHeld?: boolean;
}

/** Each of the account's authorizations for the bank account that was answered, as it was sent or as it now stands. */
function mandatesAnswered(office: Office, { mandate, entry }: Sent): Mandate[] {
  const alike = [
    ...mandatesOnBankAccount(office, mandate.accountId, entry.routing, entry.number),
    ...mandatesOnBankAccount(
      office,
      mandate.accountId,
      mandate.routing,
      unseal("bank", mandate.sealedNumber),
    ),
  ];
  return [...new Map(alike.map((one) => [one.id, one])).values()];
}

function updateMandates({ db }: Office, some: Mandate[], changes: Partial<Mandate>): void {
  db.update(mandates)
    .set(changes)
    .where(
      inArray(
        mandates.id,
        some.map(({ id }) => id),
      ),
    )
    .run();
}

function applyChange(office: Office, sent: Sent, { code, correction }: Reply["reply"]): Outcome {
  if (!correction)
    return {
      outcome: `Change ${code} needs a person: ask the bank what to correct.`,
      isHeld: true,
    };
  const { routing, type, number } = correction;
  const renumbered = number && { sealedNumber: seal("bank", number), lastFour: number.slice(-4) };
  updateMandates(office, mandatesAnswered(office, sent), { routing, type, ...renumbered });
  recordEvent(office, { accountId: sent.mandate.accountId }, { kind: "bank_details_changed" });
  return { outcome: "The bank details are corrected for later drafts." };
}

/** Takes a payment off with no fee. With `days`, whatever it was in time for can be paid in that many more. */
function takeBack(
  office: Office,
  account: Account,
  payment: Entry,
  days: number,
  code: string,
): void {
  checkBillsPaidBy(office, payment);
  const reason = `${wordsIn(account.language).t("account.draftNotMade")} (${code})`;
  reverse(office, payment, { kind: "returned_payment", date: office.today, reason });
  const payByOn = giveExtraTime(office, account.id, payment.countsOn ?? trueDateOf(payment), days);
  notify(office, account, {
    kind: "payment_not_made",
    facts: { paidOn: trueDateOf(payment), paidCents: -payment.cents, payByOn },
  });
}

/** A draft that never went out cost the utility nothing, and its payer needs a few days to hear of it. */
const DAYS_AFTER_A_STOP = 5;

/** Ends autopay on a bank account, and takes back its drafts that are not yet in a file. Says what that came to. */
function stopDrawing(office: Office, account: Account, sent: Sent, code: string): string[] {
  const stopped = mandatesAnswered(office, sent);
  const isStopped = (mandate?: Mandate) => stopped.some(({ id }) => id === mandate?.id);
  updateMandates(office, stopped, { isRefused: true });
  const unsent = waitingDrafts(office).filter(({ mandate }) => isStopped(mandate));
  const hadAutopay = isStopped(autopayOf(office, account));
  if (hadAutopay) stopAutopay(office, account, "returned");
  for (const { entryId } of unsent)
    takeBack(office, account, paymentById(office, entryId), DAYS_AFTER_A_STOP, code);
  return [
    ...(hadAutopay ? ["Autopay is stopped."] : []),
    ...(unsent.length > 0
      ? [`${english.money(sumCents(unsent))} that was waiting to be drawn is reversed.`]
      : []),
  ];
}

function applyReturn(office: Office, sent: Sent, code: string): Outcome {
  const { payment, mandate } = sent;
  const { reason, blame } = returnOf(code);
  const account = accountById(office, mandate.accountId);
  const isStanding = payment && !isReversed(office, payment);
  if (blame === "person") {
    const state = !payment
      ? "It was a prenote"
      : isStanding
        ? "The payment stands here"
        : "The payment has been reversed here";
    return {
      outcome: `Not posted: ${reason}. ${state}. Ask the bank whether you have the money.`,
      isHeld: true,
    };
  }
  const translated = `${wordsIn(account.language).t(blame === "funds" ? "account.returnFunds" : "account.returnRefused")} (${code})`;
  const said = [
    `${reason}.`,
    !payment
      ? "It was a prenote."
      : isStanding
        ? "The payment is reversed."
        : "The payment had already been reversed.",
  ];
  changeAccounts(office, () => {
    if (isStanding && blame === "ours")
      takeBack(office, account, payment, DAYS_AFTER_OUR_FAULT, code);
    else if (isStanding)
      returnPayment(office, account, payment.id, account.language === "en" ? reason : translated);
    if (blame === "account") said.push(...stopDrawing(office, account, sent, code));
    if (code === "R05")
      updateMandates(office, mandatesAnswered(office, sent), { isBusiness: false });
  });
  if (blame === "ours")
    said.push("The customer is not at fault, so there is no fee. Ask the bank what to correct.");
  return { outcome: said.join(" "), isHeld: blame === "ours" };
}

/** Each reply is applied once, however often its file is sent. Returns the new ones. A bank's file for a quiet day has none. */
export function applyBankFile(office: Office, text: string) {
  const { db, utility, today } = office;
  const all = readNacha(text);
  const replies = all.filter((entry): entry is Reply => entry.reply !== undefined);
  if (replies.length === 0 && all.length > 0)
    throw new Refusal("This file holds no returns and no notices of change.", "file");
  const match = replyMatcher(office);
  return replies.flatMap((answer) => {
    const { reply, name, cents } = answer;
    const { trace, code } = reply;
    const isSame = and(
      eq(bankReplies.utilityId, utility.id),
      eq(bankReplies.trace, trace),
      eq(bankReplies.code, code),
      eq(bankReplies.cents, cents),
      eq(bankReplies.name, name),
    );
    const earlier = db.select().from(bankReplies).where(isSame).get();
    if (earlier?.accountId) return [];
    const sent = match(answer);
    if (earlier && typeof sent === "string") return [];
    const outcome =
      typeof sent === "string"
        ? { outcome: `Not posted: ${sent}`, isHeld: true }
        : {
            accountId: sent.mandate.accountId,
            ...(code.startsWith("C")
              ? applyChange(office, sent, reply)
              : applyReturn(office, sent, code)),
          };
    // A reply that matched nothing must not hide a true one that looks like it.
    db.delete(bankReplies).where(isSame).run();
    const row = { utilityId: utility.id, receivedOn: today, trace, code, name, cents, ...outcome };
    return [db.insert(bankReplies).values(row).returning().get()];
  });
}

const isHeldIn = ({ utility }: Office) =>
  and(eq(bankReplies.utilityId, utility.id), eq(bankReplies.isHeld, true));

export const heldReplies = (office: Office) =>
  office.db.select().from(bankReplies).where(isHeldIn(office)).all();

export function settleReply(office: Office, id: number): void {
  office.db
    .update(bankReplies)
    .set({ isHeld: false })
    .where(and(isHeldIn(office), eq(bankReplies.id, id)))
    .run();
}

export const bankRepliesSheet = defineSheet({
  title: "Returns and changes",
  load({ db, utility }: Office, filter: Filter) {
    const rows = db.select().from(bankReplies).where(eq(bankReplies.utilityId, utility.id));
    return pageOfRows(rows.orderBy(desc(bankReplies.id)).all(), filter);
  },
  columns: [
    { key: "name", heading: "Name" },
    { key: "receivedOn", heading: "Received", kind: "date" },
    { key: "trace", heading: "Trace" },
    { key: "code", heading: "Code" },
    { key: "cents", heading: "Amount", kind: "money" },
    { key: "outcome", heading: "What was done" },
  ],
});
