import { localDate } from "@/lib/core/calendar";
import { toDollars } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import {
  dateOrderIn,
  mapForPricing,
  PRICE_FIELDS,
  rowPricer,
  type PricedRow,
} from "@/lib/operations/imports/price-table";
import { systemClock } from "@/lib/platform/host/system-clock";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { toCsv } from "@/lib/platform/tables/csv";
import { DAY_FIRST } from "@/lib/platform/tables/dates";
import { openTable } from "@/lib/platform/tables/open";
import { rowName, sheetNotices } from "@/lib/platform/tables/rows";
import { isTotalsLabel } from "@/lib/platform/tables/totals-label";
import type { Note, Tariff } from "@/lib/rates/tariff/schema";
import { rereadable } from "../input";
import { fail, print, printStatus } from "../output";

/** Loads each tariff once, and remembers one that is broken too. */
function tariffLoader(usual: string | undefined) {
  const loaded = new Map<string, Tariff | Refusal>();
  function load(name: string): Tariff | Refusal {
    try {
      return loadTariff(name).tariff;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }
  return (name = usual): Tariff => {
    if (!name) throw new Refusal("This row names no tariff, and --tariff was not given.", "tariff");
    const tariff = loaded.get(name) ?? load(name);
    loaded.set(name, tariff);
    if (tariff instanceof Refusal) throw tariff;
    return tariff;
  };
}

/** Its `total`, `error` and `difference`. */
function resultsOf(priced: PricedRow): string[] {
  if (priced.error !== undefined) return ["", priced.error, ""];
  const { cents, billedCents } = priced;
  return [toDollars(cents), "", billedCents === undefined ? "" : toDollars(billedCents - cents)];
}

/** A file that was priced before has `total` and `error` side by side, and gets them afresh. */
function ownColumns(headers: string[]): number[] {
  const first = headers.findLastIndex(
    (heading, at) => heading === "total" && headers[at + 1] === "error",
  );
  const count = first < 0 ? 0 : headers[first + 2] === "difference" ? 3 : 2;
  return [...headers.keys()].filter((at) => at < first || at >= first + count);
}

export async function price(
  file: string,
  options: { tariff?: string; sheet?: string[] },
): Promise<void> {
  const tariffFor = tariffLoader(options.tariff);
  const today = localDate(
    systemClock(),
    options.tariff ? tariffFor().time_zone : "America/Chicago",
  );
  const layout = options.sheet && { sheets: options.sheet };
  const table = await openTable(await rereadable(file), { fields: PRICE_FIELDS, layout, today });
  const mapping = mapForPricing(table);
  if (!options.tariff && !("tariff" in mapping.columns)) {
    throw new Refusal('Give --tariff, or a column headed "tariff".');
  }

  const added = ["total", "error", ...("billed" in mapping.columns ? ["difference"] : [])];
  const kept = ownColumns(table.headers);
  const headingOf = (at: number) => table.headers[at] ?? "";
  // The user's own `total` stays, and must not be taken for ours.
  await print(
    toCsv([
      [
        ...kept.map(headingOf).map((name) => (added.includes(name) ? `given_${name}` : name)),
        ...added,
      ],
    ]),
  );

  const dateOrder = await dateOrderIn(table, mapping);
  for (const notice of [...sheetNotices(table), ...(dateOrder === "day_first" ? [DAY_FIRST] : [])])
    printStatus(notice);
  const used = new Set(Object.values(mapping.columns));
  const priceRow = rowPricer(table, mapping, { tariffFor, today, dateOrder, used });
  const doubts = new Set<Note>();
  const withoutAverage = new Map<string, number>();
  const errors: string[] = [];
  let refused = 0;
  for await (const batch of table.batches()) {
    const rows = batch.map((row) => {
      const cells = kept.map((at) => row.cells[at]);
      if (row.cells.includes("") && isTotalsLabel(row.cells[0] ?? ""))
        return cells.concat(added.map(() => ""));
      const priced = priceRow(row);
      if (priced.error === undefined) {
        priced.doubts.forEach((note) => doubts.add(note));
        const volume = priced.withoutAverage;
        if (volume) withoutAverage.set(volume, (withoutAverage.get(volume) ?? 0) + 1);
      } else if (++refused <= 10) errors.push(`Row ${rowName(row)}: ${priced.error}`);
      cells.push(...resultsOf(priced).slice(0, added.length));
      return cells;
    });
    await print(toCsv(rows));
  }

  const unused = kept.filter((at) => !used.has(at) && headingOf(at));
  if (unused.length > 0)
    printStatus(
      `Columns that are kept, and not used for the price: ${unused.map(headingOf).join(", ")}.`,
    );
  for (const { section, printed, why } of doubts) {
    printStatus(`Warning: priced at a doubtful figure. §${section} prints ${printed} ${why}`);
  }
  for (const [volume, rows] of withoutAverage)
    printStatus(
      `Warning: rows with no winter_average: ${rows}. Each has its sewer priced on ${volume}, as for an account with no history.`,
    );
  if (refused > 0)
    fail([...errors, `Rows not priced: ${refused}. See the error column.`].join("\n"));
}
