// A batch's lines post as they are keyed, so that a payment stops a shutoff at once. Closing it ties them to the tape.
import { and, desc, eq, gte, isNull, sql, type SQL } from "drizzle-orm";
import { accounts, batchLines, customers, entries, paymentBatches } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { sourceOf } from "@/lib/records/ledger/keys";
import { takeKeyedPayment, type KeyedPayment } from "./keyed";

const { money } = english;

export type Batch = typeof paymentBatches.$inferSelect;

const inOffice = ({ utility }: Office) => eq(paymentBatches.utilityId, utility.id);

export const batchById = (office: Office, id: number): Batch =>
  orNotFound(
    office.db
      .select()
      .from(paymentBatches)
      .where(and(inOffice(office), eq(paymentBatches.id, id)))
      .get(),
  );

export const openBatches = (office: Office): Batch[] =>
  office.db
    .select()
    .from(paymentBatches)
    .where(and(inOffice(office), isNull(paymentBatches.closedAt)))
    .all();

/** Latest first. */
export const recentBatches = (office: Office, most: number): Batch[] =>
  office.db
    .select()
    .from(paymentBatches)
    .where(inOffice(office))
    .orderBy(sql`${paymentBatches.closedAt} is not null`, desc(paymentBatches.id))
    .limit(most)
    .all();

export function openBatch(
  { db, utility, actor }: Office,
  batch: { receivedOn: IsoDate; tapeCents?: number },
): number {
  return db
    .insert(paymentBatches)
    .values({ ...batch, utilityId: utility.id, openedBy: actor })
    .returning()
    .get().id;
}

/** Payments with whose they are, in the order keyed. One that the bank later returned was still deposited, so is not undone. */
function paymentsWhere({ db, utility }: Office, where: SQL | undefined) {
  return db
    .select({
      id: entries.id,
      key: entries.key,
      accountId: entries.accountId,
      number: accounts.number,
      name: customers.name,
      method: entries.method,
      reference: entries.reference,
      cents: sql<number>`-${entries.cents}`,
      isUndone:
        sql`exists (select 1 from ${entries} r where r.reverses_id = ${entries.id} and r.kind = 'reversal')`.mapWith(
          Boolean,
        ),
      isReturned:
        sql`exists (select 1 from ${entries} r where r.reverses_id = ${entries.id} and r.kind != 'reversal')`.mapWith(
          Boolean,
        ),
    })
    .from(entries)
    .innerJoin(accounts, eq(accounts.id, entries.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .leftJoin(batchLines, eq(batchLines.entryId, entries.id))
    .where(and(eq(entries.kind, "payment"), eq(accounts.utilityId, utility.id), where))
    .orderBy(entries.id)
    .all();
}

export type KeyedLine = ReturnType<typeof paymentsWhere>[number];

export const linesOfBatch = (office: Office, { id }: Batch) =>
  paymentsWhere(
    office,
    sql`${entries.id} in (select entry_id from ${batchLines} where batch_id = ${id})`,
  );

export const standingLines = (lines: KeyedLine[]) => lines.filter(({ isUndone }) => !isUndone);

/** What staff keyed for a day outside any batch, and did not undo. */
export function counterPaymentsOn(office: Office, date: IsoDate): KeyedLine[] {
  const where = and(
    eq(entries.utilityId, office.utility.id),
    gte(entries.date, date),
    sql`coalesce(${entries.trueDate}, ${entries.date}) = ${date}`,
    isNull(batchLines.batchId),
  );
  return standingLines(paymentsWhere(office, where)).filter((line) => sourceOf(line) === "counter");
}

function refuseIfClosed({ id, closedAt }: Batch): void {
  if (closedAt) throw new Refusal(`Batch ${id} is closed. Open it again, or start another.`);
}

export function addToBatch(
  office: Office,
  batch: Batch,
  account: Account,
  payment: Omit<KeyedPayment, "date">,
): string {
  refuseIfClosed(batch);
  const { entryId, message } = takeKeyedPayment(office, account, {
    ...payment,
    date: batch.receivedOn,
  });
  office.db.insert(batchLines).values({ entryId, batchId: batch.id }).onConflictDoNothing().run();
  return message;
}

/** The line whose payment is to be reversed. */
export function lineToUndo(office: Office, batch: Batch, entryId: number): KeyedLine {
  refuseIfClosed(batch);
  return orNotFound(linesOfBatch(office, batch).find(({ id }) => id === entryId));
}

function updateBatch({ db }: Office, { id }: Batch, changes: Partial<Batch>): void {
  db.update(paymentBatches).set(changes).where(eq(paymentBatches.id, id)).run();
}

/** Where to look for a difference, in the ways that a bookkeeper would. */
function hintFor(lines: KeyedLine[], overCents: number): string {
  const alike = lines.filter(({ cents }) => cents === Math.abs(overCents));
  if (overCents > 0 && alike.length > 0)
    return `That is the amount keyed for ${english.any(alike.map(({ name }) => name))}.`;
  if (overCents % 9 === 0)
    return "It divides by 9, so two digits may be swapped or a decimal point misplaced.";
  return overCents < 0 ? "A payment may not have been keyed." : "";
}

/** Why a batch does not tie to a tape, if it does not. */
export function differenceFrom(lines: KeyedLine[], tapeCents: number): string | undefined {
  const keyed = standingLines(lines);
  const over = sumCents(keyed) - tapeCents;
  if (over === 0) return undefined;
  const by = `${money(Math.abs(over))} ${over > 0 ? "more" : "less"}`;
  return `The batch comes to ${money(sumCents(keyed))}, which is ${by} than the tape. ${hintFor(keyed, over)}`.trim();
}

export function closeBatch(office: Office, batch: Batch, tapeCents: number): void {
  refuseIfClosed(batch);
  const difference = differenceFrom(linesOfBatch(office, batch), tapeCents);
  if (difference) throw new Refusal(difference, "tapeCents");
  updateBatch(office, batch, { tapeCents, closedAt: office.clock() });
}

export const reopenBatch = (office: Office, batch: Batch) =>
  updateBatch(office, batch, { closedAt: null });
