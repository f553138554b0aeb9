// Takes a month's billing reads from the hourly ones.
import { and, eq, isNull } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { accounts, locations } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { DAY, dayAt } from "@/lib/core/instants";
import type { IsoDate } from "@/lib/core/period";
import { audited } from "@/lib/platform/host/host";
import { enqueue, type Job, type Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { billedThrough } from "@/lib/records/bills/live";
import { takeHourlyReading } from "@/lib/records/intervals/taken";
import { placementsAt } from "@/lib/records/meters/placements";
import { standingOn } from "@/lib/records/meters/positions";
import { latestRead, recordRead } from "@/lib/records/meters/reads";

/** A job has one number for its subject, and this one needs a day and a route. */
const ROUTES_APART = 100_000;

export function askToTakeReads(office: Office, date: IsoDate, routeId = 0): Job {
  return enqueue(office, "take_reads", routeId * ROUTES_APART + Date.parse(date) / 1000 / DAY);
}

/** A read this near is from the same round, and is left as it is. */
const DAYS_IN_A_ROUND = 10;

/** Returns how many were taken. */
function takeReadsOf(office: Office, account: Account, date: IsoDate): number {
  if (account.closedOn || account.isPending || date <= account.openedOn || currentPause(account))
    return 0;
  if (date <= (billedThrough(office, account.id, "read") ?? "")) return 0;
  return standingOn(placementsAt(office, account.locationId), date).filter((meter) => {
    const near = latestRead(office, meter, addDays(date, DAYS_IN_A_ROUND));
    if (near && near.date > later(account.openedOn, addDays(date, -DAYS_IN_A_ROUND))) return false;
    const reading = takeHourlyReading(office, meter, date);
    if (reading !== undefined) recordRead(office, account, date, reading, meter.position);
    return reading !== undefined;
  }).length;
}

const AT_ONCE = 200;

/** A meter with no real read on the day stays on the list to be read. */
export function* takeReads(office: Office, subjectId: number): Generator<Progress> {
  const { db, utility } = office;
  const [routeId, date] = [
    Math.floor(subjectId / ROUTES_APART),
    dayAt((subjectId % ROUTES_APART) * DAY, "UTC"),
  ];
  const ids = db
    .select({ id: accounts.id })
    .from(accounts)
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(
      and(
        eq(accounts.utilityId, utility.id),
        isNull(accounts.closedOn),
        routeId ? eq(locations.routeId, routeId) : undefined,
      ),
    )
    .all();
  let taken = 0;
  for (let done = 0; done < ids.length; done += AT_ONCE) {
    transaction(db, () => {
      for (const { id } of ids.slice(done, done + AT_ONCE))
        taken += takeReadsOf(office, accountById(office, id), date);
    });
    yield { done, total: ids.length };
  }
  audited(office, "reads taken from hourly meters", { date, taken }, () => undefined);
  yield { done: taken, total: taken };
}
