// What makes a period's use worth a second look. Each check says why, in words for staff.
import type { ExceptionKind, Settings } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { Utility } from "@/lib/platform/office/office";
import { billsIn, longDays } from "@/lib/rates/charges/period-length";
import { isOnVolume, type Charge } from "@/lib/rates/kinds/registry";
import { isWaterRate } from "@/lib/rates/kinds/volume";
import { attributesOfCharge } from "@/lib/rates/questions";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { daysInFullPeriod, type Measures, UNITS } from "@/lib/rates/terms/units";
import { takes, usualMeterOf, volumeOn } from "@/lib/rates/terms/use";
import { METERED } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { inPosition, meterName } from "@/lib/records/meters/positions";
import type { BillingInputs, PastPeriod } from "./inputs";
import type { Metered, ProposedBill } from "./propose";

/** `holds` keeps the account out of the run; `acceptable` lets staff say that the use is real. */
export const EXCEPTIONS = {
  missing: { title: "Missing read", holds: true, acceptable: false },
  backward: { title: "Read went backward", holds: true, acceptable: false },
  tariff: { title: "Cannot be priced", holds: true, acceptable: false },
  over_deducted: { title: "More deducted than used", holds: true, acceptable: true },
  unbilled: { title: "Use with no water service", holds: true, acceptable: true },
  unpriced: { title: "Use that no charge prices", holds: false, acceptable: true },
  unmetered: { title: "Water with no meter", holds: false, acceptable: true },
  tenfold: { title: "Tenfold after a swap", holds: true, acceptable: true },
  high: { title: "Unusually high", holds: true, acceptable: true },
  short: { title: "Read too soon", holds: true, acceptable: true },
  zero: { title: "Zero use", holds: false, acceptable: true },
  long: { title: "Long period", holds: false, acceptable: true },
  rollover: { title: "Meter rolled over", holds: false, acceptable: true },
  off_schedule: { title: "Read off schedule", holds: false, acceptable: true },
} as const satisfies Record<ExceptionKind, object>;

export interface Exception {
  kind: ExceptionKind;
  message: string;
  /** The read date and the use in question, where there is one. */
  date?: IsoDate;
  usage?: Figure;
}

/** A second full minimum charge sooner than this needs a person's say-so. */
export const shortestDays = ({ billing_months }: Measures) => 20 * billing_months;

/** A tenfold error, seen through a season's ordinary rise or fall. */
const TENFOLD_AT_LEAST = 6;
/** A new meter must have run this long before its rate of use means anything. */
const FEWEST_DAYS_TO_JUDGE = 7;

interface Case {
  proposal: ProposedBill;
  inputs: BillingInputs;
  /** Up to twelve measured periods before the bill. */
  recent: PastPeriod[];
  settings: Settings;
  tariff: Tariff;
}

/** The limits on high use are in gallons a month, whatever a tariff measures. */
export const gallonsAMonth = ({ unit, billing_months }: Measures, usage: Figure) =>
  (Number(usage) * Number(UNITS[unit].gallons)) / billing_months;

const daysOf = ({ start, end }: { start: IsoDate; end: IsoDate }) => daysBetween(start, end);

// These compare magnitudes and price nothing, so ordinary numbers serve.
function dailyUse(periods: { start: IsoDate; end: IsoDate; usage: Figure }[]): number {
  const usage = periods.reduce((sum, period) => sum + Number(period.usage), 0);
  return usage / periods.reduce((sum, period) => sum + daysOf(period), 0);
}

/** A check of each of an account's several meters, on what that meter alone has counted. */
const ofEachMeter = (check: (own: Case) => string | false | undefined) => (whole: Case) => {
  const { proposal, inputs, recent } = whole;
  if (!proposal.facts.byMeter) return check(whole);
  for (const meter of proposal.facts.byMeter) {
    const { position, use, usage } = meter;
    const isOwn = (other: { position?: number }) => (other.position ?? 0) === position;
    const message = check({
      ...whole,
      inputs: { ...inputs, meters: inputs.meters.filter(isOwn) },
      proposal: {
        ...proposal,
        usage,
        facts: { ...proposal.facts, meters: proposal.facts.meters.filter(isOwn) },
      },
      // Use from before there were several meters, or from an earlier system, is the main meters'.
      recent: recent.flatMap((period) => {
        const own = period.byMeter ? period.byMeter.find(isOwn) : use === "main" && period;
        return own ? { ...period, usage: own.usage } : [];
      }),
    });
    if (message) return `${sentenceCase(meterName(meter))}: ${message}`;
  }
};

