// Prices every row of a table by the rate module, with no database. With a `billed` column this is
// the parallel run: what another system charged, beside what the tariff says.
import type { FileRow, Mapping } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { inUnits } from "@/lib/platform/i18n/catalogs";
import { Cells, orRefuse } from "@/lib/platform/tables/cells";
import { countDate, dateOrderOf, type FileOrder } from "@/lib/platform/tables/dates";
import { MAX_CELL_LENGTH } from "@/lib/platform/tables/limits";
import { gapsIn, guessMapping, type Field } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import {
  refuseOtherUnit,
  titleInOtherUnit,
  UNIT_FIELD,
  unitNamedIn,
  wrongUnit,
} from "@/lib/platform/tables/units";
import { rowVetter } from "@/lib/platform/tables/vetting";
import { extraInputsOf, readUse, type Typed, withWinterAverage } from "@/lib/rates/inputs";
import { priceMonth } from "@/lib/rates/price";
import { priceCurveOf, type PriceCurve } from "@/lib/rates/price-curve";
import type { Note, Tariff, Version } from "@/lib/rates/tariff/schema";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import { METERED } from "@/lib/rates/terms/vocabulary";
import { currentVersion, versionOn, winterRuleFor } from "@/lib/rates/versions";

export const PRICE_FIELDS: Field[] = [
  {
    name: "usage",
    label: "Gallons",
    aliases: ["usage ccf", "usage gallons", "use", "consumption", "gallons used"],
    kind: "volume",
    required: true,
  },
  { name: "meter_size", label: "Meter size", aliases: ["size"] },
  {
    name: "class",
    label: "Class",
    aliases: ["cust class", "customer class", "rate class", "customer type"],
  },
  UNIT_FIELD,
  { name: "tariff", label: "Tariff" },
  { name: "period_start", label: "Period start" },
  { name: "billed", label: "Amount billed", aliases: ["billed amount"], kind: "money" },
];

export type PricedRow =
  | { cents: number; billedCents?: number; doubts: Note[]; withoutAverage?: string; error?: never }
  | { error: string };

export interface Pricing {
  /** The tariff that a row names, or the usual one if it names none. */
  tariffFor(name: string | undefined): Tariff;
  today: IsoDate;
  dateOrder?: FileOrder;
  /** Gains each column that some tariff reads. */
  used: Set<number>;
}

export function mapForPricing(table: Table): Mapping {
  const mapping = guessMapping(PRICE_FIELDS, table.headers);
  if (table.question) throw new Refusal(`${table.question} Name each with --sheet.`);
  const gaps = gapsIn(mapping, PRICE_FIELDS, table.headers);
  if (gaps.length > 0)
    throw new Refusal(`${gaps.join(" ")} The headings are: ${table.headers.join(", ")}.`);
  return mapping;
}

/** Real files have few kinds of account, and this many are remembered at a time. */
const MOST_REMEMBERED = 8_000;

function orError<T>(work: () => T): T | { error: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unpriceable) return { error: error.message };
    if (!(error instanceof Refusal)) throw error;
    return { error: error.field ? `${error.field}: ${error.message}` : error.message };
  }
}

/** With no `winter_average`, a row is priced as an account with no winter's history is. */
function priceTyped(tariff: Tariff, version: Version, typed: Typed) {
  const use = orRefuse(readUse(tariff, version, typed));
  const fallback = typed.winter_average ? undefined : winterRuleFor(version, use)?.without_history;
  const typical = fallback === "actual" ? undefined : fallback;
  const averaged = withWinterAverage(version, use, typical);
  const { cents, doubts } = priceMonth(version, averaged);
  let curve: PriceCurve | undefined;
  return {
    cents,
    doubts,
    withoutAverage: fallback && (typical ? inUnits(tariff, typical) : "its own use"),
    /** The cents of a row that differs only in its use. */
    centsAt: (usage: string) => (curve ??= priceCurveOf(version, averaged))(usage),
  };
}

