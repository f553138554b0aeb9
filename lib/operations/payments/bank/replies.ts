// Applies the bank's return and change files.
import { and, desc, eq } from "drizzle-orm";
import { bankReplies, drafts, entries, mandates, type Entry } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { returnPayment } from "@/lib/operations/payments/record";
import { seal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { recordEvent } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { isReversed } from "@/lib/records/ledger/post";
import { autopayOf, type Mandate } from "@/lib/records/standing/autopay";
import { stopAutopay } from "./autopay";
import { readNacha, type NachaEntry } from "./nacha-read";

export const MAX_BANK_FILE_BYTES = 10 * 1024 * 1024;
export const BANK_FILE_TOO_LARGE =
  "A return file is never over 10 MB. Check that this is the right one.";

const REASONS: Record<string, string> = {
  R01: "Insufficient funds",
  R02: "Bank account closed",
  R03: "No such bank account",
  R04: "Invalid bank account number",
  R07: "Authorization revoked",
  R08: "Payment stopped",
  R09: "Uncollected funds",
  R10: "Not authorized",
};

/** After any other return, the same bank account may not be drawn on again. */
const MAY_TRY_AGAIN = ["R01", "R09"];

type Reply = NachaEntry & Required<Pick<NachaEntry, "reply">>;

function draftWithTrace({ db, utility }: Office, trace: string) {
  return db
    .select({ entry: entries, mandate: mandates })
    .from(drafts)
    .innerJoin(entries, eq(entries.id, drafts.entryId))
    .innerJoin(mandates, eq(mandates.id, drafts.mandateId))
    .where(and(eq(drafts.utilityId, utility.id), eq(drafts.trace, trace)))
    .orderBy(desc(drafts.id))
    .get();
}

function applyChange(
  office: Office,
  mandate: Mandate,
  { code, correction }: Reply["reply"],
): string {
  if (!correction) return `Change ${code} needs a person: ask the bank what to correct.`;
  const { routing, type, number } = correction;
  const renumbered = number && { sealedNumber: seal("bank", number), lastFour: number.slice(-4) };
  office.db
    .update(mandates)
    .set({ routing, type, ...renumbered })
    .where(eq(mandates.id, mandate.id))
    .run();
  recordEvent(office, { accountId: mandate.accountId }, { kind: "bank_details_changed" });
  return "The bank details are corrected for later drafts.";
}

function applyReturn(
  office: Office,
  entry: Entry,
  mandate: Mandate,
  { reply: { code }, cents, isDebit }: Reply,
): string {
  if (!isDebit || cents !== -entry.cents)
    return `Not posted: the draft was a debit of ${english.money(-entry.cents)}.`;
  if (isReversed(office, entry)) return "The payment had already been reversed.";
  const account = accountById(office, entry.accountId);
  const reason = `${REASONS[code] ?? "Returned by the bank"} (${code})`;
  const stops = !MAY_TRY_AGAIN.includes(code) && autopayOf(office, account)?.id === mandate.id;
  changeAccounts(office, () => {
    returnPayment(office, account, entry.id, reason);
    if (stops) stopAutopay(office, account, "returned");
  });
  return `${reason}. The payment is reversed${stops ? ", and autopay is stopped" : ""}.`;
}

/** Each reply is applied once, however often its file is sent. Returns the new ones. */
export function applyBankFile(office: Office, text: string) {
  const { db, utility, today } = office;
  const replies = readNacha(text).filter((entry): entry is Reply => entry.reply !== undefined);
  if (replies.length === 0)
    throw new Refusal("This file holds no returns and no notices of change.", "file");
  return replies.flatMap((answer) => {
    const { reply, name, cents } = answer;
    const { trace, code } = reply;
    const isSame = and(
      eq(bankReplies.utilityId, utility.id),
      eq(bankReplies.trace, trace),
      eq(bankReplies.code, code),
      eq(bankReplies.cents, cents),
    );
    if (db.select().from(bankReplies).where(isSame).get()) return [];
    const draft = draftWithTrace(office, trace);
    const outcome = !draft
      ? "Not posted: no draft of yours has this trace number."
      : code.startsWith("C")
        ? applyChange(office, draft.mandate, reply)
        : applyReturn(office, draft.entry, draft.mandate, answer);
    const row = {
      utilityId: utility.id,
      receivedOn: today,
      trace,
      code,
      name,
      cents,
      accountId: draft?.entry.accountId,
      outcome,
    };
    return [db.insert(bankReplies).values(row).returning().get()];
  });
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
