// Law 6 for a whole town: closed months never change, months sum to the year, and each report agrees with the ledger.
import { mustExist } from "@/lib/core/invariant";
import { toDollars } from "@/lib/core/numbers";
import type { Page } from "@/lib/core/paging";
import { reportsOf } from "@/lib/output/reports/catalog";
import { sheetNamed, type SheetName } from "@/lib/output/reports/sheets";
import type { Office } from "@/lib/platform/office/office";
import type { Filter } from "@/lib/platform/sheets/sheet";
import { OWED_IN } from "@/lib/records/ledger/books";
import { lastDayOf } from "@/lib/records/ledger/months";
import { BrokenLaw } from "./life";

const FIXED: SheetName[] = [
  "journal",
  "revenue",
  "aged",
  "franchise",
  "assessment",
  "roll-forward",
  "adjustments",
];

const FIXED_IN_A_CITY: SheetName[] = ["sales-tax", "donations", "by-service"];

const fixedFor = (office: Office) => [
  ...FIXED,
  ...reportsOf(office).flatMap(({ sheet }) => (FIXED_IN_A_CITY.includes(sheet) ? sheet : [])),
];

async function load(office: Office, name: SheetName, span: Filter) {
  return mustExist(sheetNamed(name)).load(office, span);
}

const sumIn = async (office: Office, name: SheetName, column: string, span: Filter) =>
  Number((await load(office, name, span)).sums?.[column] ?? 0);

/** A month's reports as they stand, to be compared later. */
export async function reportsFor(office: Office, month: string): Promise<string[]> {
  const span = { from: `${month}-01`, to: lastDayOf(month) };
  const reports: string[] = [];
  for (const name of fixedFor(office)) reports.push(JSON.stringify(await load(office, name, span)));
  return reports;
}

export async function checkUnchanged(office: Office, filed: Map<string, string[]>): Promise<void> {
  for (const [month, reports] of filed) {
    const now = await reportsFor(office, month);
    const changed = fixedFor(office).find((_, at) => now[at] !== reports[at]);
    if (changed)
      throw new BrokenLaw(6, `the ${changed} report for ${month} has changed since it was closed.`);
  }
}

function agree(what: string, report: number, ledger: number, within = 0): void {
  if (Math.abs(report - ledger) > within)
    throw new BrokenLaw(
      6,
      `${what} is ${toDollars(report)} in its report, and ${toDollars(Math.round(ledger))} in the ledger.`,
    );
}

export async function checkAgainstLedger(
  office: Office,
  filed: Map<string, string[]>,
): Promise<void> {
  const ledger = (query: string) => office.db.$client.prepare<[], number>(query).pluck().get() ?? 0;
  const all = { to: "9999-12-31" };
  const owed = ledger("select total(cents) from entries");
  agree("The closing balance", await sumIn(office, "roll-forward", "closing", all), owed);
  agree("The aged total", await sumIn(office, "aged", "balance", all), owed);
  agree(
    "What was paid",
    await sumIn(office, "roll-forward", "paid", all),
    // A card fee comes in as cash, and pays no bill.
    ledger("select total(cents) from postings where book in ('cash', 'card_fees')"),
  );
  agree(
    "The adjustments",
    await sumIn(office, "adjustments", "cents", all),
    await sumIn(office, "roll-forward", "adjusted", all),
  );
  agree(
    "Revenue",
    await sumIn(office, "revenue", "cents", all),
    ledger("select total(cents) from entries where kind in ('bill', 'cancellation')"),
  );
  const franchise = (await load(office, "franchise", all)).sums;
  agree(
    "The franchise fee",
    Number(franchise?.billed) - Number(franchise?.credited),
    ledger("select -total(cents) from postings where book = 'franchise_payable'"),
  );

  for (const [name, book] of [
    ["sales-tax", OWED_IN.tax],
    ["donations", OWED_IN.donation],
  ] as const) {
    const { rows, sums } = await load(office, name, all);
    agree(
      `What was collected or is unpaid in ${name}`,
      Number(sums?.collected ?? 0) + Number(rows.at(-1)?.unpaid ?? 0),
      ledger(`select -total(cents) from postings where book = '${book}'`),
    );
  }
  agree("The total by service", await sumIn(office, "by-service", "cents", all), owed);

  // What the state is owed is what was booked for it, less its share of whatever is still open.
  const { rows, sums } = await load(office, "assessment", all);
  const settledShare = `select total(-p.cents * 1.0 * (select total(a.cents) from allocations a
      where a.account_id = e.account_id and e.id in (a.credit_id, a.charge_id)) / abs(e.cents))
    from entries e join postings p on p.entry_id = e.id and p.book = 'assessment_payable' where e.cents <> 0`;
  agree("The assessment collected", Number(sums?.collected), ledger(settledShare), rows.length / 2);

  const months = [...filed.keys()];
  const span = { from: `${months[0]}-01`, to: lastDayOf(mustExist(months.at(-1))) };
  for (const [name, column] of [
    ["revenue", "cents"],
    ["assessment", "owed"],
    ["franchise", "collected"],
  ] as const) {
    const parts = [...filed.values()].map((reports) =>
      Number(
        (JSON.parse(mustExist(reports[FIXED.indexOf(name)])) as Page<Record<string, unknown>>)
          .sums?.[column] ?? 0,
      ),
    );
    agree(
      `The sum of the months' ${name}`,
      parts.reduce((a, b) => a + b),
      await sumIn(office, name, column, span),
    );
  }
}
