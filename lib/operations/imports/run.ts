import { snapshot } from "@/db/connection";
import type { FileRow, ImportOutcome, Mapping, Rejection } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { rowName, type Table } from "@/lib/platform/tables/rows";
import { withSplits } from "@/lib/platform/tables/splits";
import { rowVetter } from "@/lib/platform/tables/vetting";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import type { Claim, Importer, ImportOptions, ImportProgress, Step } from "./importer";
import { ProblemList, rejectionOf, REJECTIONS_KEPT } from "./rejections";
import { PUBLISH_FIRST, survey } from "./survey";
import { TotalsKeeper } from "./totals";

/** Remembers what earlier rows claimed. Says whether a step only repeats them. */
function claimKeeper() {
  const earlier = new Map<Claim["key"], { value: string; row: string }>();
  return ({ claims }: Step, row: FileRow): boolean => {
    const fresh = claims.filter(({ key, value, about }) => {
      const claim = earlier.get(key);
      if (claim && claim.value !== value)
        throw new Refusal(`This disagrees with row ${claim.row} about ${about}.`);
      return !claim;
    });
    for (const { key, value } of fresh) earlier.set(key, { value, row: rowName(row) });
    return fresh.length === 0;
  };
}

function count(outcome: ImportOutcome, { write, isQueued, cents = 0 }: Step): void {
  outcome[write ? "added" : "unchanged"] += 1;
  if (!write) return;
  outcome.cents += cents;
  if (!isQueued) return;
  outcome.queued = (outcome.queued ?? 0) + 1;
  outcome.queuedCents = (outcome.queuedCents ?? 0) + cents;
}

/**
 * Checks each row and, unless this is a dry run, writes the good ones, a batch to a transaction.
 * Yields the tally so far and each batch's rejected rows.
 */
export async function* runImport(
  office: Office,
  importer: Importer,
  file: Table,
  mapping: Mapping,
  { dryRun, fixes }: ImportOptions,
): ImportProgress {
  const table = withSplits(file, mapping.splits);
  if ("run" in importer) return yield* importer.run(office, table, mapping, { dryRun, fixes });
  const fields = importer.fields(office, table.headers);
  const { rows, dateOrder, notices, ...facts } = await survey(importer, fields, table, mapping);
  if (rows === 0) throw new Refusal("The file has headings but no rows.");
  if (isPlaceholder(office.version)) notices.unshift(PUBLISH_FIRST);

  const outcome: ImportOutcome = {
    rows,
    added: 0,
    unchanged: 0,
    rejected: 0,
    cents: 0,
    firstRejections: [],
  };
  const [vet, check] = [
    rowVetter(table, mapping, fields),
    importer.begin(office, { ...facts, headers: table.headers, mapping }),
  ];
  const [isRepeat, problems] = [claimKeeper(), new ProblemList()];
  const totals = new TotalsKeeper(fields, mapping, importer.isByAccount);
  const remarks = new Map<string, number>();
  const remark = (text: string) => remarks.set(text, (remarks.get(text) ?? 0) + 1);

  // Without its first row, a further meter's row could open the account with no main meter or balance.
  const firstRejected = new Map<string, string>();

  function stepFor(cells: Cells, batch: FileRow[]): Step {
    const firstRow = firstRejected.size > 0 && firstRejected.get(cells.given("account"));
    if (firstRow)
      throw new Refusal(`This waits for the account's first row, row ${firstRow}, to be fixed.`);
    vet(cells);
    const step = check(cells, batch);
    if (isRepeat(step, cells.row)) step.write = undefined;
    return step;
  }

  function take(row: FileRow, _index: number, batch: FileRow[]): Rejection[] {
    const fix = fixes?.[rowName(row)];
    const isLeftOut = fix === "left_out";
    const context = {
      dateOrder,
      timeZone: office.utility.tariff.time_zone,
      fixes: isLeftOut ? undefined : fix,
    };
    const cells = new Cells(table, mapping, row, context);
    const isTotals = totals.isTotalsRow(cells);
    let step: Step | undefined;
    try {
      if (isTotals) totals.check(cells);
      else if (!isLeftOut) step = stepFor(cells, batch);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const account = cells.given("account");
      if (importer.isByAccount && account && !isTotals && !totals.has(account))
        firstRejected.set(account, rowName(row));
      if (!isTotals) totals.add(cells, "left");
      if (!isLeftOut) {
        const field = fields.find(({ name }) => name === error.field);
        const rejection = rejectionOf(error, cells, field);
        problems.add(rejection, field, account.slice(0, 40));
        return [rejection];
      }
    }
    if (!isTotals) totals.add(cells, step ? "taken" : "left");
    if (isLeftOut) outcome.leftOut = (outcome.leftOut ?? 0) + 1;
    else if (!step) {
      outcome.rows -= 1;
      remark("Rows of totals, checked against the rest and not imported");
    } else {
      step.onTaken?.();
      step.remarks?.forEach(remark);
      if (!dryRun) step.write?.();
      count(outcome, step);
    }
    return [];
  }

  for await (const batch of table.batches()) {
    const takeAll = () => batch.flatMap(take);
    const rejections = dryRun
      ? snapshot(office.db, takeAll)
      : changeAccounts(office, () => importer.inBulk?.(office, takeAll) ?? takeAll());
    outcome.rejected += rejections.length;
    outcome.firstRejections.push(
      ...rejections.slice(0, REJECTIONS_KEPT - outcome.firstRejections.length),
    );
    outcome.problems = problems.all;
    outcome.totals = totals.totals;
    outcome.notices = [
      ...notices,
      ...[...remarks].map(([text, times]) => `${text}: ${english.number(times)}.`),
    ];
    yield { outcome, rejections };
  }
}
