// Keeps the stored runs equal to what the stored reads show, so the order in which reads came makes no difference.
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { inserter, prepared } from "@/db/prepared";
import { leaks } from "@/db/schema";
import { DAY, HOUR, type Seconds } from "@/lib/core/instants";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { progressOf, readsAround, spanOf, type Span } from "@/lib/records/intervals/days";
import { leaksOf } from "@/lib/records/intervals/leaks";
import {
  flowHoursOf,
  hourlyMeterById,
  hourlyMeterIds,
  leakRulesFor,
  type HourlyMeter,
} from "@/lib/records/intervals/meters";
import type { IntervalRead } from "@/lib/rules/interval-use";
import { findRuns, leastFlow } from "@/lib/rules/leaks";
import { sendHourlyAlerts } from "./alerts";

/** A read changes the steps on either side of it, and so any run that ends or starts there. */
const REACH = 3 * HOUR;

const insertLeak = inserter(leaks);
const deleteLeak = prepared(({ $client }) =>
  $client.prepare<[number]>("delete from leaks where id = ?"),
);

interface Known {
  span?: Span;
  /** The UTC days that have just been stored. */
  days?: ReadonlyMap<number, IntervalRead[]>;
  /** The last UTC day whose hours are gone. */
  thinnedThrough?: number | null;
}

/** Finds a meter's runs again around reads that changed. */
export function findLeaks(
  office: Office,
  meter: HourlyMeter,
  changedFrom: Seconds,
  changedTo: Seconds,
  { span, days, thinnedThrough }: Known,
): void {
  const { db, utility } = office;
  const { meterId } = meter;
  const rules = leakRulesFor(office, meter);
  const hoursBegin = ((thinnedThrough ?? -1) + 1) * DAY;
  const [from, to] = [Math.max(changedFrom - REACH, hoursBegin), changedTo + REACH];
  if (from > to) return;
  const old = leaksOf(office, meterId, from, to);
  // A run that reaches further than this is long enough to be stored already.
  const longest = Math.max(rules.continuous.hours, rules.burst.hours) * HOUR;
  const start = Math.max(
    hoursBegin,
    Math.min(from - longest, ...old.map(({ startsAt }) => startsAt - REACH)),
  );
  const end = Math.max(to + longest, ...old.map(({ endsAt }) => endsAt + REACH));
  const hoursSince = (since: Seconds) =>
    flowHoursOf(office, meter, readsAround(office, meterId, since, end, span, days));
  // Reads come by whole days, and most meters have a quiet hour just before, which no run reaches back across.
  const least = leastFlow(rules) + (meter.normalFlow ?? 0);
  const near = old.length === 0 ? hoursSince(from) : [];
  const isNearEnough = near.some(({ end, rate = Infinity }) => end <= from && rate < least / 2);
  const hours = isNearEnough ? near : hoursSince(start);
  const found = findRuns(hours, rules, meter.normalFlow ?? 0).filter(
    ({ startsAt, endsAt }) => endsAt >= from && startsAt <= to,
  );

  for (const leak of old) {
    if (leak.startsAt >= hoursBegin) {
      deleteLeak(db).run(leak.id);
      continue;
    }
    // Its first hours are gone, so it can only be made longer.
    const index = found.findIndex(
      ({ kind, startsAt }) => kind === leak.kind && startsAt <= leak.endsAt,
    );
    const [{ endsAt } = leak] = index < 0 ? [] : found.splice(index, 1);
    const more = hours
      .filter((hour) => hour.start >= leak.endsAt && hour.end <= endsAt)
      .reduce((sum, { gallons }) => sum + gallons, 0);
    db.update(leaks)
      .set({ endsAt, gallons: Math.round(leak.gallons + more) })
      .where(eq(leaks.id, leak.id))
      .run();
  }
  for (const run of found) insertLeak(db, { ...run, meterId, utilityId: utility.id });
}

/** A change of rule or of normal flow reaches back this far. Older runs stay as they were found. */
const DAYS_FOUND_AGAIN = 35;

export function findRecentLeaks(office: Office, meterId: number): void {
  const span = spanOf(office, meterId);
  const { thinnedThrough } = progressOf(office) ?? {};
  if (span)
    findLeaks(
      office,
      hourlyMeterById(office, meterId),
      span.lastAt - DAYS_FOUND_AGAIN * DAY,
      span.lastAt,
      { span, thinnedThrough },
    );
}

const METERS_AT_ONCE = 200;

/** The job that follows a change of rules. */
export function* findAllLeaks(office: Office): Generator<Progress> {
  const ids = hourlyMeterIds(office);
  for (let done = 0; done < ids.length; done += METERS_AT_ONCE) {
    transaction(office.db, () =>
      ids.slice(done, done + METERS_AT_ONCE).forEach((id) => findRecentLeaks(office, id)),
    );
    yield { done, total: ids.length };
  }
  yield* sendHourlyAlerts(office);
}
