// Prices every row of a table by the rate module, with no database. With a `billed` column this is
// the parallel run: what another system charged, beside what the tariff says.
import { readUse } from "@/lib/rates/inputs";
import { Unpriceable } from "@/lib/rates/attributes";
import { priceMonth } from "@/lib/rates/price";
import type { IsoDate } from "@/lib/rates/period";
import type { Note, Tariff } from "@/lib/rates/tariff/schema";
import { currentVersion, versionOn } from "@/lib/rates/versions";
import { Refusal } from "@/lib/refusal";
import { Cells, orRefuse } from "@/lib/tables/cells";
import { gapsIn, guessMapping, type Field, type Mapping } from "@/lib/tables/mapping";
import type { Row, Table } from "@/lib/tables/rows";

export const PRICE_FIELDS: Field[] = [
  {
    name: "usage",
    label: "Gallons",
    aliases: ["usage ccf", "usage gallons", "use", "consumption", "gallons used"],
    required: true,
  },
  { name: "meter_size", label: "Meter size", aliases: ["size"] },
  { name: "class", label: "Class", aliases: ["cust class", "customer class", "rate class"] },
  { name: "tariff", label: "Tariff" },
  { name: "period_start", label: "Period start" },
  { name: "billed", label: "Amount billed", aliases: ["billed amount"] },
];

export type PricedRow = { row: Row } & (
  { cents: number; billedCents?: number; doubts: Note[]; error?: never } | { error: string }
);

export interface Pricing {
  /** The tariff that a row names, or the usual one if it names none. */
  tariffFor(name: string | undefined): Tariff;
  today: IsoDate;
}

export function mapForPricing(table: Table): Mapping {
  const mapping = guessMapping(PRICE_FIELDS, table.headers);
  const gaps = gapsIn(mapping, PRICE_FIELDS, table.headers);
  if (gaps.length > 0)
    throw new Refusal(`${gaps.join(" ")} The headings are: ${table.headers.join(", ")}.`);
  return mapping;
}

/** Returns a function that prices one row. A row that cannot be priced gets the reason instead. */
export function rowPricer(table: Table, mapping: Mapping, { tariffFor, today }: Pricing) {
  const mappings = new Map<Tariff, Mapping>();

  function withAttributes(tariff: Tariff): Mapping {
    const fields = Object.entries(tariff.attributes).map(([name, { label }]) => ({
      name,
      label: label.en,
    }));
    const columns = { ...guessMapping(fields, table.headers).columns, ...mapping.columns };
    mappings.set(tariff, { columns });
    return { columns };
  }

  function price(row: Row): PricedRow {
    const tariff = tariffFor(new Cells(table, mapping, row).optional("tariff"));
    const cells = new Cells(table, mappings.get(tariff) ?? withAttributes(tariff), row);
    const start = cells.maybe("period_start", cells.date);
    const version = start ? versionOn(tariff, start) : currentVersion(tariff, today);

    const typed: Record<string, string | undefined> = { usage: cells.numeral("usage") };
    for (const name of ["meter_size", "class", ...Object.keys(tariff.attributes)]) {
      typed[name] = cells.optional(name);
    }
    const { cents, doubts } = priceMonth(version, orRefuse(readUse(tariff, version, typed)));
    return { row, cents, doubts, billedCents: cells.maybe("billed", cells.cents) };
  }

  return (row: Row): PricedRow => {
    try {
      return price(row);
    } catch (error) {
      if (error instanceof Unpriceable) return { row, error: error.message };
      if (!(error instanceof Refusal)) throw error;
      return { row, error: error.field ? `${error.field}: ${error.message}` : error.message };
    }
  };
}
