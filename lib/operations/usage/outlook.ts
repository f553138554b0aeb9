// The bill that a resident is heading for, from a reading of their own. Nothing is stored.
import { addMonths, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure, sumCents, ZERO } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { shortestDays } from "@/lib/operations/billing/exceptions";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { slotsOf } from "@/lib/operations/billing/periods";
import {
  type Metered,
  pricingOf,
  proposeBill,
  type ProposedBill,
} from "@/lib/operations/billing/propose";
import { leadReadDays, readDay, unreadOn } from "@/lib/operations/billing/read-days";
import { meterSpan } from "@/lib/operations/billing/spread";
import type { Office } from "@/lib/platform/office/office";
import { isCharged } from "@/lib/rates/charges/stretches";
import { blocksOf } from "@/lib/rates/kinds/blocks";
import type { ChargeOf } from "@/lib/rates/kinds/registry";
import { meteredFor, metersPricedBy } from "@/lib/rates/kinds/volume";
import type { Priced } from "@/lib/rates/price";
import type { Version } from "@/lib/rates/tariff/schema";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { type Use, usualMeterOf, withMetered } from "@/lib/rates/terms/use";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import type { Placement } from "@/lib/records/meters/placements";
import { inPosition, stillStanding } from "@/lib/records/meters/positions";

export interface Outlook {
  days: number;
  usage: Figure;
  /** The use left at the present price, and the price after that. */
  nextTier?: { room: Figure; price: Figure; per: Figure };
  endsOn: IsoDate;
  projected: Figure;
  priced: Priced;
  /** The same bill, had the period ended on some other use. */
  priceIf(project: Projection): Priced | undefined;
}

/** From the use so far to the period's. It is asked for the whole, and with a position for each of several meters. */
export type Projection = (usage: Figure, position?: number) => Figure;

export type OutlookProblem = "too_soon" | "backward" | "too_high" | "unpriced";

export interface StartingReads {
  date: IsoDate;
  /** The lead first. */
  meters: { meter: Placement; reading: Figure }[];
}

/** The reads that the running period started from: the last ones billed, or later ones that are about to be. */
export function startingReads(office: Office, inputs: BillingInputs): StartingReads | undefined {
  const { account, history } = inputs;
  const standing = stillStanding(inputs.meters);
  if (standing.length === 0 || lastDayOfService(account) || account.isPending) return undefined;
  const resumedOn = account.pauses.at(-1)?.end ?? account.openedOn;
  const billedOn = later(
    history.findLast(({ basis, billId }) => billId && basis === "read")?.end ?? resumedOn,
    resumedOn,
  );
  const date = leadReadDays(inputs.meters)
    .filter(
      (day) =>
        daysBetween(billedOn, day) >= shortestDays(office.utility.tariff) &&
        unreadOn(inputs, day).length === 0,
    )
    .reduce(later, billedOn);
  const meters = standing.map((meter) => {
    const day = readDay(inputs, inPosition(inputs.meters, meter.position), date) ?? date;
    return { meter, reading: meter.reads.get(day) ?? meter.firstReading };
  });
  return { date, meters };
}

function nextTier(version: Version, use: Use): Outlook["nextTier"] {
  const attributes = withMetered(use);
  const charge = version.charges.find(
    (charge): charge is ChargeOf<"tiered"> =>
      charge.kind === "tiered" &&
      charge.role !== "discount" &&
      isCharged(charge, { ...use, attributes }) &&
      metersPricedBy(charge).includes(usualMeterOf(use)) &&
      (charge.service === "water" || !version.winter_average),
  );
  const usage = charge ? meteredFor(charge, use) : ZERO;
  const next =
    charge && blocksOf(charge, attributes).find(({ above }) => above.gte(usage) && !above.isZero());
  return next && { room: next.above.minus(usage).toFixed(), price: next.price, per: charge.per };
}

function together(proposals: ProposedBill[]): Priced {
  const all = proposals.map(({ priced }) => priced);
  return {
    lines: all.flatMap(({ lines }) => lines),
    cents: sumCents(all),
    doubts: all.flatMap(({ doubts }) => doubts),
  };
}

/** `readings` has one for each meter, by position. */
export function outlookOf(
  office: Office,
  inputs: BillingInputs,
  start: IsoDate,
  readings: Readonly<Record<number, Figure>>,
): Outlook | OutlookProblem {
  const { utility, today } = office;
  const days = daysBetween(start, today);
  if (days < 1) return "too_soon";
  const version = orUnpriceable(() => versionOn(utility.tariff, start));
  if (version instanceof Unpriceable) return "unpriced";
  const readingOf = ({ position }: Placement) => mustExist(readings[position]);
  const meters = inputs.meters.map((meter) =>
    meter.removedOn
      ? meter
      : { ...meter, reads: new Map(meter.reads).set(today, readingOf(meter)) },
  );
  const measured = meterSpan(utility, { ...inputs, meters }, [{ start, end: today }]);
  if ("kind" in measured) return measured.kind === "tariff" ? "too_high" : "backward";
  const { usage, byMeter } = mustExist(measured[0]);
  const endsOn = later(today, addMonths(start, utility.tariff.billing_months));
  const project = (usage: Figure) =>
    new Decimal(usage).times(daysBetween(start, endsOn)).div(days).round().toFixed();
  const isPastDials = (meter: Placement) =>
    meter.dials && new Decimal(readingOf(meter)).gte(10 ** meter.dials);
  if (new Decimal(project(usage)).gt(MAX_USAGE) || stillStanding(meters).some(isPastDials))
    return "too_high";
  // A period that has missed a read will be several bills, which share its use evenly.
  const slots = slotsOf(utility.tariff, inputs, { start, end: endsOn });
  const share = (usage: Figure, at: number) => {
    const upTo = (count: number) => new Decimal(usage).times(count).div(slots.length).floor();
    return (at === slots.length - 1 ? new Decimal(usage) : upTo(at + 1)).minus(upTo(at)).toFixed();
  };
  const proposalsIf = (project: Projection) =>
    orUnpriceable(() =>
      slots.map((slot, at) => {
        const metered: Metered = {
          ...slot,
          usage: share(project(usage), at),
          basis: "estimated",
          meters: [],
          byMeter: byMeter?.map((meter) => ({
            ...meter,
            usage: share(project(meter.usage, meter.position), at),
          })),
        };
        return proposeBill(utility, inputs, metered, inputs.history);
      }),
    );
  const proposals = proposalsIf(project);
  if (proposals instanceof Unpriceable) return "unpriced";
  const next = nextTier(version, {
    ...pricingOf(mustExist(proposals[0])),
    usage: share(usage, 0),
    meters: byMeter?.map((meter) => ({ ...meter, usage: share(meter.usage, 0) })),
  });
  return {
    days,
    usage,
    nextTier: next && { ...next, room: new Decimal(next.room).times(slots.length).toFixed() },
    endsOn,
    projected: project(usage),
    priced: together(proposals),
    priceIf(project) {
      const others = proposalsIf(project);
      return others instanceof Unpriceable ? undefined : together(others);
    },
  };
}
