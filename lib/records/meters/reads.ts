import { and, desc, eq, lte, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { placements, reads } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import type { AccountRef } from "@/lib/records/accounts/find";
import { billedThrough } from "@/lib/records/bills/live";
import { checkFitsDials, type Placement, placementsAt } from "./placements";
import { meterName, type OtherReadings, standingOn } from "./positions";

export type Read = typeof reads.$inferSelect;

export const insertRead = inserter(reads);

const byDate = prepared((db) =>
  db
    .select()
    .from(reads)
    .where(
      and(
        eq(reads.placementId, sql.placeholder("placementId")),
        eq(reads.date, sql.placeholder("date")),
      ),
    )
    .prepare(),
);

/** The meters that could be read for an account on a day, the lead first. There is at least one. */
export function metersToRead(office: Office, account: AccountRef, date: IsoDate): Placement[] {
  const refuse = (why: string) => new Refusal(`${english.date(date)} is ${why}.`, "date");
  if (account.isPending) throw refuse(`before service on account ${account.number} has started`);
  if (date < account.openedOn) {
    throw refuse(`before account ${account.number} starts, on ${english.date(account.openedOn)}`);
  }
  if (account.closedOn && date > account.closedOn) {
    throw refuse(`after account ${account.number} closed, on ${english.date(account.closedOn)}`);
  }
  const placed = placementsAt(office, account.locationId);
  if (placed.length === 0) throw new Refusal(`Account ${account.number} has no meter.`, "reading");
  const meters = standingOn(placed, date);
  if (meters.length === 0) throw refuse("a day on which the location had no meter");
  return meters;
}

/** The row that would record a read, or nothing if that very read is already there. */
export function checkRead(
  office: Office,
  account: AccountRef,
  meter: Placement,
  date: IsoDate,
  reading: Figure,
) {
  checkFitsDials(reading, meter.dials, "reading");

  const recorded = byDate(office.db).get({ placementId: meter.id, date })?.reading;
  const through = billedThrough(office, account.id, "read");
  // A meter that is swapped on reading day can still be read that day.
  const isFixed = date === meter.setOn && date <= later(account.openedOn, through ?? "");
  const known = recorded ?? (isFixed ? meter.firstReading : undefined);
  if (known === reading) return undefined;
  if (known !== undefined) {
    throw new Refusal(
      `Account ${account.number} already has the reading ${known} for ${english.date(date)}. ` +
        "To change it, correct it on the account's page.",
      "reading",
    );
  }
  if (through && date <= through) {
    const billed = `Account ${account.number} is already billed through ${english.date(through)}.`;
    throw new Refusal(billed, "date");
  }
  return { placementId: meter.id, date, reading };
}

/** Records a read of the lead meter, or of the one in a position. */
export function recordRead(
  office: Office,
  account: AccountRef,
  date: IsoDate,
  reading: Figure,
  position?: number,
) {
  const meter = metersToRead(office, account, date).find(
    (meter) => meter.position === (position ?? meter.position),
  );
  if (!meter) throw new Refusal(`That meter was not there on ${english.date(date)}.`, "date");
  const read = checkRead(office, account, meter, date, reading);
  if (read) insertRead(office.db, read);
}

/** The form field for the reading of a meter other than the lead. */
export const readingField = (position: number) => `reading.${position}`;

/** Records the reading of each meter but the lead. With `isRequired`, each must then have one for that day. */
export function recordOtherReadings(
  office: Office,
  account: AccountRef,
  date: IsoDate,
  readings: OtherReadings,
  { isRequired }: { isRequired: boolean },
): void {
  const others = standingOn(placementsAt(office, account.locationId), date).slice(1);
  for (const meter of others) {
    const { id: placementId, position, setOn } = meter;
    const reading = readings[position];
    try {
      if (reading !== undefined) recordRead(office, account, date, reading, position);
      else if (
        isRequired &&
        setOn !== date &&
        byDate(office.db).get({ placementId, date })?.disregarded !== false
      )
        throw new Refusal(`Enter its reading on ${english.date(date)}.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        `${sentenceCase(meterName(meter))}: ${error.message}`,
        readingField(position),
      );
    }
  }
  const stranger = Object.keys(readings).find(
    (given) => !others.some(({ position }) => position === Number(given)),
  );
  if (stranger)
    throw new Refusal(
      `That meter was not there on ${english.date(date)}.`,
      readingField(Number(stranger)),
    );
}

/** Every read at a location, latest first. */
export function readsAt({ db }: Office, locationId: number): Read[] {
  return db
    .select({ read: reads })
    .from(reads)
    .innerJoin(placements, eq(placements.id, reads.placementId))
    .where(eq(placements.locationId, locationId))
    .orderBy(desc(reads.date), desc(placements.id))
    .all()
    .map(({ read }) => read);
}

const latestBy = prepared((db) =>
  db
    .select()
    .from(reads)
    .where(
      and(
        eq(reads.placementId, sql.placeholder("id")),
        lte(reads.date, sql.placeholder("date")),
        eq(reads.disregarded, false),
      ),
    )
    .orderBy(desc(reads.date))
    .prepare(),
);

/** A meter's last read up to a day. */
export const latestRead = ({ db }: Office, { id }: Placement, date: IsoDate): Read | undefined =>
  latestBy(db).get({ id, date });
