import type { BillFacts, MeterUse, UsageBasis } from "@/db/schema";
import { earlier, later } from "@/lib/core/calendar";
import { Decimal, type Figure } from "@/lib/core/numbers";
import { daysBetween, type Period } from "@/lib/core/period";
import type { Utility } from "@/lib/platform/office/office";
import type { Share, SizeDays } from "@/lib/rates/terms/line";
import { isAlwaysByDays } from "@/lib/rates/charges/period-length";
import { sewerVolume, winterFor, type SewerVolume } from "@/lib/rates/charges/winter-average";
import { pricePeriod, scaleOf, scaleVolume, type Priced, type Use } from "@/lib/rates/price";
import { attributesFor } from "@/lib/rates/questions";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import { offScheduleRule, servicesOf, versionOn } from "@/lib/rates/versions";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import type { Placement } from "@/lib/records/meters/placements";
import { daysOffSchedule } from "@/lib/rules/reading-schedule";
import type { BillingInputs, PastPeriod } from "./inputs";

/** A period's use, before it is priced. */
export interface Metered extends Period {
  usage: Figure;
  basis: UsageBasis;
  meters: MeterUse[];
  spread?: BillFacts["spread"];
  /** The live bill that this one takes the place of. */
  replaces?: PastPeriod;
  /** Facts of the replaced bill that still stand, whatever the account says today. */
  keeps?: Partial<BillFacts>;
  /** Staff have chosen to bill it by its days. */
  byDays?: boolean;
  /** Why the use was estimated. */
  reason?: string;
}

export interface ProposedBill extends Omit<Metered, "meters" | "spread" | "keeps" | "byDays"> {
  /** The canceled bill whose period this one bills again. */
  rebillsId?: number;
  prorated: boolean;
  facts: BillFacts;
  priced: Priced;
}

/** A corrected bill stays what it was, even if service has since ended on its last day. */
export function isProrated(
  { account }: BillingInputs,
  { start, end, replaces }: Pick<Metered, "start" | "end" | "replaces">,
): boolean {
  if (replaces?.basis === "read") return replaces.prorated;
  const isLast =
    endsService(account, end) && (start === end || !account.sameDayReadings?.isOwnBill);
  return startsService(account, start) || isLast;
}

/** What the rate module needs in order to price a bill's use. */
export function pricingOf({ usage, facts }: { usage: Figure; facts: BillFacts }): Use {
  return {
    usage,
    attributes: facts.attributes,
    services: facts.services,
    supplementalSize: facts.supplementalSize,
    sewerUsage: facts.sewer?.usage,
    lowestRateOnly: facts.offSchedule !== undefined,
    outages: facts.outages,
    byDays: facts.byDays,
    sizes: facts.sizes,
  };
}

/** An average is a monthly figure, so a period that is scaled by its days gets that share of it. */
function sewerFacts(
  tariff: Tariff,
  inputs: BillingInputs,
  metered: Metered,
  history: PastPeriod[],
  scale: Share | undefined,
): SewerVolume | undefined {
  const rule = versionOn(tariff, metered.start).winter_average;
  if (!rule || inputs.account.services?.includes("sewer") === false) return undefined;
  const { year } = winterFor(rule, metered.end);
  const override = inputs.winterOverrides.find((override) => override.year === year);
  const wholeMonths = history.filter(({ prorated }) => !prorated);
  const volume: SewerVolume = override
    ? { basis: "override", usage: override.usage, averaged: [] }
    : sewerVolume(rule, wholeMonths, metered, tariff.billing_months);
  if (!scale || volume.basis === "actual") return volume;
  return {
    ...volume,
    monthly: volume.usage,
    usage: scaleVolume(new Decimal(volume.usage), scale).toFixed(),
  };
}

/** A final read is off the schedule by the customer's choice, so the rule does not cover it. */
function offSchedule(
  tariff: Tariff,
  version: Version,
  { account }: BillingInputs,
  metered: Metered,
) {
  const rule = offScheduleRule(tariff, version);
  const isScheduled = metered.basis === "read" && !endsService(account, metered.end);
  if (!rule || !account.readingDay || !isScheduled) return undefined;
  const days = daysOffSchedule(metered.end, account.readingDay);
  if (days <= rule.off_schedule_days) return undefined;
  return (account.services ?? servicesOf(version)).includes("water")
    ? { days, section: rule.section }
    : undefined;
}

/** The days of each meter size in a period, if there was more than one. */
function sizesIn(meters: Placement[], period: Period): SizeDays[] | undefined {
  if (meters.length < 2) return undefined;
  const days = new Map<string, number>();
  for (const { size, setOn, removedOn } of meters) {
    const own = daysBetween(
      later(setOn, period.start),
      earlier(removedOn ?? period.end, period.end),
    );
    if (own > 0) days.set(size, (days.get(size) ?? 0) + own);
  }
  return days.size > 1 ? [...days].map(([size, days]) => ({ size, days })) : undefined;
}

/** Prices a period for an account as it now stands. `history` holds the periods before it. */
export function proposeBill(
  { tariff }: Utility,
  inputs: BillingInputs,
  metered: Metered,
  history: PastPeriod[],
): ProposedBill {
  const { account } = inputs;
  const { start, end, usage, basis, replaces, reason, keeps = {} } = metered;
  const version = versionOn(tariff, start);
  const meter = inputs.meters.findLast(
    ({ setOn }) => setOn < end || (setOn === end && start === end),
  );
  if (!meter) throw new Unpriceable("The location had no meter in this period.");

  const prorated = isProrated(inputs, metered);
  const isByDays = metered.byDays || isAlwaysByDays(tariff, version, metered, prorated);
  const byDays = "byDays" in keeps ? keeps.byDays : isByDays || undefined;
  const facts: BillFacts = {
    services: account.services ?? undefined,
    supplementalSize: account.supplementalSize ?? undefined,
    meters: metered.meters,
    spread: metered.spread,
    sewer: sewerFacts(
      tariff,
      inputs,
      metered,
      history,
      scaleOf(tariff, metered, { prorated, byDays }),
    ),
    offSchedule: offSchedule(tariff, version, inputs, metered),
    outages: inputs.interruptions?.credited.get(replaces?.billId ?? 0),
    sizes: sizesIn(inputs.meters, metered),
    byDays,
    ...keeps,
    attributes: attributesFor(tariff, metered, {
      class: account.class,
      ...account.attributes,
      ...keeps.attributes,
      meter_size: meter.size,
    }),
  };
  const priced = pricePeriod(tariff, metered, pricingOf({ usage, facts }), prorated);
  const [doubt] = priced.doubts;
  if (doubt)
    throw new Unpriceable(`The tariff prints ${doubt.printed} Confirm or correct it first.`);
  const rebillsId = replaces
    ? undefined
    : inputs.canceled.findLast((bill) => bill.start === start)?.id;
  return { start, end, usage, basis, replaces, rebillsId, reason, prorated, facts, priced };
}

/** The history once these bills are issued. */
export function withProposed(history: PastPeriod[], proposed: ProposedBill[]): PastPeriod[] {
  if (proposed.length === 0) return history;
  const replaced = proposed.map((proposal) => proposal.replaces);
  return [
    ...history.filter((period) => !replaced.includes(period)),
    ...proposed.map(({ start, end, usage, basis, prorated, replaces }) => {
      return { billId: replaces?.billId ?? null, start, end, usage, basis, prorated };
    }),
  ];
}
