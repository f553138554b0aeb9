import type { BilledMeter, BillFacts, MeterReadings, Spread, UsageBasis } from "@/db/schema";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { Period } from "@/lib/core/period";
import type { Utility } from "@/lib/platform/office/office";
import { isAlwaysByDays } from "@/lib/rates/charges/period-length";
import {
  sewerTerms,
  sewerVolume,
  type SewerVolume,
  winterFor,
} from "@/lib/rates/charges/winter-average";
import { scaleVolume } from "@/lib/rates/kinds/volume";
import { type Priced, pricePeriod, scaleOf } from "@/lib/rates/price";
import { attributesFor } from "@/lib/rates/questions";
import type { WinterAverageRule } from "@/lib/rates/tariff/charges";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import type { Share } from "@/lib/rates/terms/line";
import { drained, type Use } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import { offScheduleRule, servicesOf, versionOn, winterRuleFor } from "@/lib/rates/versions";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import { daysOffSchedule } from "@/lib/rules/reading-schedule";
import type { BillingInputs, PastPeriod } from "./inputs";
import { sizesIn, termsIn } from "./period-terms";

/** A period's use, before it is priced. */
export interface Metered extends Period {
  usage: Figure;
  basis: UsageBasis;
  meters: MeterReadings[];
  spread?: Spread;
  byMeter?: BilledMeter[];
  unmetered?: true;
  /** The live bill that this one takes the place of. */
  replaces?: PastPeriod;
  /** Facts of the replaced bill that still stand, whatever the account says today. */
  keeps?: Partial<BillFacts>;
  /** Staff have chosen to bill it by its days. */
  byDays?: boolean;
  /** Why the use was estimated. */
  reason?: string;
}

export interface ProposedBill extends Omit<
  Metered,
  "meters" | "spread" | "byMeter" | "unmetered" | "keeps" | "byDays"
> {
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
    unmetered: facts.unmetered,
    meters: facts.byMeter,
    stretches: facts.stretches,
    ...sewerTerms(facts.sewer),
    lowestRateOnly: facts.offSchedule !== undefined,
    outages: facts.outages,
    byDays: facts.byDays,
    sizes: facts.sizes,
  };
}

/** A period with its use as the sewer had it: the main meters', less any deduct meter's. */
export const asDrained = <Measured extends Pick<PastPeriod, "usage" | "byMeter">>(
  period: Measured,
): Measured =>
  period.byMeter
    ? { ...period, usage: drained({ usage: period.usage, meters: period.byMeter }).toFixed() }
    : period;

/** The periods that can be in a winter average. */
export const winterHistory = (history: PastPeriod[]) =>
  history.filter(({ prorated, unmetered }) => !prorated && !unmetered).map(asDrained);

/** An average is a monthly figure, so a period that is scaled by its days gets that share of it. */
function sewerFacts(
  tariff: Tariff,
  rule: WinterAverageRule,
  inputs: BillingInputs,
  metered: Metered,
  history: PastPeriod[],
  scale: Share | undefined,
): SewerVolume {
  const { year } = winterFor(rule, metered.end);
  const override = inputs.winterOverrides.find((override) => override.year === year);
  const found: SewerVolume = override
    ? { basis: "override", usage: override.usage, averaged: [] }
    : sewerVolume(rule, winterHistory(history), asDrained(metered), tariff.billing_months);
  if (found.basis === "actual") return found;
  const volume: SewerVolume = rule.as_cap ? { ...found, isCap: true } : found;
  if (!scale) return volume;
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
  services: Service[] | undefined,
) {
  const rule = offScheduleRule(tariff, version);
  const isScheduled =
    metered.basis === "read" && !metered.unmetered && !endsService(account, metered.end);
  if (!rule || !account.readingDay || !isScheduled) return undefined;
  const days = daysOffSchedule(metered.end, account.readingDay);
  if (days <= rule.off_schedule_days) return undefined;
  return (services ?? servicesOf(version)).includes("water")
    ? { days, section: rule.section }
    : undefined;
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
  const { byMeter, unmetered } = metered;
  const { size, sizes } = unmetered ? {} : sizesIn(inputs, metered);
  const terms = termsIn(tariff, inputs, metered);
  const services = "services" in keeps ? keeps.services : terms.services;
  const attributes = attributesFor(tariff, metered, {
    class: account.class,
    ...terms.attributes,
    ...keeps.attributes,
    meter_size: size ?? "",
  });
  const winterRule = winterRuleFor(version, { attributes, services, unmetered });
  const prorated = isProrated(inputs, metered);
  const isByDays = metered.byDays || isAlwaysByDays(tariff, version, metered, prorated);
  const byDays = "byDays" in keeps ? keeps.byDays : isByDays || undefined;
  const facts: BillFacts = {
    services,
    stretches: terms.stretches,
    supplementalSize: account.supplementalSize ?? undefined,
    meters: metered.meters,
    spread: metered.spread,
    byMeter,
    unmetered,
    sewer:
      winterRule &&
      sewerFacts(
        tariff,
        winterRule,
        inputs,
        metered,
        history,
        scaleOf(tariff, metered, { prorated, byDays }),
      ),
    offSchedule: offSchedule(tariff, version, inputs, metered, services),
    outages: inputs.interruptions?.credited.get(replaces?.billId ?? 0),
    sizes,
    byDays,
    ...keeps,
    attributes,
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
    ...proposed.map(
      ({ start, end, usage, basis, prorated, replaces, facts: { meters, byMeter, unmetered } }) => {
        return {
          billId: replaces?.billId ?? null,
          start,
          end,
          usage,
          basis,
          prorated,
          meters,
          byMeter,
          unmetered,
        };
      },
    ),
  ];
}
