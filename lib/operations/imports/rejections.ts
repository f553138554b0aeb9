import type { Problem, Rejection } from "@/db/schema";
import { rowFor } from "@/lib/core/maps";
import { Refusal } from "@/lib/core/refusal";
import { Cells } from "@/lib/platform/tables/cells";
import type { Cell } from "@/lib/platform/tables/csv";
import { MAX_VALUE_LENGTH } from "@/lib/platform/tables/limits";
import { headingKey, type Field } from "@/lib/platform/tables/mapping";
import { columnName, rowName, type Table } from "@/lib/platform/tables/rows";

// Rejected rows: as a file to fix and send again, and grouped by cause to be fixed on a page.

export function describeRejection({ row, column, message }: Rejection): string {
  return `Row ${rowName(row)}${column ? `, column "${column}"` : ""}: ${message}`;
}

/** A file's headings, less the column of problems that it has if it came back once already. */
export function ownHeaders(headers: string[]): string[] {
  return headingKey(headers.at(-1) ?? "") === "problem" ? headers.slice(0, -1) : headers;
}

export function rejectionHeaders({ headers }: Table): string[] {
  return [...ownHeaders(headers), "problem"];
}

export function rejectionsAsRows({ headers }: Table, rejections: Rejection[]): Cell[][] {
  return rejections.map((rejection) => [
    ...ownHeaders(headers).map((_, column) => rejection.row.cells[column]),
    describeRejection(rejection),
    ...rejection.row.cells.slice(headers.length),
  ]);
}

const EXAMPLES = 10;
/** Whatever is beyond these shows once the first have been fixed. */
const [MOST_CAUSES, MOST_ROWS_OF_A_CAUSE] = [40, 100_000];

const PARTICULARS =
  /"[^"]*"|\S*\d\S*|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* (?=\d)/gi;

export class ProblemList {
  private readonly byCause = new Map<string, Problem>();

  /** Where a field has only a few values, each stranger is a cause of its own, with its own answer. */
  add(
    { row, ...rejection }: Rejection,
    field: Field | undefined,
    account: string | undefined,
  ): void {
    const choice = (field?.choices && rejection.value) || undefined;
    const cause = [rejection.field, choice, rejection.message.replace(PARTICULARS, "")].join("\0");
    if (!this.byCause.has(cause) && this.byCause.size >= MOST_CAUSES) return;
    const problem = rowFor(this.byCause, cause, () => ({
      examples: [],
      rows: [],
      count: 0,
      choice,
    }));
    if (problem.count++ < EXAMPLES)
      problem.examples.push({ ...rejection, row: rowName(row), account });
    if (problem.rows.length < MOST_ROWS_OF_A_CAUSE) problem.rows.push(rowName(row));
  }

  /** The commonest first. */
  get all(): Problem[] {
    return [...this.byCause.values()].sort((a, b) => b.count - a.count);
  }
}

export const REJECTIONS_KEPT = 50;

/** Its row is as the file has it, without the parts of any column that was split. */
export function rejectionOf(
  { message, field: name }: Refusal,
  cells: Cells,
  field: Field | undefined,
): Rejection {
  const { table, mapping, row } = cells;
  const [column, parts] = [mapping.columns[name ?? ""], 2 * (mapping.splits?.length ?? 0)];
  return {
    row: { ...row, cells: row.cells.toSpliced(table.headers.length - parts, parts) },
    column: column === undefined ? name : columnName(table, column),
    field: field?.name,
    value:
      field && !field.isSecret ? cells.given(field.name).slice(0, MAX_VALUE_LENGTH) : undefined,
    message,
  };
}