function pricerFor(
  tariff: Tariff,
  table: Table,
  usual: Mapping,
  { today, dateOrder, used }: Pricing,
) {
  const extras = new Set([
    METERED,
    ...tariff.versions.flatMap((version) => extraInputsOf(tariff, version)),
  ]);
  const fields = [
    ...Object.entries(tariff.attributes).map(([name, { label }]) => ({ name, label: label.en })),
    ...[...extras]
      .filter((name) => !tariff.attributes[name])
      .map((name) => ({ name, label: name })),
  ];
  const isNumber = (name: string) =>
    tariff.attributes[name]?.values.length === 0 || /(usage|average)$/.test(name);
  const mapping = { columns: { ...guessMapping(fields, table.headers).columns, ...usual.columns } };
  const { billed, ...inputs } = mapping.columns;
  const termColumns = Object.values(inputs).filter((column) => column !== inputs.usage);
  const remembered = new Map<string, ReturnType<typeof price>>();
  const heading = table.headers[mapping.columns.usage ?? -1] ?? "";
  const unit = unitNamedIn(heading) ?? tariff.unit;
  // OWRS calls the column usage_ccf, whatever its unit is.
  if (unit !== tariff.unit && (unit !== "ccf" || tariff.unit === "gallon"))
    throw new Refusal(wrongUnit(`The column "${heading}"`, tariff.unit));
  const byTitle = titleInOtherUnit(table, tariff.unit);
  if (byTitle) throw new Refusal(byTitle);
  for (const column of Object.values(mapping.columns)) used.add(column);

  function price(cells: Cells) {
    refuseOtherUnit(cells, tariff.unit);
    const start = cells.maybe("period_start", cells.date);
    const version = start ? versionOn(tariff, start) : currentVersion(tariff, today);
    const typed: Record<string, string | undefined> = {};
    for (const name in inputs)
      typed[name] = isNumber(name)
        ? cells.numeral(name)
        : /(^|_)size$/.test(name)
          ? cells.meterSize(name)
          : cells.optional(name);
    return priceTyped(tariff, version, typed);
  }

  return (row: FileRow): PricedRow => {
    const cells = new Cells(table, mapping, row, { dateOrder });
    let key = "";
    for (const column of termColumns) key += `${row.cells[column] ?? ""}\0`;
    let alike = remembered.get(key);
    let cents = alike?.centsAt(cells.numeral("usage") ?? "");
    if (!alike || cents === undefined) {
      const priced = price(cells);
      if (remembered.size >= MOST_REMEMBERED) remembered.clear();
      if (!alike) remembered.set(key, priced);
      [alike, cents] = [priced, priced.cents];
    }
    const billedCents = billed === undefined ? undefined : cells.maybe("billed", cells.cents);
    return { cents, billedCents, doubts: alike.doubts, withoutAverage: alike.withoutAverage };
  };
}

/** Returns a function that prices one row. A row that cannot be priced gets the reason instead. */
export function rowPricer(table: Table, mapping: Mapping, pricing: Pricing) {
  const vet = rowVetter(
    table,
    mapping,
    PRICE_FIELDS.map((field) => ({ ...field, longest: MAX_CELL_LENGTH })),
  );
  const pricers = new Map<Tariff, (row: FileRow) => PricedRow>();
  return (row: FileRow): PricedRow =>
    orError(() => {
      const cells = new Cells(table, mapping, row);
      vet(cells);
      const tariff = pricing.tariffFor(cells.optional("tariff"));
      let pricer = pricers.get(tariff);
      if (!pricer) pricers.set(tariff, (pricer = pricerFor(tariff, table, mapping, pricing)));
      return pricer(row);
    });
}

/** The order of day and month in the file's dates, which takes a pass of its own if it has any. */
export async function dateOrderIn(
  table: Table,
  { columns }: Mapping,
): Promise<FileOrder | undefined> {
  const [column, dates] = [columns.period_start, new Map<string, number>()];
  if (column === undefined) return undefined;
  for await (const batch of table.batches())
    for (const { cells } of batch) countDate(dates, cells[column] ?? "");
  return dateOrderOf(dates);
}
