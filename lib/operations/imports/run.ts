import { snapshot } from "@/db/connection";
import type { FileRow, ImportOutcome, Mapping, Rejection } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import type { Cell } from "@/lib/platform/tables/csv";
import { orderProvedBy, type DateOrder } from "@/lib/platform/tables/dates";
import { headingKey } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import type { Importer, Step } from "./importer";

const REJECTIONS_KEPT = 50;

export function describeRejection({ row, column, message }: Rejection): string {
  return `Row ${row.number}${column ? `, column "${column}"` : ""}: ${message}`;
}

/** A file's headings, less the column of problems that it has if it came back once already. */
export function ownHeaders(headers: string[]): string[] {
  return headingKey(headers.at(-1) ?? "") === "problem" ? headers.slice(0, -1) : headers;
}

export function rejectionHeaders({ headers }: Table): string[] {
  return [...ownHeaders(headers), "problem"];
}

/** The rejected rows as a file to fix and send again. */
export function rejectionsAsRows({ headers }: Table, rejections: Rejection[]): Cell[][] {
  return rejections.map((rejection) => [
    ...ownHeaders(headers).map((_, column) => rejection.row.cells[column]),
    describeRejection(rejection),
    ...rejection.row.cells.slice(headers.length),
  ]);
}

/** A row that cannot be read has none. It is refused when its turn comes. */
function notesOf({ lookAhead }: Importer, table: Table, mapping: Mapping, row: FileRow): string[] {
  if (!lookAhead?.fields.some((field) => field in mapping.columns)) return [];
  try {
    return lookAhead.notes(new Cells(table, mapping, row));
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** A first pass, so that a broken file is refused before any of it is written. */
async function survey(importer: Importer, table: Table, mapping: Mapping) {
  const dateColumns = importer.dateFields.flatMap((field) => mapping.columns[field] ?? []);
  const notes = new Set<string>();
  const orders = new Set<DateOrder | undefined>();
  let rows = 0;
  for await (const batch of table.batches()) {
    rows += batch.length;
    for (const note of batch.flatMap((row) => notesOf(importer, table, mapping, row)))
      notes.add(note);
    const dates = new Set(batch.flatMap(({ cells }) => dateColumns.map((column) => cells[column])));
    for (const date of dates) orders.add(orderProvedBy(date ?? ""));
  }
  orders.delete(undefined);
  return { rows, notes, dateOrder: orders.size > 1 ? "mixed" : [...orders][0] } as const;
}

/** Remembers what earlier rows claimed. Says whether a step only repeats them. */
function claimKeeper() {
  const earlier = new Map<string, { value: string; row: number }>();
  return ({ claims }: Step, row: number): boolean => {
    for (const { key, value, about } of claims) {
      const claim = earlier.get(key);
      if (claim && claim.value !== value)
        throw new Refusal(`This disagrees with row ${claim.row} about ${about}.`);
    }
    const fresh = claims.filter(({ key }) => !earlier.has(key));
    for (const { key, value } of fresh) earlier.set(key, { value, row });
    return fresh.length === 0;
  };
}

/**
 * Checks each row and, unless this is a dry run, writes the good ones, a batch to a transaction.
 * Yields the tally so far and each batch's rejected rows.
 */
export async function* runImport(
  office: Office,
  importer: Importer,
  table: Table,
  mapping: Mapping,
  { dryRun }: { dryRun: boolean },
): AsyncGenerator<{ outcome: ImportOutcome; rejections: Rejection[] }> {
  const { rows, notes, dateOrder } = await survey(importer, table, mapping);
  if (rows === 0) throw new Refusal("The file has headings but no rows.");

  const outcome: ImportOutcome = {
    rows,
    added: 0,
    unchanged: 0,
    rejected: 0,
    cents: 0,
    firstRejections: [],
  };
  const check = importer.begin(office, notes);
  const isRepeat = claimKeeper();

  function take(row: FileRow): Rejection[] {
    let step: Step;
    try {
      step = check(new Cells(table, mapping, row, dateOrder));
      if (isRepeat(step, row.number)) step.write = undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const column = table.headers[mapping.columns[error.field ?? ""] ?? -1] ?? error.field;
      return [{ row, column, message: error.message }];
    }
    step.onTaken?.();
    if (!dryRun) step.write?.();
    outcome[step.write ? "added" : "unchanged"] += 1;
    if (step.write && step.isQueued) {
      outcome.queued = (outcome.queued ?? 0) + 1;
      outcome.queuedCents = (outcome.queuedCents ?? 0) + (step.cents ?? 0);
    }
    if (step.write) outcome.cents += step.cents ?? 0;
    return [];
  }

  for await (const batch of table.batches()) {
    const rejections = dryRun
      ? snapshot(office.db, () => batch.flatMap(take))
      : changeAccounts(office, () => batch.flatMap(take));
    outcome.rejected += rejections.length;
    const room = REJECTIONS_KEPT - outcome.firstRejections.length;
    outcome.firstRejections.push(...rejections.slice(0, room));
    yield { outcome, rejections };
  }
}
