import { and, eq, ne, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { entries, postings, type Book, type Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";

export type NewEntry = Omit<typeof entries.$inferInsert, "id" | "utilityId" | "cents">;

/** An amount that the customer comes to owe (or, if negative, stops owing), and its other side. */
export interface Amount {
  book: Book;
  cents: number;
}

const insertEntry = inserter(entries);
const insertPosting = inserter(postings);

/**
 * The one way into the ledger. The receivable is debited with the sum of the amounts and each of
 * their books is credited, so an entry cannot be out of balance.
 */
export function post({ db, utility }: Office, entry: NewEntry, amounts: Amount[]): number {
  if (!db.$client.inTransaction) throw new Error("Post inside a transaction.");
  const cents = sumCents(amounts);
  if (!Number.isSafeInteger(cents)) throw new Error(`${cents} is not a number of cents.`);

  const byBook = new Map<Book, number>([["receivable", cents]]);
  for (const { book, cents } of amounts) byBook.set(book, (byBook.get(book) ?? 0) - cents);

  const entryId = insertEntry(db, { utilityId: utility.id, cents, ...entry });
  insertPosting(
    db,
    ...[...byBook]
      .filter(([, cents]) => cents !== 0)
      .map(([book, cents]) => ({ entryId, book, cents })),
  );
  return entryId;
}

/** Undoes an entry, book by book, with a new one that is linked to it. */
export function reverse(
  office: Office,
  original: Entry,
  entry: Pick<NewEntry, "kind" | "date" | "reason" | "billId" | "key">,
): number {
  const amounts = office.db
    .select({ book: postings.book, cents: postings.cents })
    .from(postings)
    .where(and(eq(postings.entryId, original.id), ne(postings.book, "receivable")))
    .all();
  return post(
    office,
    { ...entry, accountId: original.accountId, reversesId: original.id },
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
