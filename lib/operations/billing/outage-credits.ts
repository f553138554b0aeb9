// Finds the time without service that no live bill has credited, and puts it on the next bill.
import { addDays, instantAt, localDate } from "@/lib/core/calendar";
import { daysBetween } from "@/lib/core/period";
import type { Utility } from "@/lib/platform/office/office";
import { minimumsOf } from "@/lib/rates/charges/outage-credit";
import { pricePeriod } from "@/lib/rates/price";
import type { Version } from "@/lib/rates/tariff/schema";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import type { OutageCredit } from "@/lib/rates/terms/use";
import { PIPED_SERVICES } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { hoursIn, longEnough, without } from "@/lib/rules/outages";
import type { BillingInputs, PastPeriod } from "./inputs";
import type { LostService } from "./interruptions";
import { pricingOf, type ProposedBill } from "./propose";

function uncredited(
  { tariff }: Utility,
  { account, interruptions }: BillingInputs,
  version: Version,
): LostService[] {
  if (!interruptions) return [];
  const credited = [...interruptions.credited.values()].flat();
  const lastDay = lastDayOfService(account);
  const served = lastDay
    ? instantAt(addDays(lastDay, 1), "00:00", tariff.time_zone).getTime()
    : Infinity;
  return PIPED_SERVICES.flatMap((service) => {
    const own = (spans: LostService[]) => spans.filter((span) => span.service === service);
    return longEnough(own(interruptions.outages), version.policies.outages.credit_after_hours)
      .flatMap(({ from, to }) => without({ from, to: Math.min(to, served) }, own(credited)))
      .map((span) => ({ ...span, service }));
  });
}

/** The latest bill, with whatever is owed for outages. `periods` are the account's, this one included. */
export function withOutageCredits(
  utility: Utility,
  inputs: BillingInputs,
  proposal: ProposedBill,
  periods: PastPeriod[],
): ProposedBill {
  const { tariff } = utility;
  const owed = uncredited(utility, inputs, versionOn(tariff, proposal.start)).map(
    (lost): OutageCredit => {
      const day = localDate(new Date(lost.from), tariff.time_zone);
      const period = periods.find(({ start, end }) => start <= day && day < end);
      // A prorated minimum is charged by thirtieths, and so is one whose period has not yet ended.
      const days =
        period && !period.prorated
          ? daysBetween(period.start, period.end)
          : daysInFullPeriod(tariff);
      const minimums = minimumsOf(
        versionOn(tariff, period?.start ?? proposal.start),
        lost.service,
        proposal.facts.attributes,
      );
      return { ...lost, hours: hoursIn(lost), ofHours: days * 24, minimums };
    },
  );
  if (owed.length === 0) return proposal;
  const facts = { ...proposal.facts, outages: [...(proposal.facts.outages ?? []), ...owed] };
  return {
    ...proposal,
    facts,
    priced: pricePeriod(tariff, proposal, pricingOf({ ...proposal, facts }), proposal.prorated),
  };
}
