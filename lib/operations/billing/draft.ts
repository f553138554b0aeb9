import type { Basis, BillFacts, MeterUse } from "@/db/schema";
import type { Figure } from "@/lib/core/numbers";
import type { Period } from "@/lib/core/period";
import type { Utility } from "@/lib/platform/office/office";
import { Unpriceable } from "@/lib/rates/attributes";
import { sewerVolume, winterFor } from "@/lib/rates/charges/winter-average";
import { pricePeriod, type Priced, type Use } from "@/lib/rates/price";
import { attributesFor } from "@/lib/rates/questions";
import type { Version } from "@/lib/rates/tariff/schema";
import { versionOn } from "@/lib/rates/versions";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import { daysOffSchedule } from "@/lib/rules/reading-schedule";
import type { Dossier, PastPeriod } from "./dossiers";

/** A period's use, before it is priced. */
export interface Metered extends Period {
  usage: Figure;
  basis: Basis;
  meters: MeterUse[];
  spread?: BillFacts["spread"];
  /** The live bill that this one takes the place of. */
  replaces?: PastPeriod;
  /** Facts of the replaced bill that still stand, whatever the account says today. */
  keeps?: Partial<BillFacts>;
  /** Why the use was estimated. */
  reason?: string;
}

export interface Draft extends Omit<Metered, "meters" | "spread" | "keeps"> {
  prorated: boolean;
  facts: BillFacts;
  priced: Priced;
}

export function isProrated({ account }: Dossier, { start, end }: Period): boolean {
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

function sewerFacts(version: Version, dossier: Dossier, metered: Metered, history: PastPeriod[]) {
  const rule = version.winter_average;
  if (!rule || dossier.account.services?.includes("sewer") === false) return undefined;
  const { year } = winterFor(rule, metered.end);
  const override = dossier.winterOverrides.find((override) => override.year === year);
  if (override) return { basis: "override" as const, usage: override.usage, averaged: [] };
  const wholeMonths = history.filter(({ prorated }) => !prorated);
  return sewerVolume(rule, wholeMonths, metered);
}

/** A final read is off the schedule by the customer's choice, so the rule does not cover it. */
function offSchedule({ policies }: Version, { account }: Dossier, metered: Metered) {
  const isScheduled = metered.basis === "read" && !endsService(account, metered.end);
  if (!account.readingDay || !isScheduled) return undefined;
  const days = daysOffSchedule(metered.end, account.readingDay);
  const { off_schedule_days: allowed, section } = policies.meter_reading;
  return days > allowed ? { days, section } : undefined;
}

/** Prices a period for an account as it now stands. `history` holds the periods before it. */
export function draftBill(
  { tariff }: Utility,
  dossier: Dossier,
  metered: Metered,
  history: PastPeriod[],
): Draft {
  const { account } = dossier;
  const version = versionOn(tariff, metered.start);
  const meter = dossier.meters.findLast(({ setOn }) => setOn < metered.end);
  if (!meter) throw new Unpriceable("The location had no meter in this period.");

  const facts: BillFacts = {
    services: account.services ?? undefined,
    supplementalSize: account.supplementalSize ?? undefined,
    meters: metered.meters,
    spread: metered.spread,
    sewer: sewerFacts(version, dossier, metered, history),
    offSchedule: offSchedule(version, dossier, metered),
    outages: dossier.interruptions?.credited.get(metered.replaces?.billId ?? 0),
    ...metered.keeps,
    attributes: attributesFor(tariff, metered, {
      class: account.class,
      ...account.attributes,
      ...metered.keeps?.attributes,
      meter_size: meter.size,
    }),
  };
  const prorated = isProrated(dossier, metered);
  const priced = pricePeriod(tariff, metered, pricingOf({ usage: metered.usage, facts }), prorated);
  const { start, end, usage, basis, replaces, reason } = metered;
  return { start, end, usage, basis, replaces, reason, prorated, facts, priced };
}

/** The history once these drafts are issued. */
export function withDrafts(history: PastPeriod[], drafts: Draft[]): PastPeriod[] {
  const replaced = drafts.map((draft) => draft.replaces);
  return [
    ...history.filter((period) => !replaced.includes(period)),
    ...drafts.map(({ start, end, usage, basis, prorated, replaces }) => {
      return { billId: replaces?.billId ?? null, start, end, usage, basis, prorated };
    }),
  ];
}