/** Why a bill's deduct meters cannot be right, if they counted more than its main ones. */
export function overDeduction(
  tariff: Measures,
  { usage, byMeter: meters }: Pick<Metered, "usage" | "byMeter">,
) {
  if (!meters) return undefined;
  const [used, deducted] = [
    volumeOn({ usage, meters }, "main"),
    volumeOn({ usage, meters }, "deduct"),
  ];
  return deducted.gt(used)
    ? `The deduct meter counted ${inUnits(tariff, deducted.toFixed())}, more than the ${english.number(used.toFixed())} of the main meter that it is behind.`
    : undefined;
}

function unbilled({ proposal: { usage, facts }, tariff }: Case) {
  return (
    usage !== "0" &&
    !takes(facts, "water") &&
    !takes(facts, "sewer") &&
    `${inUnits(tariff, usage)} went through the meter, and the account takes neither water nor sewer.`
  );
}

const waterRatesOf = ({ charges }: Version) => charges.filter(isOnVolume).filter(isWaterRate);

/** It may be a flat rate, so it is billed. A tariff that has no price for anyone's water needs no telling. */
function unpriced({ proposal: { usage, facts, start, priced }, tariff }: Case) {
  if (
    priced.lines.some(
      ({ role, service, meterUse }) => role === "gallonage" && service === "water" && !meterUse,
    )
  )
    return false;
  const used = volumeOn({ usage, meters: facts.byMeter }, "main");
  return (
    used.gt(0) &&
    takes(facts, "water") &&
    waterRatesOf(versionOn(tariff, start)).length > 0 &&
    `No charge of the tariff prices its ${inUnits(tariff, used.toFixed())} of water.`
  );
}

/** Said once, of the first such bill, unless the tariff has water rates for accounts with no meter. */
function unmetered({ proposal: { facts, start }, inputs, tariff }: Case) {
  const version = versionOn(tariff, start);
  const isFlatRate = (charge: Charge) =>
    charge.service === "water" && attributesOfCharge(charge).includes(METERED);
  return (
    takes(facts, "water") &&
    !inputs.history.at(-1)?.unmetered &&
    waterRatesOf(version).length > 0 &&
    !version.charges.some(isFlatRate) &&
    "It takes water and has no meter, so it pays only the fixed charges."
  );
}

function tenfold({ proposal, inputs, recent, tariff }: Case) {
  const own = inPosition(inputs.meters, proposal.facts.meters.at(-1)?.position ?? 0);
  const swappedOn = own.length > 1 && own.at(-1)?.setOn;
  const onNewMeter = proposal.facts.meters.at(-1);
  if (!swappedOn || !onNewMeter || onNewMeter.start < swappedOn) return undefined;
  const isFirstFairLook =
    daysOf(onNewMeter) >= FEWEST_DAYS_TO_JUDGE &&
    daysBetween(swappedOn, onNewMeter.start) < FEWEST_DAYS_TO_JUDGE;
  const before = dailyUse(recent.filter(({ end }) => end <= swappedOn).slice(-3));
  const after = dailyUse([onNewMeter]);
  if (!isFirstFairLook || !before || !after) return undefined;
  if (Math.max(after / before, before / after) < TENFOLD_AT_LEAST) return undefined;
  return (
    `${inUnits(tariff, after.toPrecision(3))} a day on the new meter, against ` +
    `${english.number(before.toPrecision(3))} on the old one. Check its multiplier.`
  );
}

