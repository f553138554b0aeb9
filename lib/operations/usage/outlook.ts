// The bill that a resident is heading for, from a reading of their own. Nothing is stored.
import { addMonths, later } from "@/lib/core/calendar";
import { Decimal, type Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { shortestDays } from "@/lib/operations/billing/exceptions";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { proposeBill, type Metered } from "@/lib/operations/billing/propose";
import type { Office } from "@/lib/platform/office/office";
import { blocksOf } from "@/lib/rates/kinds/blocks";
import type { Priced } from "@/lib/rates/price";
import type { ChargeOf } from "@/lib/rates/tariff/charges";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies, orUnpriceable, Unpriceable, type Attributes } from "@/lib/rates/terms/attributes";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { measure } from "@/lib/records/meters/measure";

export interface Outlook {
  days: number;
  usage: Figure;
  /** The use left at the present price, and the price after that. */
  nextTier?: { room: Figure; price: Figure; per: Figure };
  endsOn: IsoDate;
  projected: Figure;
  priced: Priced;
}

export type OutlookProblem = "too_soon" | "backward" | "too_high" | "unpriced";

/** The read that the running period started from: the last one billed, or a later one that is about to be. */
export function startingRead(
  office: Office,
  inputs: BillingInputs,
): { date: IsoDate; reading: Figure } | undefined {
  const { account, meters, history } = inputs;
  const meter = meters.at(-1);
  if (!meter || lastDayOfService(account) || account.isPending) return undefined;
  const resumedOn = account.pauses.at(-1)?.end ?? account.openedOn;
  const billedOn = later(
    history.findLast(({ basis, billId }) => billId && basis === "read")?.end ?? resumedOn,
    resumedOn,
  );
  const date = [...meter.reads.keys()]
    .filter((day) => daysBetween(billedOn, day) >= shortestDays(office.utility.tariff))
    .reduce(later, billedOn);
  return { date, reading: meter.reads.get(date) ?? meter.firstReading };
}

function nextTier(version: Version, attributes: Attributes, usage: Figure): Outlook["nextTier"] {
  const charge = version.charges.find(
    (charge): charge is ChargeOf<"tiered"> =>
      charge.kind === "tiered" &&
      applies(charge, attributes) &&
      (charge.service === "water" || !version.winter_average),
  );
  const next =
    charge && blocksOf(charge, attributes).find(({ above }) => above.gte(usage) && !above.isZero());
  return next && { room: next.above.minus(usage).toFixed(), price: next.price, per: charge.per };
}

export function outlookOf(
  office: Office,
  inputs: BillingInputs,
  start: IsoDate,
  reading: Figure,
): Outlook | OutlookProblem {
  const { utility, today } = office;
  const days = daysBetween(start, today);
  if (days < 1) return "too_soon";
  const version = versionOn(utility.tariff, start);
  const meters = inputs.meters.map((meter) =>
    meter.removedOn ? meter : { ...meter, reads: new Map(meter.reads).set(today, reading) },
  );
  const measured = measure(
    meters,
    { start, end: today },
    { ...utility.settings, rounding: version.rounding },
  );
  if (measured.outcome !== "measured") return "backward";
  const { usage } = measured;

  const endsOn = later(today, addMonths(start, utility.tariff.billing_months));
  const projected = new Decimal(usage).times(daysBetween(start, endsOn)).div(days).round();
  const dials = meters.at(-1)?.dials;
  if (projected.gt(MAX_USAGE) || (dials && new Decimal(reading).gte(10 ** dials)))
    return "too_high";
  const metered: Metered = {
    start,
    end: endsOn,
    usage: projected.toFixed(),
    basis: "estimated",
    meters: [],
  };
  const proposal = orUnpriceable(() => proposeBill(utility, inputs, metered, inputs.history));
  if (proposal instanceof Unpriceable) return "unpriced";
  return {
    days,
    usage,
    nextTier: nextTier(version, proposal.facts.attributes, usage),
    endsOn,
    projected: proposal.usage,
    priced: proposal.priced,
  };
}
