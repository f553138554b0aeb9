// Finds the entry of ours that a bank's reply answers. A trace number is unique only within a batch, and
// the same file may answer the utility's payroll, so every field that the bank copies back must agree.
import { and, eq } from "drizzle-orm";
import { drafts, entries, mandates, prenotes, type Entry } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import type { Office } from "@/lib/platform/office/office";
import type { Mandate } from "@/lib/records/standing/autopay";
import { bankFileById, bankFilesOf, contentOf, OFFSET_TRACE } from "./files";
import { readNacha, type NachaEntry } from "./nacha-read";

export type Reply = NachaEntry & Required<Pick<NachaEntry, "reply">>;

/** An entry as it went to the bank. A prenote has no payment. */
export interface Sent {
  entry: NachaEntry;
  mandate: Mandate;
  payment?: Entry;
}

/** A consumer has 60 days from their statement to have a debit returned. */
const DAYS_ANSWERABLE = 120;

const isSame = (a: string, b: string) =>
  a.replace(/^0+/, "").toUpperCase() === b.replace(/^0+/, "").toUpperCase();

function agrees(sent: NachaEntry, answer: Reply): boolean {
  return (
    answer.isDebit &&
    sent.isDebit &&
    isSame(sent.companyId, answer.companyId) &&
    isSame(sent.number, answer.number) &&
    isSame(sent.individualId, answer.individualId) &&
    sent.routing.startsWith(answer.reply.bank) &&
    (answer.reply.code.startsWith("C") || sent.cents === answer.cents)
  );
}

function sentAs(office: Office, fileId: number, entry: NachaEntry): Sent {
  const { db } = office;
  const isThis = (table: typeof drafts | typeof prenotes) =>
    and(
      eq(table.utilityId, office.utility.id),
      eq(table.fileId, fileId),
      eq(table.trace, entry.trace),
    );
  const found =
    entry.cents > 0
      ? db
          .select({ payment: entries, mandate: mandates })
          .from(drafts)
          .innerJoin(entries, eq(entries.id, drafts.entryId))
          .innerJoin(mandates, eq(mandates.id, drafts.mandateId))
          .where(isThis(drafts))
          .get()
      : db
          .select({ mandate: mandates })
          .from(prenotes)
          .innerJoin(mandates, eq(mandates.id, prenotes.mandateId))
          .where(isThis(prenotes))
          .get();
  return { entry, ...mustExist(found) };
}

/** Returns a lookup, which gives the entry that is answered or says why none can be named. It reads the files as they were sent. */
export function replyMatcher(office: Office): (answer: Reply) => Sent | string {
  const { db, utility, today } = office;
  const read = new Map<number, NachaEntry[]>();
  const agreeingIn = (fileId: number, answer: Reply) =>
    rowFor(read, fileId, () => readNacha(contentOf(bankFileById(office, fileId))))
      .filter((entry) => agrees(entry, answer))
      .map((entry) => ({ fileId, entry }));
  const recent = bankFilesOf(office).filter(
    ({ createdOn }) => createdOn >= addDays(today, -DAYS_ANSWERABLE),
  );
  return (answer) => {
    const { trace, code } = answer.reply;
    const traced = [drafts, prenotes].flatMap((table) =>
      db
        .select({ fileId: table.fileId })
        .from(table)
        .where(and(eq(table.utilityId, utility.id), eq(table.trace, trace)))
        .all(),
    );
    const exact = traced
      .flatMap(({ fileId }) => agreeingIn(mustExist(fileId), answer))
      .findLast(({ entry }) => entry.trace === trace);
    // Some banks give each entry a trace number of their own.
    const [found, another] = exact ? [exact] : recent.flatMap(({ id }) => agreeingIn(id, answer));
    if (found && (!another || code.startsWith("C")))
      return sentAs(office, found.fileId, found.entry);
    if (found)
      return `it could be any of several drafts of this amount on account ${answer.individualId}. Ask the bank which, and record it as a returned payment.`;
    if (answer.reply.trace.endsWith(String(OFFSET_TRACE)))
      return "it is the deposit to your own bank account. Check that account’s number under Settings → Payments, and ask the bank where the money is.";
    return traced.length > 0
      ? "it has the trace number of one of your drafts, but another company, bank account, customer or amount. Ask the bank whose it is."
      : "no draft of yours has this trace number, or this bank account and amount. Ask the bank whose it is.";
  };
}
