import type { Mapping } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Cells } from "./cells";
import { MAX_VALUE_LENGTH } from "./limits";
import { type Field, usedColumns } from "./mapping";
import { columnName, isBlank, type Table } from "./rows";

// Looks at a row for the marks that a spreadsheet or a slip leaves on a value that still seems sound.

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";

const MADE_A_DATE = new RegExp(
  `^(\\d\\d?-${MONTH}(-\\d{2,4})?|${MONTH}-\\d{2,4}|\\d\\d?/\\d\\d?/\\d{4})$`,
  "i",
);
const MADE_A_POWER = /^\d(\.\d+)?E\+\d+$|^\d\.\d+E\d+$/i;

function refuseIfChanged(cells: Cells, { name }: Field, column: number): void {
  const text = cells.given(name);
  const isDated = cells.row.dated?.includes(column) && !cells.isFixed(name);
  const into = MADE_A_POWER.test(text)
    ? "a rounded number"
    : (isDated || MADE_A_DATE.test(text)) && "a date";
  if (into)
    throw new Refusal(
      `A spreadsheet has changed this into ${into}, "${text}". Use the file as it was exported, or format the column as text and enter it again.`,
      name,
    );
}

/** `1,234.50` with no quotes is two values, and the second lands in the next column. */
function refuseIfCutAtComma(
  { row: { cells }, table }: Cells,
  { name }: Field,
  column: number,
): void {
  const [first = "", second = ""] = [cells[column]?.trim(), cells[column + 1]?.trim()];
  if (
    table.isCommaSeparated &&
    /^[-($]*[1-9]\d{0,2}$/.test(first) &&
    /^(\d{3}\.\d\d\)?|000)$/.test(second)
  )
    throw new Refusal(
      `"${first},${second}" may be one number, cut at its comma. A value with a comma in it needs quotes.`,
      name,
    );
}

function refuseIfCreditApart({ row, table }: Cells, { name }: Field, column: number): void {
  const isSign = /dr\W?cr|cr\W?dr|^d\W?c$|^c\W?d$|sign|debit/i.test(
    table.headers[column + 1] ?? "",
  );
  if (
    (isSign ? /^(c|cr\.?|credit|-)$/i : /^(cr|credit)\.?$/i).test(
      row.cells[column + 1]?.trim() ?? "",
    )
  )
    throw new Refusal(
      `${columnName(table, column + 1)}, which is not used, marks this as a credit (CR). Join the two columns, or write it with a minus.`,
      name,
    );
}

/** Returns a check of each row, which refuses by throwing. */
export function rowVetter(table: Table, mapping: Mapping, fields: readonly Field[]) {
  const used = usedColumns(mapping);
  const mapped = fields.flatMap((field) => {
    const column = mapping.columns[field.name];
    return column === undefined ? [] : { field, column };
  });
  const checks = mapped.map(({ field, column }) => {
    const next = mapped.find((other) => other.column === column + 1)?.field;
    const isNumber = field.kind === "money" || field.kind === "volume";
    const own = [
      field.kind === "identifier" && refuseIfChanged,
      isNumber &&
        (next ? next.kind !== "money" && next.kind !== "volume" : !table.headers[column + 1]) &&
        refuseIfCutAtComma,
      field.kind === "money" && !used.includes(column + 1) && refuseIfCreditApart,
    ].filter((check) => check !== false);
    const isAsInFile =
      field.kind !== "code" && !mapping.joins?.[field.name] && !mapping.replacements?.[field.name];
    return { field, column, own, isAsInFile };
  });
  const width = table.headers.length;

  return (cells: Cells): void => {
    const { row } = cells;
    if (row.cells.length > width && !isBlank(row.cells.slice(width)))
      throw new Refusal(
        `The row has more values than the ${width} headings.` +
          (table.isCommaSeparated
            ? ' A value with a comma in it needs quotes, as in "12,500".'
            : ""),
      );
    for (const { field, column, own, isAsInFile } of checks) {
      const { name, kind, longest = MAX_VALUE_LENGTH } = field;
      const isShort =
        isAsInFile && !cells.isFixed(name) && (row.cells[column]?.length ?? 0) <= longest;
      const text = isShort ? "" : cells.given(name);
      if (text.length > longest)
        throw new Refusal(
          `This is over the limit of ${longest.toLocaleString("en-US")} characters.`,
          name,
        );
      if (kind === "code" && text && !cells.meaningOf(name))
        throw new Refusal(
          `Nothing says what the code "${text}" means. Upload the file under Imports to say.`,
          name,
        );
      for (const check of own)
        if (check === refuseIfChanged || !cells.isFixed(name)) check(cells, field, column);
    }
  };
}
