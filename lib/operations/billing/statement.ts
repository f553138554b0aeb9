import { transaction } from "@/db/connection";
import type { Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { daysBetween, monthOfUse } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import { type Office, tariffOf } from "@/lib/platform/office/office";
import { costOfMore } from "@/lib/rates/price";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import type { Localized } from "@/lib/rates/terms/fields";
import type { Line } from "@/lib/rates/terms/line";
import { UNITS } from "@/lib/rates/terms/units";
import { sewerVolumeOf } from "@/lib/rates/terms/use";
import { versionOn } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { type Bill, billsOf } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { messagesOnBill } from "./bill-messages";
import { entriesOf } from "@/lib/records/ledger/balances";
import { judgeUse } from "@/lib/rules/high-use";
import type { Position } from "@/lib/rules/position";
import type { PastPeriod } from "./inputs";
import { pricingOf } from "./propose";
import { statedPosition } from "./stated-position";
import { gallonsADay, roundDaily } from "./usage-chart";
import { usageHistory } from "./usage-history";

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
  /** Those that came after it was issued and before it went out. */
  since: Entry[];
  /** What it asks for and warns of, as of its mailing day. */
  position: Position;
  /** Up to 13 periods of use, ending with its own. */
  history: PastPeriod[];
  /** Use a day, where that is so far above the usual that it may be a leak. */
  leak?: { now: number; usual: number };
  /** The live bills for the period before and for a year ago, and those that it corrects and is corrected by. */
  previous?: Bill;
  lastYear?: Bill;
  replaced?: Bill;
  replacement?: Bill;
  /** What 1,000 more gallons would have added. Not given where use did not set the price. */
  nextThousandCents?: number;
  /** The office's own words. */
  messages: Localized[];
}

/** A shorter period says too little of the usual use. */
const FEWEST_DAYS = 5;

/** A deposit that was paid elsewhere is a charge and a credit that cancel, so a bill leaves both out. */
const withoutTakeovers = (entries: Entry[]) =>
  entries.filter(
    (entry, at) => entry.kind !== "opening_deposit" && entries[at + 1]?.kind !== "opening_deposit",
  );

function leakIn({ unit }: Tariff, bill: Bill, history: PastPeriod[]): Statement["leak"] {
  if (
    bill.basis === "estimated" ||
    bill.facts.unmetered ||
    daysBetween(bill.start, bill.end) < FEWEST_DAYS
  )
    return undefined;
  const start = bill.facts.spread?.start ?? bill.start;
  const before = history.filter(({ end, basis }) => end <= start && basis !== "estimated");
  const lastYear = before.find(({ end }) => monthOfUse(end) === monthOfUse(bill.end) - 12);
  const now = gallonsADay(bill);
  const verdict = judgeUse(
    { now, recent: before.slice(-3).map(gallonsADay), lastYear: lastYear && gallonsADay(lastYear) },
    Number(UNITS[unit].gallons),
  );
  return verdict?.kind === "possible_leak" ? { now, usual: roundDaily(verdict.usual) } : undefined;
}

/** For a bill that is being printed or emailed. Its position is stored, so that a reprint says the same. */
export const outgoingStatement = (office: Office, account: Account, billId: number) =>
  transaction(office.db, () => statementOf(office, account, billId, { isGoingOut: true }));

/** The ledger only grows, so the entries before a bill's own always tell the same story. */
export function statementOf(
  office: Office,
  account: Account,
  billId: number,
  { isGoingOut = false } = {},
): Statement {
  const others = billsOf(office, account);
  const bill = orNotFound(others.find(({ id }) => id === billId));
  const ledger = entriesOf(office, account.id).reverse();
  const before = ledger.slice(
    0,
    ledger.findIndex((e) => e.kind === "bill" && e.billId === bill.id),
  );
  const carried =
    before.findLastIndex(({ kind }) => kind === "bill" || kind === "opening_balance") + 1;
  const fromOwn = ledger.slice(before.length);
  const position = statedPosition(office, account, bill, fromOwn, isGoingOut);
  const history = usageHistory(office, account, 13, bill.end);

  const tariff = tariffOf(office, bill.tariffId);
  const version = versionOn(tariff, bill.start);
  const { sewer, byDays, unmetered } = bill.facts;
  const followsUse =
    !bill.prorated && !byDays && !unmetered && (!sewer || sewer.basis === "actual" || sewer.isCap);
  const pricing = pricingOf(bill);
  return {
    bill,
    lines: linesOf(office, bill.id),
    tariff,
    version,
    previousCents: sumCents(before.slice(0, carried)),
    activity: withoutTakeovers(before.slice(carried)),
    since: withoutTakeovers(fromOwn.slice(1).filter(({ id }) => id <= position.throughEntryId)),
    position,
    history,
    leak: leakIn(tariff, bill, history),
    messages: messagesOnBill(office, account, bill.issueDate),
    previous: others.find(
      ({ id, end, canceledOn }) => id !== bill.id && end === bill.start && !canceledOn,
    ),
    lastYear: others.find(
      ({ end, canceledOn }) => monthOfUse(end) === monthOfUse(bill.end) - 12 && !canceledOn,
    ),
    replaced: others.find(({ id }) => id === bill.replacesId),
    replacement: others.find(({ replacesId }) => replacesId === bill.id),
    nextThousandCents: followsUse
      ? costOfMore(version, pricing, UNITS[tariff.unit].step)
      : undefined,
  };
}

/** The gallons that set a bill's price: the use, or on a sewer-only bill its sewer volume. */
export function pricedVolume({ bill, lines }: Statement): string {
  const hasWater = lines.some(({ service }) => service === "water");
  return hasWater ? bill.usage : sewerVolumeOf(pricingOf(bill)).toFixed();
}
