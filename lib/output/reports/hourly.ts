// Leaks, and the meters that need a visit.
import { and, eq, gte, lt, max } from "drizzle-orm";
import { meters, intervalMeters, leaks, placements, type WorkKind } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { DAY, dayAt, secondsOf, startOfDay, withOffset } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { alertsAbout } from "@/lib/operations/hourly/leak-alerts";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { EXCEL_UTF8_MARK, toCsv } from "@/lib/platform/tables/csv";
import { accountById, accountsAt, type Account } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { readsAround, spanOf } from "@/lib/records/intervals/days";
import {
  gallonsACount,
  hourlyMeterById,
  hourlyMeterIds,
  unrolledFor,
} from "@/lib/records/intervals/meters";
import { latestLeak, metersOnPipeOf } from "@/lib/records/intervals/pipe";
import { gallonsBetween, lastReadAt, readsOf, sourcesOf } from "@/lib/records/intervals/use";
import { currentMeters } from "@/lib/records/meters/swap";
import { shutoffOf } from "@/lib/records/standing/service";
import { COUNTS_IN_ONE } from "@/lib/rules/interval-use";
import { gallonsLost } from "@/lib/rules/leaks";

const placed = ({ db, utility }: Office, meterId: number) =>
  db
    .select({ serial: meters.serial, locationId: placements.locationId, setOn: placements.setOn })
    .from(placements)
    .innerJoin(meters, eq(meters.id, placements.meterId))
    .where(and(eq(placements.meterId, meterId), eq(meters.utilityId, utility.id)))
    .orderBy(placements.setOn)
    .all();

/** Whoever had the meter on a day. History from before an account was imported is that account's. */
function holderOn(office: Office, meterId: number, date: IsoDate) {
  const all = placed(office, meterId);
  const { serial, locationId } = all.findLast(({ setOn }) => setOn <= date) ?? mustExist(all[0]);
  const accounts = accountsAt(office, locationId);
  return { serial, account: accounts.findLast(({ openedOn }) => openedOn < date) ?? accounts[0] };
}

export const leaksSheet = defineSheet({
  title: "Every leak found",
  load(office: Office, filter: Filter) {
    const zone = office.utility.tariff.time_zone;
    const found = office.db
      .select()
      .from(leaks)
      .where(eq(leaks.utilityId, office.utility.id))
      .orderBy(leaks.startsAt, leaks.meterId, leaks.kind)
      .all();
    const rows = found.map(({ meterId, kind, startsAt, endsAt, gallons }) => {
      const { serial, account } = holderOn(office, meterId, dayAt(startsAt, zone));
      return {
        account: account?.number,
        meter: serial,
        kind,
        start: withOffset(startsAt, zone),
        end: withOffset(endsAt, zone),
        gallons,
      };
    });
    return pageOfRows(rows, filter);
  },
  columns: [
    { key: "account", heading: "Account", csv: "account" },
    { key: "meter", heading: "Meter", csv: "meter" },
    { key: "kind", heading: "Kind", csv: "kind" },
    { key: "start", heading: "Start", csv: "start" },
    { key: "end", heading: "End", csv: "end" },
    { key: "gallons", heading: "Gallons", csv: "gallons", kind: "number" },
  ],
});

export interface Concern {
  accountId: number;
  number: string;
  name: string;
  address: string;
  what: string;
  since: IsoDate;
  gallons?: number;
  work: WorkKind;
  isUrgent?: boolean;
}

function concern(
  office: Office,
  accountId: number,
  own: Omit<Concern, "accountId" | "number" | "name" | "address">,
): Concern {
  const { number, name, address } = accountById(office, accountId);
  return { accountId, number, name, address, ...own };
}

const DAYS_LISTED = 14;

/** A row for each pipe that has leaked lately, with its latest leak. */
export function leakConcerns(office: Office): Concern[] {
  const { db, utility, clock } = office;
  const from = secondsOf(clock()) - DAYS_LISTED * DAY;
  const leaking = db
    .selectDistinct({ id: leaks.meterId })
    .from(leaks)
    .where(and(eq(leaks.utilityId, utility.id), gte(leaks.endsAt, from)))
    .all();
  const ids = new Set(leaking.map(({ id }) => id));
  return [...ids].flatMap((id) => {
    const meter = hourlyMeterById(office, id);
    const isLastOnPipe = metersOnPipeOf(office, meter).findLast((other) => ids.has(other)) === id;
    const leak = isLastOnPipe && latestLeak(office, meter, from);
    if (!leak || !meter.accountId || meter.use === "deduct") return [];
    const { burst, slowRate, stoppedAt, startsAt, runs } = leak;
    const isBurst = !!burst && (!burst.slowedAt || slowRate === undefined);
    const alert = alertsAbout(office, meter.accountId, meter, leak).find(
      ({ kind }) => (kind === "burst") === isBurst,
    );
    const flow = stoppedAt ? "stopped" : isBurst && burst.slowedAt ? "slowed" : "running";
    const state = alert?.isExplained ? "the customer says it is no leak" : flow;
    const rate = english.number(Math.round(isBurst ? burst.rate : (slowRate ?? 0)));
    return concern(office, meter.accountId, {
      what: `${isBurst ? "Burst" : "Continuous"}, ${rate} an hour: ${state}`,
      since: dayAt(startsAt, utility.tariff.time_zone),
      gallons: Math.round(gallonsLost(runs)),
      work: "leak_check",
      isUrgent: isBurst && state === "running",
    });
  });
}

const DAYS_OF_SILENCE = 3;

