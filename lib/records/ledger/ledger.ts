// One account's entries and what each credit has paid. It is loaded, changed in memory, then saved.
import { inserter, prepared } from "@/db/prepared";
import { allocations, type Entry, type EntryKind } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import { bookingDay } from "./months";

/** An entry, with no more than settling needs. */
export interface LedgerLine extends Pick<
  Entry,
  "id" | "kind" | "cents" | "date" | "billId" | "reversesId" | "forId" | "key"
> {
  trueDate: IsoDate;
  /** The day that a credit counts as received for a due date. */
  countsOn: IsoDate;
  feeKind: FeeKind | null;
  /** What is unpaid of a charge, or unused of a credit. Never negative. */
  openCents: number;
}

/** All that one credit has paid of one charge. */
export interface Allocation {
  credit: LedgerLine;
  charge: LedgerLine;
  cents: number;
  storedCents: number;
  /** All that its stored rows have given back. */
  releasedCents: number;
  /** The dates of its latest stored row, and of the latest that gave something back. */
  storedOn: IsoDate;
  releasedOn: IsoDate;
}

export interface Ledger {
  accountId: number;
  /** In the order posted. */
  lines: LedgerLine[];
  allocations: Allocation[];
  storedRows: number;
}

/** Credits that make a charge smaller, as if it had always been so. Every other kind pays it, on its own day. */
const LOWERING: EntryKind[] = [
  "cancellation",
  "leak_adjustment",
  "penalty_credit",
  "reversal",
  "opening_deposit",
];
export const isLowering = ({ kind }: LedgerLine) => LOWERING.includes(kind);

// One row of JSON is several times quicker to fetch than a row for each entry.
const query = prepared(({ $client }) =>
  $client
    .prepare<{ accountId: number; after: number; through: number }, [string, string]>(
      `select
        (select json_group_array(json_array(id, kind, cents, date, true_date, counts_on, bill_id, reverses_id, for_id, key, fee ->> 'kind'))
          from (select * from entries where account_id = @accountId and id > @after and id <= @through order by id)),
        (select json_group_array(json_array(credit_id, charge_id, cents, date))
          from allocations where account_id = @accountId and after_entry_id > @after and after_entry_id <= @through)`,
    )
    .raw(),
);

type Maybe<T> = T | null;
type LineRow = [
  number,
  EntryKind,
  number,
  IsoDate,
  Maybe<IsoDate>,
  Maybe<IsoDate>,
  Maybe<number>,
  Maybe<number>,
  Maybe<number>,
  Maybe<string>,
  Maybe<FeeKind>,
];
type AllocationRow = [creditId: number, chargeId: number, cents: number, date: IsoDate];

function lineFrom([
  id,
  kind,
  cents,
  date,
  trueDate,
  countsOn,
  billId,
  reversesId,
  forId,
  key,
  feeKind,
]: LineRow): LedgerLine {
  return {
    id,
    kind,
    cents,
    date,
    billId,
    reversesId,
    forId,
    key,
    feeKind,
    trueDate: trueDate ?? date,
    countsOn: countsOn ?? trueDate ?? date,
    openCents: Math.abs(cents),
  };
}

/** Given `through`, the ledger as it stood just after that entry was posted. Such a ledger is never saved. */
export function ledgerOf(
  { db }: Office,
  accountId: number,
  { after = 0, through = Number.MAX_SAFE_INTEGER } = {},
): Ledger {
  const [lineRows, allocationRows] = mustExist(query(db).get({ accountId, after, through }));
  const lines = (JSON.parse(lineRows) as LineRow[]).map(lineFrom);
  const rows = JSON.parse(allocationRows) as AllocationRow[];
  const ledger: Ledger = { accountId, lines, allocations: [], storedRows: rows.length };
  for (const [creditId, chargeId, cents, date] of rows) {
    const allocation = allocate(
      ledger,
      lineById(ledger, creditId),
      lineById(ledger, chargeId),
      cents,
    );
    markStored(allocation, date);
  }
  return ledger;
}

