import type { Glimpse, Mapping } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { MAX_VALUE_LENGTH } from "@/lib/platform/tables/limits";
import type { Table } from "@/lib/platform/tables/rows";
import { withSplits } from "@/lib/platform/tables/splits";
import { guessColumns, questionsAbout } from "./columns";
import type { Importer } from "./importer";
import { TotalsKeeper } from "./totals";

// What the pages show of a file before it is checked.

const [ROWS_SHOWN, SAMPLES, ROWS_SAMPLED, LONGEST_SHOWN] = [5, 3, 2000, 200];

/** A column with more is not one of codes. */
export const MOST_CODES = 200;

const masked = (text: string) => text && `••••${text.slice(-2)}`;

export async function glimpseOf(
  office: Office,
  importer: Importer,
  file: Table,
  mapping: Mapping,
): Promise<Glimpse> {
  const table = withSplits(file, mapping.splits);
  const fields = importer.fields(office, table.headers);
  const mapped = fields.filter(({ name }) => name in mapping.columns);
  // A bank account stays hidden even while its column is set to be left out.
  const secret = [mapping, guessColumns(office, importer, table)].flatMap(({ columns }) =>
    fields.flatMap(({ name, isSecret }) => (isSecret ? (columns[name] ?? []) : [])),
  );
  const shown = (text: string, column: number) =>
    secret.includes(column) ? masked(text) : text.slice(0, LONGEST_SHOWN);
  const codes = new Map(
    mapped
      .filter(({ kind }) => kind === "code")
      .map(({ name }) => [name, new Map<string, number>()]),
  );
  const samples = table.headers.map(() => new Set<string>());
  const totals = new TotalsKeeper(fields, mapping);
  const rows: string[][] = [];
  let seen = 0;

  for await (const batch of table.batches()) {
    for (const row of batch) {
      const cells = new Cells(table, mapping, row);
      if (totals.isTotalsRow(cells)) continue;
      if (rows.length < ROWS_SHOWN) rows.push(row.cells.slice(0, table.headers.length).map(shown));
      if (seen++ < ROWS_SAMPLED)
        for (const [column, values] of samples.entries())
          if (values.size < SAMPLES && row.cells[column]?.trim())
            values.add(shown(row.cells[column].trim(), column));
      for (const [field, counts] of codes) {
        const code = cells.given(field).toUpperCase().slice(0, MAX_VALUE_LENGTH);
        if (code && counts.size <= MOST_CODES) counts.set(code, (counts.get(code) ?? 0) + 1);
      }
    }
    if (seen >= ROWS_SAMPLED && codes.size === 0) break;
  }

  const tooMany = mapped.filter(({ name }) => (codes.get(name)?.size ?? 0) > MOST_CODES);
  return {
    headers: table.headers,
    rows,
    samples: samples.map((values) => [...values]),
    codes: Object.fromEntries(
      [...codes].map(([field, counts]) => [
        field,
        [...counts].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })),
      ]),
    ),
    sheets: table.sheets,
    questions: [
      ...questionsAbout(office, importer, file, mapping),
      ...tooMany.map(
        ({ label }) =>
          `The column for "${label}" is over the limit of ${MOST_CODES} different codes.`,
      ),
    ],
  };
}

export const hasUnknownCodes = ({ codes = {} }: Glimpse, mapping: Mapping) =>
  Object.entries(codes).some(([field, all]) =>
    all.some(([code]) => !Object.hasOwn(mapping.codes?.[field] ?? {}, code)),
  );