function high({ proposal, recent, settings, tariff }: Case) {
  const periods = proposal.facts.byDays
    ? Math.max(1, daysOf(proposal) / daysInFullPeriod(tariff))
    : 1;
  const usage = gallonsAMonth(tariff, proposal.usage) / periods;
  if (recent.length === 0) {
    return usage > settings.highUseWithoutHistory
      ? `${inUnits(tariff, proposal.usage)}, with no history to compare it with.`
      : undefined;
  }
  const peak = Math.max(...recent.map((period) => Number(period.usage)));
  return usage >
    Math.max(settings.highUseFloor, gallonsAMonth(tariff, String(peak)) * settings.highUseTimesPeak)
    ? `${inUnits(tariff, proposal.usage)}; the most in the past year was ${english.number(peak)}.`
    : undefined;
}

/** A period that was split into months is as long as its whole span, less any estimates that open it. */
function long({ proposal, inputs, tariff }: Case) {
  const { prorated, facts, replaces, end } = proposal;
  if (prorated || facts.byDays || replaces) return undefined;
  const billedTo = inputs.history.findLast(({ billId }) => billId !== null)?.end ?? "";
  const period = { start: later(facts.spread?.start ?? proposal.start, billedTo), end };
  if (daysOf(period) <= longDays(tariff)) return undefined;
  const bills = billsIn(tariff, period);
  const as = bills === 1 ? "one period" : `${bills} periods that share the use evenly`;
  return `${daysOf(period)} days since the last read, billed as ${as}. It can be billed by days instead.`;
}

type Check = [ExceptionKind, (check: Case) => string | false | undefined];

const UNMETERED_CHECKS: Check[] = [["unmetered", unmetered]];

const CHECKS: Check[] = [
  [
    "over_deducted",
    ({ proposal, tariff }) =>
      overDeduction(tariff, { usage: proposal.usage, byMeter: proposal.facts.byMeter }),
  ],
  ["unbilled", unbilled],
  ["tenfold", ofEachMeter(tenfold)],
  ["high", ofEachMeter(high)],
  [
    "short",
    ({ proposal, inputs, tariff }) =>
      daysOf(proposal) < shortestDays(tariff) &&
      !proposal.prorated &&
      !proposal.replaces &&
      !proposal.facts.spread &&
      proposal.start !== inputs.account.openedOn &&
      `Only ${daysOf(proposal)} days since the last bill's read. Left alone, it joins the next bill.`,
  ],
  ["long", long],
  ["unpriced", unpriced],
  [
    "zero",
    ({ proposal: { usage, facts } }) =>
      Number(
        facts.byMeter
          ? volumeOn({ usage, meters: facts.byMeter }, usualMeterOf({ meters: facts.byMeter }))
          : usage,
      ) === 0 && "The meter has not moved. The minimum is billed; check whether it is stuck.",
  ],

  [
    "rollover",
    ({ proposal, tariff }) =>
      proposal.facts.meters.some((meter) => meter.rolledOver) &&
      `The register passed zero, so ${inUnits(tariff, proposal.usage)} are billed.`,
  ],
  [
    "off_schedule",
    ({ proposal: { facts } }) =>
      facts.offSchedule &&
      `Read ${facts.offSchedule.days} days off the route's day, so all use is at the lowest rate.`,
  ],
];

/** The gravest thing about a proposed bill's use, unless staff have accepted exactly that use. */
export function exceptionIn(
  proposal: ProposedBill,
  inputs: BillingInputs,
  history: PastPeriod[],
  { settings, tariff }: Utility,
): Exception | undefined {
  const { end: date, usage } = proposal;
  const isAccepted = inputs.usageDecisions.some(
    (decision) =>
      decision.kind === "accepted" && decision.date === date && decision.usage === usage,
  );
  if (isAccepted || proposal.basis !== "read") return undefined;

  const before = proposal.facts.spread?.start ?? proposal.start;
  const recent = history
    .filter((p) => p.basis !== "estimated" && !p.unmetered && p.end <= before)
    .slice(-12);
  const checked = { proposal, inputs, recent, settings, tariff };
  for (const [kind, check] of proposal.facts.unmetered ? UNMETERED_CHECKS : CHECKS) {
    const message = check(checked);
    if (message) return { kind, message, date, usage };
  }
  return undefined;
}