export const lineById = ({ lines }: Ledger, id: number | null) =>
  mustExist(lines.find((line) => line.id === id));

/** Has a credit pay some of a charge, by default as much as it can. Negative cents give that much back. */
export function allocate(
  ledger: Ledger,
  credit: LedgerLine,
  charge: LedgerLine,
  cents = Math.min(credit.openCents, charge.openCents),
): Allocation {
  let allocation = ledger.allocations.findLast(
    (known) => known.credit === credit && known.charge === charge,
  );
  if (!allocation) {
    allocation = {
      credit,
      charge,
      cents: 0,
      storedCents: 0,
      releasedCents: 0,
      storedOn: "",
      releasedOn: "",
    };
    ledger.allocations.push(allocation);
  }
  allocation.cents += cents;
  credit.openCents -= cents;
  charge.openCents -= cents;
  return allocation;
}

export function release(
  ledger: Ledger,
  { credit, charge, cents: all }: Allocation,
  cents = all,
): void {
  allocate(ledger, credit, charge, -cents);
}

export const allocationsOf = ({ allocations }: Ledger, line: LedgerLine) =>
  allocations.filter(
    ({ credit, charge, cents }) => cents > 0 && (credit === line || charge === line),
  );

function markStored(allocation: Allocation, date: IsoDate): void {
  if (allocation.cents < allocation.storedCents) {
    allocation.releasedCents += allocation.storedCents - allocation.cents;
    allocation.releasedOn = later(allocation.releasedOn, date);
  }
  allocation.storedOn = later(allocation.storedOn, date);
  allocation.storedCents = allocation.cents;
}

/**
 * A row is dated so that the ledger makes sense as of any day: money is given back on the day of the
 * entry that caused that, and is used no sooner than both entries exist and it has been freed.
 */
function dateOf(
  ledger: Ledger,
  { credit, charge, cents, storedCents, storedOn }: Allocation,
): IsoDate {
  if (cents < storedCents) return later(storedOn, mustExist(ledger.lines.at(-1)).date);
  return ledger.allocations
    .filter((other) => other.credit === credit || other.charge === charge)
    .reduce((date, { releasedOn }) => later(date, releasedOn), later(credit.date, charge.date));
}

const insertAllocation = inserter(allocations);

/** Appends a row for each allocation that has changed, those that give money back first. */
export function saveAllocations(office: Office, ledger: Ledger): void {
  const change = ({ cents, storedCents }: Allocation) => cents - storedCents;
  const changed = ledger.allocations.filter((allocation) => change(allocation) !== 0);
  for (const allocation of changed.sort((a, b) => Math.sign(change(a)) - Math.sign(change(b)))) {
    const date = bookingDay(office, dateOf(ledger, allocation));
    insertAllocation(office.db, {
      accountId: ledger.accountId,
      position: ledger.storedRows++,
      creditId: allocation.credit.id,
      chargeId: allocation.charge.id,
      cents: change(allocation),
      date,
      afterEntryId: mustExist(ledger.lines.at(-1)).id,
    });
    markStored(allocation, date);
  }
}

export const openCharges = ({ lines }: Ledger) =>
  lines.filter(({ cents, openCents }) => cents > 0 && openCents > 0);
export const openCredits = ({ lines }: Ledger) =>
  lines.filter(({ cents, openCents }) => cents < 0 && openCents > 0);
export const sumOpen = (lines: LedgerLine[]) =>
  lines.reduce((sum, { openCents }) => sum + openCents, 0);

/** The day that a charge was paid in full, if it has been. */
export function paidOn(ledger: Ledger, charge: LedgerLine): IsoDate | undefined {
  if (charge.openCents > 0) return undefined;
  return allocationsOf(ledger, charge)
    .filter(({ credit }) => !isLowering(credit))
    .reduce((date, { credit }) => later(date, credit.countsOn), charge.trueDate);
}
