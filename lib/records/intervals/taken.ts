// Billing reads that are taken from hourly ones. No later file changes one: a file that disagrees is shown to staff.
import { and, eq, getTableColumns, isNotNull, not, sql } from "drizzle-orm";
import { unindexed } from "@/db/planner-hints";
import { meters, placements, reads, takenReads } from "@/db/schema";
import { DAY, type Seconds } from "@/lib/core/instants";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Placement } from "@/lib/records/meters/placements";
import { COUNTS_IN_ONE, isOutOfLine, type IntervalRead } from "@/lib/rules/interval-use";
import { readsAround } from "./days";
import { unrolledFor } from "./meters";
import { edgesOfDays } from "./use";

/** A register is read for a bill in whole figures, and the fraction goes on the next. */
export const wholeReading = ({ count }: IntervalRead): Figure =>
  String(Math.floor(count / COUNTS_IN_ONE));

/** A meter's last real read on a day that the reads around it do not contradict. */
export function lastHourlyRead(
  office: Office,
  meter: Placement,
  date: IsoDate,
): IntervalRead | undefined {
  if (!office.utility.settings.hourly) return undefined;
  const [from = 0, to = 0] = edgesOfDays(office, date, date);
  const real = readsAround(office, meter.meterId, from, to + DAY).filter(
    ({ count, isEstimated }) => !isEstimated && (count > 0 || meter.firstReading === "0"),
  );
  const last = unrolledFor(office, meter, real).findLast(
    ({ at }, index, all) => at >= from && at < to && !isOutOfLine(all, index),
  );
  return real.find(({ at }) => at === last?.at);
}

/** That read as a reading to record, if there is one. */
export function takeHourlyReading(
  office: Office,
  meter: Placement,
  date: IsoDate,
): Figure | undefined {
  const read = lastHourlyRead(office, meter, date);
  if (!read) return undefined;
  const taken = { placementId: meter.id, date, reading: wholeReading(read), disputedBy: null };
  office.db
    .insert(takenReads)
    .values({ ...taken, meterId: meter.meterId, at: read.at })
    .onConflictDoUpdate({ target: [takenReads.meterId, takenReads.at], set: taken })
    .run();
  return taken.reading;
}

export function noteCorrection({ db }: Office, meterId: number, read: IntervalRead): void {
  db.update(takenReads)
    .set({ disputedBy: sql`nullif(${wholeReading(read)}, ${takenReads.reading})` })
    .where(and(eq(takenReads.meterId, meterId), eq(takenReads.at, read.at)))
    .run();
}

/** Those that still stand as they were taken. */
export const disputedReads = ({ db, utility }: Office) =>
  db
    .select({
      ...getTableColumns(takenReads),
      locationId: placements.locationId,
      position: placements.position,
      serial: meters.serial,
    })
    .from(takenReads)
    .innerJoin(
      reads,
      and(
        eq(reads.placementId, takenReads.placementId),
        eq(reads.date, takenReads.date),
        eq(reads.reading, takenReads.reading),
      ),
    )
    .innerJoin(placements, eq(placements.id, takenReads.placementId))
    .innerJoin(meters, eq(meters.id, takenReads.meterId))
    .where(
      and(
        isNotNull(takenReads.disputedBy),
        eq(unindexed(meters.utilityId), utility.id),
        not(reads.disregarded),
      ),
    )
    .all();

export function letReadStand(office: Office, meterId: number, at: Seconds): void {
  orNotFound(disputedReads(office).find((read) => read.meterId === meterId && read.at === at));
  office.db
    .update(takenReads)
    .set({ disputedBy: null })
    .where(and(eq(takenReads.meterId, meterId), eq(takenReads.at, at)))
    .run();
}
