import type { Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { monthOfUse } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import { tariffOf, type Office } from "@/lib/platform/office/office";
import type { Line } from "@/lib/rates/charges/line";
import { costOfMore } from "@/lib/rates/price";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { UNITS } from "@/lib/rates/terms/units";
import { versionOn } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { billsOf, type Bill } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { entriesOf } from "@/lib/records/ledger/balances";
import type { Standing } from "@/lib/records/standing/standing";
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

/** The ledger only grows, so the entries before a bill's own always tell the same story. */
export function statementOf(
  office: Office,
  account: Account,
  billId: number,
  { bills: others, entries }: Pick<Standing, "bills" | "entries"> = {
    bills: billsOf(office, account),
    entries: entriesOf(office, account.id),
  },
): Statement {
  const bill = orNotFound(others.find(({ id }) => id === billId));
  const ledger = entries.toReversed();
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
  const followsUse = !bill.prorated && (!sewer || sewer.basis === "actual");
  const pricing = { ...pricingOf(bill), sewerUsage: undefined };
  return {
    bill,
    lines: linesOf(office, bill.id),
    tariff,
    version,
    previousCents: sumCents(before.slice(0, carried)),
    activity: withoutTakeovers(before.slice(carried)),
    dueCents,
    lateFeeCents: lateFee(version.policies, Math.min(bill.cents, dueCents), account.class),
    previous: others.find(({ end, canceledOn }) => end === bill.start && !canceledOn),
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