/** The time of the utility's latest read, from any meter. */
export const latestHourlyRead = ({ db, utility }: Office) =>
  db
    .select({ at: max(intervalMeters.lastAt) })
    .from(intervalMeters)
    .crossJoin(meters)
    .where(and(eq(meters.id, intervalMeters.meterId), eq(meters.utilityId, utility.id)))
    .get()?.at ?? undefined;

/** Silence is counted from the other meters' latest read, so a feed that stops does not list them all. */
function silentConcerns(office: Office): Concern[] {
  const before = (latestHourlyRead(office) ?? 0) - DAYS_OF_SILENCE * DAY;
  return office.db
    .select({ id: meters.id, lastAt: intervalMeters.lastAt })
    .from(intervalMeters)
    .crossJoin(meters)
    .where(
      and(
        eq(meters.id, intervalMeters.meterId),
        eq(meters.utilityId, office.utility.id),
        lt(intervalMeters.lastAt, before),
      ),
    )
    .all()
    .flatMap(({ id, lastAt }) => {
      const { accountId, isRemoved, serial } = hourlyMeterById(office, id);
      if (!accountId || isRemoved) return [];
      return concern(office, accountId, {
        what: `Meter ${serial} has sent nothing`,
        since: dayAt(lastAt, office.utility.tariff.time_zone),
        work: "repair",
      });
    });
}

/** Less than this may be a register settling. */
const LEAST_GALLONS = 5;

/** Addresses that are vacant, shut off or off for the season, and whose meters have turned since. */
function unexpectedConcerns(office: Office): Concern[] {
  const { db, utility, today } = office;
  const idle = db.$client
    .prepare<[number], number>(
      `select id from accounts a where utility_id = ? and not is_pending and (closed_on is not null and not exists (select 1 from accounts b where b.location_id = a.location_id and b.id > a.id and not b.is_pending)
        or closed_on is null and (pauses like '%"end":null%' or id in (select account_id from shutoffs where utility_id = a.utility_id and ended_on is null)))`,
    )
    .pluck()
    .all(utility.id);
  return idle.flatMap((id) => {
    const account = accountById(office, id);
    const shutoff = !account.closedOn && shutoffOf(office, id);
    const since = mustExist(shutoff ? shutoff.offOn : lastDayOfService(account));
    const from = startOfDay(
      later(addDays(since, 1), addDays(today, -DAYS_LISTED)),
      utility.tariff.time_zone,
    );
    // The step that spans the start of this time may be from before the water went off.
    const sources = currentMeters(office, account.locationId).flatMap((meter) => {
      const first = readsAround(office, meter.meterId, from, Infinity).find(({ at }) => at >= from);
      return first
        ? { meter, from: first.at, to: mustExist(spanOf(office, meter.meterId)).lastAt }
        : [];
    });
    const [{ gallons = 0 } = {}] =
      sources.length > 0 ? gallonsBetween(office, sources, [from, lastReadAt(sources)]) : [];
    const what = shutoff ? "Shut off" : account.closedOn ? "Vacant" : "Off for the season";
    return gallons >= LEAST_GALLONS
      ? concern(office, id, { what, since, gallons: Math.round(gallons), work: "leak_check" })
      : [];
  });
}

const CONCERNS = { leaks: leakConcerns, unexpected: unexpectedConcerns, silent: silentConcerns };

export const concernsSheet = defineSheet({
  title: "Meters to look at",
  permission: "view",
  views: { leaks: "Leaks", unexpected: "Vacant or off", silent: "Silent" },
  load(office: Office, filter: Filter) {
    const [, find = leakConcerns] =
      Object.entries(CONCERNS).find(([view]) => view === filter.view) ?? [];
    return pageOfRows(
      find(office).sort((a, b) => (b.gallons ?? 0) - (a.gallons ?? 0)),
      filter,
    );
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name", hidden: "narrow" },
    { key: "address", heading: "Service address", hidden: "narrow" },
    { key: "what", heading: "What" },
    { key: "since", heading: "Since", kind: "date", hidden: "narrow" },
    { key: "gallons", heading: "Gallons", kind: "number" },
  ],
});

/** An account's own reads, for its resident. */
export function* hourlyCsv({ t }: Words, office: Office, account: Account): Generator<string> {
  yield (
    EXCEL_UTF8_MARK +
    toCsv([
      (["meter", "time", "reading", "since", "estimated"] as const).map((name) =>
        t(`hourly.csv.${name}`),
      ),
    ])
  );
  for (const source of sourcesOf(office, account)) {
    const { meter, from, to } = source;
    const reads = readsOf(office, source).filter(({ at }) => at >= from && at <= to);
    const steps = new Map(
      unrolledFor(office, meter, reads).map(({ at, count }, index, all) => [
        at,
        count - (all[index - 1]?.count ?? NaN),
      ]),
    );
    yield toCsv(
      reads.map(({ at, count, isEstimated }) => {
        const gallons = (steps.get(at) ?? NaN) * gallonsACount(office, meter);
        return [
          meter.serial,
          withOffset(at, office.utility.tariff.time_zone),
          count / COUNTS_IN_ONE,
          Number.isNaN(gallons) ? "" : Number(gallons.toFixed(2)),
          Number(isEstimated),
        ];
      }),
    );
  }
}

/** Every read, as `import intervals` takes them. */
export function* allHourlyReads(office: Office): Generator<string> {
  yield toCsv([["meter", "time", "reading", "estimated"]]);
  for (const id of hourlyMeterIds(office)) {
    const { serial } = hourlyMeterById(office, id);
    const reads = readsAround(office, id, 0, Infinity);
    yield toCsv(
      reads.map(({ at, count, isEstimated }) => [
        serial,
        withOffset(at, office.utility.tariff.time_zone),
        count / COUNTS_IN_ONE,
        Number(isEstimated),
      ]),
    );
  }
}
