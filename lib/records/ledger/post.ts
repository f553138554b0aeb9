import { and, eq, ne, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { entries, postings, type Book, type Entry } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { awaitedDraftDay } from "./awaited-draft";
import { noteChange } from "./changes";
import { bookingDay } from "./months";

export type NewEntry = Omit<typeof entries.$inferInsert, "id" | "utilityId" | "cents" | "trueDate">;

/** An amount that the customer comes to owe (or, if negative, stops owing), and its other side. */
export interface Amount {
  book: Book;
  cents: number;
}

const insertEntry = inserter(entries);
const insertPosting = inserter(postings);

/**
 * The one way into the ledger. The receivable is debited with the sum of the amounts and each of
 * their books is credited, so an entry cannot be out of balance. It works only inside `changeAccounts`,
 * which then settles and reviews the account.
 */
export function post(office: Office, entry: NewEntry, amounts: Amount[]): number {
  const { db, utility } = office;
  const cents = sumCents(amounts);
  if (!Number.isSafeInteger(cents)) throw new Error(`${cents} is not a number of cents.`);

  const byBook = new Map<Book, number>([["receivable", cents]]);
  for (const { book, cents } of amounts) byBook.set(book, (byBook.get(book) ?? 0) - cents);

  noteChange(office, entry.accountId, { kind: entry.kind, cents });
  const date = bookingDay(office, entry.date);
  const trueDate = date === entry.date ? null : entry.date;
  const awaited = cents < 0 ? awaitedDraftDay(office, entry.accountId) : undefined;
  const countsOn = awaited && awaited < (entry.countsOn ?? entry.date) ? awaited : entry.countsOn;
  const entryId = insertEntry(db, {
    utilityId: utility.id,
    cents,
    ...entry,
    date,
    trueDate,
    countsOn,
  });
  insertPosting(
    db,
    ...[...byBook]
      .filter(([, cents]) => cents !== 0)
      .map(([book, cents]) => ({ entryId, book, cents })),
  );
  return entryId;
}

/** The amounts that would undo an entry. */
export function oppositeOf({ db }: Office, entryId: number): Amount[] {
  return db
    .select({ book: postings.book, cents: postings.cents })
    .from(postings)
    .where(and(eq(postings.entryId, entryId), ne(postings.book, "receivable")))
    .all();
}

/** Undoes an entry, book by book, with a new one that is linked to it. */
export function reverse(
  office: Office,
  original: Entry,
  entry: Pick<NewEntry, "kind" | "date" | "reason" | "billId" | "key">,
): number {
  const amounts = oppositeOf(office, original.id);
  // An entry may be dated ahead, as a bill is until its mailing day, and is never undone before it.
  const date = later(entry.date, original.date);
  return post(
    office,
    { ...entry, date, accountId: original.accountId, reversesId: original.id },
    amounts,
  );
}

const byKey = prepared((db) =>
  db
    .select()
    .from(entries)
    .where(
      and(
        eq(entries.utilityId, sql.placeholder("utilityId")),
        eq(entries.key, sql.placeholder("key")),
      ),
    )
    .prepare(),
);

export function entryWithKey({ db, utility }: Office, key: string): Entry | undefined {
  return byKey(db).get({ utilityId: utility.id, key });
}

export function isReversed({ db }: Office, entry: Entry): boolean {
  return db.select().from(entries).where(eq(entries.reversesId, entry.id)).get() !== undefined;
}

/** Whether a form has already posted this. The same key on anything else is refused, not ignored. */
export function isRepeat(
  office: Office,
  key: string,
  expected: Pick<Entry, "accountId" | "kind"> & { cents?: number; feeId?: string },
): boolean {
  const earlier = entryWithKey(office, key);
  if (!earlier) return false;
  const { accountId, kind, cents = earlier.cents, feeId = earlier.fee?.id } = expected;
  if (
    earlier.accountId === accountId &&
    earlier.kind === kind &&
    earlier.cents === cents &&
    earlier.fee?.id === feeId
  )
    return true;
  if (kind === "payment") throw new ResidentRefusal("keyUsed");
  throw new Refusal(
    `This form has already posted ${english.money(Math.abs(earlier.cents))}. Reload the page to post something else.`,
  );
}

/** The day that it happened, even if that was in a closed month. */
export const trueDateOf = (entry: Pick<Entry, "date" | "trueDate">) => entry.trueDate ?? entry.date;

/** Leaves out each reversal and what it reversed, so a returned check was never a payment. */
export function inEffect<T extends Pick<Entry, "id" | "reversesId">>(entries: readonly T[]): T[] {
  const reversed = new Set(entries.map(({ reversesId }) => reversesId));
  return entries.filter(({ id, reversesId }) => reversesId === null && !reversed.has(id));
}
