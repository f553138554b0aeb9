// The city's radio meters. Their hours add up to its monthly reads, and a few homes have something to find.
import { dayAt, endOfDay, HOUR, secondsOf, timeAt, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { daysBetween } from "@/lib/core/period";
import { sendHourlyAlerts } from "@/lib/operations/hourly/alerts";
import { readStorer } from "@/lib/operations/hourly/store";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { utcDayOf } from "@/lib/records/intervals/days";
import type { IncomingRead } from "@/lib/records/intervals/merge";
import { hourlyMeterById } from "@/lib/records/intervals/meters";
import type { Placement } from "@/lib/records/meters/placements";
import { readsAt } from "@/lib/records/meters/reads";
import { currentMeters } from "@/lib/records/meters/swap";
import { COUNTS_IN_ONE } from "@/lib/rules/interval-use";
import { chance } from "./invent";
import type { Town } from "./town";

const DAYS = 100;

/** How a home's day is shared among its hours. */
const SHAPE = [0.2, 0, 0, 0, 0.1, 1, 6, 9, 6, 3, 2, 2, 3, 2, 2, 2, 3, 5, 8, 8, 6, 5, 3, 1];

/** By household: extra gallons an hour, from and to so many hours ago. */
const troublesAt = (
  hourNow: number,
): Record<number, { gallons: number; from: number; to: number }> => ({
  // A running toilet, at the demo's own resident's. It starts at night, so no ordinary use runs into it.
  0: { gallons: 22, from: 70 + hourNow, to: 0 },
  // A burst pipe.
  6: { gallons: 310, from: 11, to: 0 },
  9: { gallons: 8, from: 220, to: 120 },
});
const [SILENT, HOMES] = [7, 16];
/** It has no radio, since its ordinary days would all look like bursts. */
const HEAVY_USER = 5;
/** Its water is shut off, and its meter turns all the same. */
const SHUT_OFF = 27;

function inventReads(
  office: Office,
  meter: Placement,
  index: number,
  now: Seconds,
): IncomingRead[] {
  const zone = office.utility.tariff.time_zone;
  const billed = readsAt(office, meter.locationId)
    .filter(
      ({ placementId, date, disregarded }) =>
        placementId === meter.id && !disregarded && daysBetween(date, office.today) <= DAYS,
    )
    .map(({ date, reading }) => ({
      at: endOfDay(date, zone) - 60,
      reading: Number(reading),
    }))
    .reverse();
  const [first, last] = [billed[0], billed.at(-1)];
  if (!first || !last || last.reading <= first.reading) return [];
  const ends = [
    ...billed,
    {
      at: now,
      reading:
        last.reading + ((last.reading - first.reading) * (now - last.at)) / (last.at - first.at),
    },
  ];
  const hourAt = (at: Seconds) => Number(timeAt(at, zone).slice(0, 2));
  const trouble = meter.use === "main" ? troublesAt(hourAt(now))[index] : undefined;
  let lost = 0;
  return ends.slice(1).flatMap((end, period) => {
    const start = mustExist(ends[period]);
    const hours = Array.from(
      { length: Math.max(0, Math.round((end.at - start.at) / HOUR)) },
      (_, hour) => start.at + (hour + 1) * HOUR,
    );
    const weights = hours.map((at) => {
      const hour = hourAt(at);
      const own =
        meter.use === "main"
          ? mustExist(SHAPE[hour])
          : Number(hour === 5 && utcDayOf(at) % 3 === 0);
      return (
        own *
        (0.2 + chance(`${meter.id}`, String(at)) ** 2) *
        (0.6 + chance(`${meter.id}`, dayAt(at, zone)))
      );
    });
    const [total, gallons] = [weights.reduce((a, b) => a + b, 0) || 1, end.reading - start.reading];
    let sum = 0;
    return hours.flatMap((at, hour) => {
      const hoursAgo = (now - at) / HOUR;
      sum += mustExist(weights[hour]);
      if (trouble && at > last.at && hoursAgo < trouble.from && hoursAgo >= trouble.to)
        lost += trouble.gallons;
      const isMissing = (hoursAgo > 130 && hoursAgo < 136) || (index === SILENT && hoursAgo < 120);
      return isMissing
        ? []
        : {
            at,
            count:
              Math.round((start.reading + (gallons * sum) / total + lost) * 10) *
              (COUNTS_IN_ONE / 10),
            isEstimated: false,
          };
    });
  });
}

export function sendHourlyReads({ office: before, households }: Town): void {
  changeSettings(before, { hourly: USUAL_HOURLY });
  const office = openOffice(before, before.utility.id);
  const now = Math.floor(secondsOf(office.clock()) / HOUR) * HOUR - 60;
  const store = readStorer(office);
  for (const [index, { account }] of households.entries())
    for (const meter of (index < HOMES && index !== HEAVY_USER) || index === SHUT_OFF
      ? currentMeters(office, account.locationId)
      : [])
      store(hourlyMeterById(office, meter.meterId), inventReads(office, meter, index, now));
  Array.from(sendHourlyAlerts(office));
}
