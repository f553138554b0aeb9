// Mends the record of a meter or its reads, then the bills that rested on it.
import { and, eq } from "drizzle-orm";
import { meters, placements, reads } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountsAt, type Account } from "@/lib/records/accounts/find";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import {
  checkFitsDials,
  checkMeter,
  placementsAt,
  type MeterToSet,
  type Placement,
} from "@/lib/records/meters/placements";
import { readsAt, type Read } from "@/lib/records/meters/reads";
import { currentMeter, moveLaterReads, takeOut } from "@/lib/records/meters/swap";
import { combined, rebillLocation, type Correction, type Rebilled } from "./rebill";

function readOn(office: Office, { locationId }: Account, date: IsoDate): Read {
  const read = readsAt(office, locationId).find((read) => read.date === date);
  if (!read) throw new Refusal(`There is no read on ${english.date(date)}.`, "date");
  return read;
}

function changeRead({ db }: Office, { placementId, date }: Read, changes: Partial<Read>): void {
  db.update(reads)
    .set(changes)
    .where(and(eq(reads.placementId, placementId), eq(reads.date, date)))
    .run();
}

export function correctRead(
  office: Office,
  account: Account,
  date: IsoDate,
  reading: Figure,
  correction: Correction,
): Rebilled {
  const read = readOn(office, account, date);
  const meter = placementsAt(office, account.locationId).find(({ id }) => id === read.placementId);
  checkFitsDials(reading, meter?.dials, "reading");
  changeRead(office, read, { reading, disregarded: false });
  return rebillLocation(office, account.locationId, { ...correction, from: date });
}

/**
 * Sets aside a read whose true figure nobody knows. If it was billed, its month and the next share
 * their use evenly, which may never leave the customer owing more.
 */
export function disregardRead(
  office: Office,
  account: Account,
  date: IsoDate,
  correction: Correction,
): Rebilled {
  if (
    accountsAt(office, account.locationId).some(
      (held) => date === held.openedOn || startsService(held, date) || endsService(held, date),
    )
  ) {
    throw new Refusal("Service started or stopped on this read, so it needs a figure.", "reading");
  }
  changeRead(office, readOn(office, account, date), { disregarded: true });
  const result = rebillLocation(office, account.locationId, { ...correction, from: date });
  if (result.cents > 0) {
    throw new Refusal(
      `Evening out these months would raise them by ${english.money(result.cents)}.`,
    );
  }
  return result;
}

/** Corrects what was recorded of the present meter, from the day that it was set. */
export function correctMeter(
  office: Office,
  account: Account,
  meter: MeterToSet,
  correction: Correction,
): Rebilled {
  const { db } = office;
  const placed = currentMeter(office, account.locationId);
  const { serial = null, size, dials = null, multiplier = "1", reading } = meter;
  if (
    checkMeter(office, { ...meter, serial: serial === placed.serial ? undefined : meter.serial })
  ) {
    throw new Refusal(`Another meter has the serial ${serial}.`, "serial");
  }
  db.update(meters).set({ serial, size, dials }).where(eq(meters.id, placed.meterId)).run();
  db.update(placements)
    .set({ multiplier, firstReading: reading })
    .where(eq(placements.id, placed.id))
    .run();
  return rebillLocation(office, account.locationId, { ...correction, from: placed.setOn });
}

function readingsSince(office: Office, meter: Placement, since: IsoDate): Map<IsoDate, Figure> {
  const own = readsAt(office, meter.locationId).filter(
    (read) => read.placementId === meter.id && !read.disregarded,
  );
  const all = [{ date: meter.setOn, reading: meter.firstReading }, ...own];
  return new Map(
    all.filter(({ date }) => date >= since).map(({ date, reading }) => [date, reading]),
  );
}

/** Two locations have had each other's meter on their bills since a read date. Rebills both. */
export function uncrossMeters(
  office: Office,
  one: Account,
  other: Account,
  since: IsoDate,
  correction: Correction,
): Rebilled {
  if (one.locationId === other.locationId)
    throw new Refusal("Choose an account at another location.", "other");
  const [a, b] = [one, other].map(({ locationId }) => {
    const meter = currentMeter(office, locationId);
    return { meter, readings: readingsSince(office, meter, since) };
  }) as [Side, Side];

  const odd = [since, ...a.readings.keys(), ...b.readings.keys()].find(
    (date) => !a.readings.has(date) || !b.readings.has(date),
  );
  if (odd) throw new Refusal(`The two meters were not both read on ${english.date(odd)}.`, "since");

  for (const { meter, readings } of [a, b])
    takeOut(office, meter, since, mustExist(readings.get(since)));
  for (const [
    { meter, readings },
    {
      meter: { locationId },
    },
  ] of [
    [a, b],
    [b, a],
  ] as const) {
    const firstReading = mustExist(readings.get(since));
    const { meterId, multiplier } = meter;
    office.db
      .insert(placements)
      .values({ meterId, locationId, multiplier, setOn: since, firstReading })
      .run();
    moveLaterReads(office, meter, currentMeter(office, locationId), since);
  }
  return combined(
    [one, other].map(({ locationId }) =>
      rebillLocation(office, locationId, { ...correction, from: since }),
    ),
  );
}

interface Side {
  meter: Placement;
  readings: Map<IsoDate, Figure>;
}
