// What staff write down about an account. No resident sees any of it.
import { desc, eq, getTableColumns, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { accountNotes, accounts } from "@/db/schema";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import type { Account } from "./find";

export type Note = typeof accountNotes.$inferSelect;

export interface NewNote {
  text: string;
  isPinned?: boolean;
  isForReader?: boolean;
}

const insertNote = inserter(accountNotes);

export function addNote({ db, today, actor }: Office, accountId: number, note: NewNote): void {
  insertNote(db, { ...note, accountId, addedOn: today, addedBy: actor });
}

const atLocation = prepared((db) =>
  db
    .select(getTableColumns(accountNotes))
    .from(accounts)
    .innerJoin(accountNotes, eq(accountNotes.accountId, accounts.id))
    .where(eq(accounts.locationId, sql.placeholder("locationId")))
    .orderBy(desc(accountNotes.id))
    .prepare(),
);

type Located = Pick<Account, "id" | "locationId">;

/** An account's notes, and any for the meter reader that an earlier customer's account holds. Latest first. */
export function notesOf({ db }: Office, { id, locationId }: Located): Note[] {
  return atLocation(db)
    .all({ locationId })
    .filter(({ accountId, isForReader }) => accountId === id || isForReader);
}

/** A clerk may note anything, such as an illness, so field and read-only staff see only the reader's notes. */
export const notesShown = (office: Office, account: Located) =>
  notesOf(office, account).filter(({ isForReader }) => isForReader || seesPrivate(office));

/** All that whoever goes to a location should know, as one line. */
export function readersNoteAt({ db }: Office, locationId: number): string {
  return atLocation(db)
    .all({ locationId })
    .filter(({ isForReader }) => isForReader)
    .map(({ text }) => text.replace(/\s+/g, " "))
    .join(" · ");
}

const isNote = (office: Office, account: Account, id: number) =>
  eq(accountNotes.id, orNotFound(notesOf(office, account).find((note) => note.id === id)).id);

export function changeNote(
  office: Office,
  account: Account,
  id: number,
  changes: Omit<NewNote, "text">,
): void {
  office.db
    .update(accountNotes)
    .set(changes)
    .where(isNote(office, account, id))
    .run();
}

export function removeNote(office: Office, account: Account, id: number): void {
  office.db
    .delete(accountNotes)
    .where(isNote(office, account, id))
    .run();
}
