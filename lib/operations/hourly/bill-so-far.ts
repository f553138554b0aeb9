// The running period, priced by the tariff from the latest hourly reads.
import { addDays, earlier, later } from "@/lib/core/calendar";
import { DAY, dayAt, endOfDay, HOUR, type Seconds } from "@/lib/core/instants";
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { outlookOf, startingReads, type Outlook } from "@/lib/operations/usage/outlook";
import { officeOn, type Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { gallonsLostBy } from "@/lib/records/intervals/leaks";
import { gallonsInUnit } from "@/lib/records/intervals/meters";
import { wholeReading } from "@/lib/records/intervals/taken";
import {
  edgesOfDays,
  gallonsBetween,
  readsOf,
  sourcesOf,
  type Source,
} from "@/lib/records/intervals/use";

export interface BillSoFar extends Outlook {
  start: IsoDate;
  /** The day of the reads that it rests on. */
  asOf: IsoDate;
  sources: Source[];
}

/** Nothing, unless each of the account's meters has sent a read since the period began. */
export function billSoFar(
  office: Office,
  account: Account,
  sources = sourcesOf(office, account),
): BillSoFar | undefined {
  if (sources.length === 0) return undefined;
  const zone = office.utility.tariff.time_zone;
  const inputs = billingInputsOf(office, account.id);
  const start = startingReads(office, inputs);
  const latest = (start?.meters ?? []).map(({ meter }) => {
    const source = sources.find((source) => source.meter.id === meter.id);
    const read =
      source &&
      readsOf(office, source, source.to - DAY).findLast(
        ({ at, count }) => at <= source.to && count > 0,
      );
    return (
      read && { position: meter.position, reading: wholeReading(read), date: dayAt(read.at, zone) }
    );
  });
  const reads = latest.filter((read) => read !== undefined);
  if (!start || reads.length < latest.length) return undefined;
  const asOf = reads.map(({ date }) => date).reduce(earlier);
  const outlook = outlookOf(
    officeOn(office, asOf),
    inputs,
    start.date,
    Object.fromEntries(reads.map(({ position, reading }) => [position, reading])),
  );
  return typeof outlook === "string" ? undefined : { ...outlook, start: start.date, asOf, sources };
}

const inWholeUnits = (usage: number): Figure => Math.max(0, usage).toFixed(0);

const DAYS_LOOKED_AT = 28;

/** The bill if the days that are left are all like a quiet recent day, or all like a busy one. */
export function rangeOf(
  office: Office,
  soFar: BillSoFar,
): { lowCents: number; highCents: number; tier?: number } {
  const { usage, asOf, endsOn, sources, priced, priceIf } = soFar;
  const recent = gallonsBetween(
    office,
    sources,
    edgesOfDays(office, addDays(asOf, -DAYS_LOOKED_AT), addDays(asOf, -1)),
  )
    .flatMap(({ gallons }) => gallons ?? [])
    .sort((a, b) => a - b);
  const cents = [0.2, 0.8].map((share) => {
    const rest =
      ((recent[Math.floor(recent.length * share)] ?? NaN) * daysBetween(asOf, endsOn)) /
      gallonsInUnit(office);
    const scale = 1 + rest / Number(usage);
    return (
      (Number.isFinite(scale) ? priceIf((own) => inWholeUnits(Number(own) * scale)) : undefined)
        ?.cents ?? priced.cents
    );
  });
  const tiers =
    priceIf((own) => own)?.lines.flatMap(
      ({ tier, service }) => (service === "water" && tier) || [],
    ) ?? [];
  return {
    lowCents: Math.min(priced.cents, ...cents),
    highCents: Math.max(priced.cents, ...cents),
    tier: tiers.length > 0 ? Math.max(...tiers) : undefined,
  };
}

/**
 * What a leak adds to the next bill: so far, and if it runs at `rate` until the period ends. Its water goes on top of
 * the period's other use, which is projected, so it is priced in the tiers that it will really reach.
 */
export function leakCost(
  office: Office,
  soFar: BillSoFar,
  meterId: number,
  since: Seconds,
  rate: number,
): { soFarCents: number; byBillCents: number } | undefined {
  const { start, asOf, endsOn, days, sources, priceIf } = soFar;
  const own = sources.findLast(({ meter }) => meter.meterId === meterId);
  const onPipe = sources.filter(({ meter }) => meter.position === own?.meter.position);
  const source = onPipe.at(-1);
  if (!source) return undefined;
  const endOf = (date: IsoDate) => endOfDay(date, office.utility.tariff.time_zone);
  const from = Math.max(since, endOf(start));
  const lost = gallonsLostBy(office, onPipe, from, source.to) / gallonsInUnit(office);
  const toCome =
    (rate * Math.max(0, endOf(later(endsOn, asOf)) - source.to)) / HOUR / gallonsInUnit(office);
  const scale = daysBetween(start, endsOn) / days;
  const [without, withLost, withAll] = [0, lost, lost + toCome].map(
    (leaked) =>
      priceIf((usage, position = source.meter.position) =>
        inWholeUnits(
          position === source.meter.position
            ? Math.max(0, Number(usage) - lost) * scale + leaked
            : Number(usage) * scale,
        ),
      )?.cents,
  );
  if (without === undefined || withLost === undefined || withAll === undefined) return undefined;
  return { soFarCents: withLost - without, byBillCents: withAll - without };
}
