// Imports hourly reads. The whole file is read first and kept compactly, and then each meter is written and checked for leaks once.
import { snapshot, transaction } from "@/db/connection";
import type { ImportOutcome, Mapping, Rejection } from "@/db/schema";
import { HOUR } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { Refusal } from "@/lib/core/refusal";
import { sendHourlyAlerts } from "@/lib/operations/hourly/alerts";
import { readStorer } from "@/lib/operations/hourly/store";
import { english } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { Cells } from "@/lib/platform/tables/cells";
import { DAY_FIRST, type FileOrder } from "@/lib/platform/tables/dates";
import { rowName, type Table } from "@/lib/platform/tables/rows";
import type { IncomingRead } from "@/lib/records/intervals/merge";
import type { HourlyMeter } from "@/lib/records/intervals/meters";
import type { BulkImporter, ImportOptions, ImportProgress } from "./importer";
import { INTERVAL_FIELDS, intervalReader, type IntervalRow } from "./interval-rows";
import { ProblemList, rejectionOf, REJECTIONS_KEPT } from "./rejections";
import { survey } from "./survey";

/** A file's reads, as three numbers each, by meter. */
class ReadsByMeter {
  readonly meters = new Map<number, { meter: HourlyMeter; last: number }>();
  private readonly blocks: Float64Array[] = [];
  private size = 0;
  private static readonly BLOCK = 30_000;

  add({ meter, at, orAt, count, isEstimated }: IntervalRow): void {
    const own =
      this.meters.get(meter.meterId) ??
      rowFor(this.meters, meter.meterId, () => ({ meter, last: -1 }));
    const place = this.size % ReadsByMeter.BLOCK;
    if (place === 0) this.blocks.push(new Float64Array(ReadsByMeter.BLOCK));
    const block = mustExist(this.blocks.at(-1));
    block[place] = 4 * at + (orAt ? 2 : 0) + Number(isEstimated);
    block[place + 1] = count;
    // Each read points to its meter's one before.
    block[place + 2] = own.last;
    own.last = this.size;
    this.size += 3;
  }

  from(last: number): IncomingRead[] {
    const reads: IncomingRead[] = [];
    for (let index = last; index >= 0;) {
      const [block, place] = [
        mustExist(this.blocks[Math.floor(index / ReadsByMeter.BLOCK)]),
        index % ReadsByMeter.BLOCK,
      ];
      const marked = mustExist(block[place]);
      const at = Math.floor(marked / 4);
      reads.push({
        at,
        count: mustExist(block[place + 1]),
        isEstimated: marked % 2 === 1,
        orAt: marked % 4 >= 2 ? at + HOUR : undefined,
      });
      index = mustExist(block[place + 2]);
    }
    return reads.reverse();
  }
}

/** Only dates such as 03/04/2026 need a pass of their own, to find which number is the month. */
async function dateOrderIn(table: Table, mapping: Mapping): Promise<FileOrder | undefined> {
  const column = mapping.columns.date ?? mapping.columns.time ?? -1;
  for await (const batch of table.batches()) {
    if (mapping.dateOrder || !batch.some(({ cells }) => /^\s*\d\d?[/.-]/.test(cells[column] ?? "")))
      return mapping.dateOrder;
    break;
  }
  return (await survey({}, INTERVAL_FIELDS, table, mapping)).dateOrder;
}

const READS_AT_ONCE = 60_000;

async function* run(
  office: Office,
  table: Table,
  mapping: Mapping,
  { dryRun, fixes }: ImportOptions,
): ImportProgress {
  const order = await dateOrderIn(table, mapping);
  const [held, halves, problems] = [new ReadsByMeter(), new Set<number>(), new ProblemList()];
  const readRow = intervalReader(office, table, mapping, order, halves);
  const outcome: ImportOutcome = {
    rows: 0,
    added: 0,
    unchanged: 0,
    rejected: 0,
    cents: 0,
    firstRejections: [],
  };
  let [missing, leftOut] = [0, 0];

  for await (const batch of table.batches()) {
    const rejections: Rejection[] = [];
    for (const row of batch) {
      const fix = fixes?.[rowName(row)];
      const cells = new Cells(
        table,
        mapping,
        row,
        fix && fix !== "left_out" ? { fixes: fix } : undefined,
      );
      try {
        const read = fix !== "left_out" && readRow(cells);
        if (read) held.add(read);
        else if (read === false) leftOut++;
        else missing++;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const field = INTERVAL_FIELDS.find(({ name }) => name === error.field);
        rejections.push(rejectionOf(error, cells, field));
        problems.add(mustExist(rejections.at(-1)), field, undefined);
      }
    }
    outcome.rows += batch.length;
    outcome.rejected += rejections.length;
    outcome.firstRejections.push(
      ...rejections.slice(0, REJECTIONS_KEPT - outcome.firstRejections.length),
    );
    yield { outcome, rejections };
  }
  if (outcome.rows === 0) throw new Refusal("The file has headings but no rows.");

  if (!dryRun && held.meters.size > 0 && !office.utility.settings.hourly) {
    changeSettings(office, { hourly: USUAL_HOURLY });
    office = { ...office, utility: openOffice(office, office.utility.id).utility };
  }
  const store = readStorer(office, { dryRun });
  const waiting = [...held.meters.values()].sort((a, b) => b.meter.meterId - a.meter.meterId);
  while (waiting.length > 0) {
    (dryRun ? snapshot : transaction)(office.db, () => {
      for (let done = 0, next; done < READS_AT_ONCE && (next = waiting.pop());) {
        const reads = held.from(next.last);
        done += reads.length;
        // Half of a compound meter would be taken for the whole.
        if (halves.has(next.meter.meterId)) {
          leftOut += reads.length;
          continue;
        }
        const added = Math.min(reads.length, store(next.meter, reads));
        outcome.added += added;
        outcome.unchanged += reads.length - added;
      }
    });
    yield { outcome, rejections: [] };
  }
  const alerts = sendHourlyAlerts(office);
  while (!dryRun && !alerts.next().done) yield { outcome, rejections: [] };

  const causes = problems.all.map(
    ({ count, examples: [first] }) =>
      `Rejected ${english.number(count)} like row ${first?.row}: ${first?.message}`,
  );
  const notices = [
    order === "day_first" && DAY_FIRST,
    missing > 0 && `Rows with no reading, which stay missing: ${english.number(missing)}.`,
    halves.size > 0 &&
      `Compound meters whose low side is left out too: ${english.number(halves.size)}.`,
    ...(outcome.rejected > 1 ? causes : []),
  ].filter((notice) => notice !== false);
  yield {
    outcome: {
      ...outcome,
      rows: outcome.rows - missing,
      leftOut: leftOut || undefined,
      problems: problems.all,
      notices,
    },
    rejections: [],
  };
}

export const intervalsImporter: BulkImporter = {
  title: "Hourly reads",
  description:
    "Interval reads from BEACON’s range export, a Sensus CMEP file, or any table of meters, times and register readings.",
  fields: () => INTERVAL_FIELDS,
  run,
};
