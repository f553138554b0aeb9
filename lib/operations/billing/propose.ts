import type { BillFacts, MeterUse, UsageBasis } from "@/db/schema";
import type { Figure } from "@/lib/core/numbers";
import type { Period } from "@/lib/core/period";
import type { Utility } from "@/lib/platform/office/office";
import { sewerVolume, winterFor } from "@/lib/rates/charges/winter-average";
import { pricePeriod, type Priced, type Use } from "@/lib/rates/price";
import { attributesFor } from "@/lib/rates/questions";
import type { Version } from "@/lib/rates/tariff/schema";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import { versionOn } from "@/lib/rates/versions";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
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
  /** Why the use was estimated. */
  reason?: string;
}

export interface ProposedBill extends Omit<Metered, "meters" | "spread" | "keeps"> {
  prorated: boolean;
  facts: BillFacts;
  priced: Priced;
}

export function isProrated({ account }: BillingInputs, { start, end }: Period): boolean {
  return startsService(account, start) || endsService(account, end);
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
  };
}

function sewerFacts(
  version: Version,
  inputs: BillingInputs,
  metered: Metered,
  history: PastPeriod[],
) {
  const rule = version.winter_average;
  if (!rule || inputs.account.services?.includes("sewer") === false) return undefined;
  const { year } = winterFor(rule, metered.end);
  const override = inputs.winterOverrides.find((override) => override.year === year);
  if (override) return { basis: "override" as const, usage: override.usage, averaged: [] };
  const wholeMonths = history.filter(({ prorated }) => !prorated);
  return sewerVolume(rule, wholeMonths, metered);
}

/** A final read is off the schedule by the customer's choice, so the rule does not cover it. */
function offSchedule({ policies }: Version, { account }: BillingInputs, metered: Metered) {
  const isScheduled = metered.basis === "read" && !endsService(account, metered.end);
  if (!account.readingDay || !isScheduled) return undefined;
  const days = daysOffSchedule(metered.end, account.readingDay);
  const { off_schedule_days: allowed, section } = policies.meter_reading;
  return days > allowed ? { days, section } : undefined;
}

/** Prices a period for an account as it now stands. `history` holds the periods before it. */
export function proposeBill(
  { tariff }: Utility,
  inputs: BillingInputs,
  metered: Metered,
  history: PastPeriod[],
): ProposedBill {
  const { account } = inputs;
  const version = versionOn(tariff, metered.start);
  const meter = inputs.meters.findLast(({ setOn }) => setOn < metered.end);
  if (!meter) throw new Unpriceable("The location had no meter in this period.");

  const facts: BillFacts = {
    services: account.services ?? undefined,
    supplementalSize: account.supplementalSize ?? undefined,
    meters: metered.meters,
    spread: metered.spread,
    sewer: sewerFacts(version, inputs, metered, history),
    offSchedule: offSchedule(version, inputs, metered),
    outages: inputs.interruptions?.credited.get(metered.replaces?.billId ?? 0),
    ...metered.keeps,
    attributes: attributesFor(tariff, metered, {
      class: account.class,
      ...account.attributes,
      ...metered.keeps?.attributes,
      meter_size: meter.size,
    }),
  };
  const prorated = isProrated(inputs, metered);
  const priced = pricePeriod(tariff, metered, pricingOf({ usage: metered.usage, facts }), prorated);
  const [doubt] = priced.doubts;
  if (doubt)
    throw new Unpriceable(`The tariff prints ${doubt.printed} Confirm or correct it first.`);
  const { start, end, usage, basis, replaces, reason } = metered;
  return { start, end, usage, basis, replaces, reason, prorated, facts, priced };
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
