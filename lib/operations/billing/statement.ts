import type { Entry } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { monthOfUse } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import { drawsLateFee } from "@/lib/operations/collections/penalties";
import { tariffOf, type Office } from "@/lib/platform/office/office";
import type { Line } from "@/lib/rates/charges/line";
import { costOfMore } from "@/lib/rates/price";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { daysInFullPeriod, UNITS } from "@/lib/rates/terms/units";
import { versionOn } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { billsOf, type Bill } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { entriesOf } from "@/lib/records/ledger/balances";
import { standingOnBill, type Due } from "@/lib/records/standing/standing";
import { lateFee } from "@/lib/rules/late-fee";
import { pricingOf } from "./propose";

/** All that a bill's page, PDF and email say. */
export interface Statement {
  bill: Bill;
  lines: Line[];
  tariff: Tariff;
  version: Version;
  /** The balance just after the bill before this one. */
  previousCents: number;
  /** Payments, fees and corrections between that bill and this one, in order. */
  activity: Entry[];
  dueCents: number;
  /** What of that was already past due, and what falls due when. A plan's later installments are in neither. */
  overdueCents: number;
  dues: Due[];
  lateFeeCents: number;
  /** The live bills for the period before and for a year ago, and the bill that took this one's place. */
  previous?: Bill;
  lastYear?: Bill;
  replacement?: Bill;
  /** What 1,000 more gallons would have added. Not given where use did not set the price. */
  nextThousandCents?: number;
}

/** A deposit that was paid elsewhere is a charge and a credit that cancel, so a bill leaves both out. */
const withoutTakeovers = (entries: Entry[]) =>
  entries.filter(
    (entry, at) => entry.kind !== "opening_deposit" && entries[at + 1]?.kind !== "opening_deposit",
  );

/** What a bill asks for, by its standing when it was issued. Whatever had no date by then is due with it. */
function askedOn(office: Office, bill: Bill, entry: Entry, { policies }: Version) {
  const { overdueCents, dues, undatedCents, debts, money } = standingOnBill(office, bill, entry.id);
  const lastDay = money.dates.lastDayOf(money.dates.bill(bill.id)).date ?? bill.dueDate;
  const own = sumCents(dues.filter(({ date }) => date === lastDay)) + undatedCents;
  // It names each installment that falls due before the next bill is sure to have come.
  const nextBillBy = addDays(lastDay, daysInFullPeriod(office.utility.tariff));
  // A corrected bill's debt is still due, and can still be late, with its original.
  const family = money.dates
    .withOriginals(bill.id)
    .filter(({ dueDate }) => dueDate >= bill.issueDate);
  const atRisk = family.map(({ dueDate }) =>
    debts.filter(
      (debt) => !debt.isOnPlan && debt.dueDate === dueDate && drawsLateFee(policies, debt.charge),
    ),
  );
  return {
    overdueCents,
    dues: [
      ...dues.filter(({ date }) => date !== lastDay && date <= nextBillBy),
      { date: lastDay, cents: own },
    ]
      .filter(({ cents }) => cents > 0)
      .sort((a, b) => a.date.localeCompare(b.date)),
    lateFeeCents: lateFee(
      policies,
      sumCents([...new Set(atRisk.flat())]),
      bill.facts.attributes.class ?? "",
    ),
  };
}

/** The ledger only grows, so the entries before a bill's own always tell the same story. */
export function statementOf(office: Office, account: Account, billId: number): Statement {
  const others = billsOf(office, account);
  const bill = orNotFound(others.find(({ id }) => id === billId));
  const ledger = entriesOf(office, account.id).reverse();
  const before = ledger.slice(
    0,
    ledger.findIndex((e) => e.kind === "bill" && e.billId === bill.id),
  );
  const carried =
    before.findLastIndex(({ kind }) => kind === "bill" || kind === "opening_balance") + 1;
  const dueCents = sumCents(before) + bill.cents;

  const tariff = tariffOf(office, bill.tariffId);
  const version = versionOn(tariff, bill.start);
  const { sewer } = bill.facts;
  const followsUse = !bill.prorated && !bill.facts.byDays && (!sewer || sewer.basis === "actual");
  const pricing = { ...pricingOf(bill), sewerUsage: undefined };
  return {
    bill,
    lines: linesOf(office, bill.id),
    tariff,
    version,
    previousCents: sumCents(before.slice(0, carried)),
    activity: withoutTakeovers(before.slice(carried)),
    dueCents,
    ...askedOn(office, bill, mustExist(ledger[before.length]), version),
    previous: others.find(
      ({ id, end, canceledOn }) => id !== bill.id && end === bill.start && !canceledOn,
    ),
    lastYear: others.find(
      ({ end, canceledOn }) => monthOfUse(end) === monthOfUse(bill.end) - 12 && !canceledOn,
    ),
    replacement: others.find(({ replacesId }) => replacesId === bill.id),
    nextThousandCents: followsUse
      ? costOfMore(version, pricing, UNITS[tariff.unit].step)
      : undefined,
  };
}

/** The gallons that set a bill's price: the use, or on a sewer-only bill its sewer volume. */
export function pricedVolume({ bill, lines }: Statement): string {
  const hasWater = lines.some(({ service }) => service === "water");
  return (!hasWater && bill.facts.sewer?.usage) || bill.usage;
}
