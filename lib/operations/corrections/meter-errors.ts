// Mends the record of a meter or its reads, then the bills that rested on it.
import { and, eq, lt } from "drizzle-orm";
import { meters, placements, reads } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { changeSameDayReading } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { type Account, accountById, accountsAt } from "@/lib/records/accounts/find";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import {
  checkFitsDials,
  checkMeter,
  type MeterToSet,
  type Placement,
  placementsAt,
} from "@/lib/records/meters/placements";
import { inPosition, leadOn } from "@/lib/records/meters/positions";
import { readsAt } from "@/lib/records/meters/reads";
import {
  currentMeter,
  moveLaterReads,
  refuseIfReadAfter,
  refuseLoneDeduct,
  takeOut,
} from "@/lib/records/meters/swap";
import { changeRead } from "@/lib/records/meters/unbilled-reads";
import { withdrawRereadOf } from "@/lib/records/work-orders/orders";
import { combined, type Correction, type Rebilled, rebillLocation } from "./rebill";

/** A correction of the lead meter, or of the one in a position. */
export interface MeterCorrection extends Correction {
  position?: number;
}

/** The meters that have stood in a position, and their read on a day. */
function readOn(office: Office, { locationId }: Account, date: IsoDate, position?: number) {
  const placed = placementsAt(office, locationId);
  const lead = leadOn(placed, date) ?? placed.at(-1);
  const meters = inPosition(placed, position ?? lead?.position ?? 0);
  const read = readsAt(office, locationId).find(
    (read) => read.date === date && meters.some(({ id }) => id === read.placementId),
  );
  return { meters, read, isLead: !!lead && meters.includes(lead) };
}

const noRead = (date: IsoDate) => new Refusal(`There is no read on ${english.date(date)}.`, "date");

/** Changes whichever record holds a day's reading: a move's own, a read, or a meter's last or first. */
function changeReading(
  office: Office,
  account: Account,
  date: IsoDate,
  reading: Figure,
  position?: number,
): void {
  const { db } = office;
  const { meters, read, isLead } = readOn(office, account, date, position);
  const removed = meters.find(({ removedOn }) => removedOn === date);
  const meter =
    meters.find(({ id }) => id === read?.placementId) ??
    removed ??
    meters.find(({ setOn }) => setOn === date);
  if (!meter) throw noRead(date);
  checkFitsDials(reading, meter.dials, "reading");

  if (isLead && changeSameDayReading(office, account, date, reading)) return;
  if (read) changeRead(office, read, { reading, disregarded: false });
  else
    db.update(placements)
      .set(removed ? { lastReading: reading } : { firstReading: reading })
      .where(eq(placements.id, meter.id))
      .run();
}

export function correctRead(
  office: Office,
  account: Account,
  date: IsoDate,
  reading: Figure,
  correction: MeterCorrection,
): Rebilled {
  changeReading(office, accountById(office, account.id), date, reading, correction.position);
  withdrawRereadOf(office, account.id, date);
  return rebillLocation(office, account, { ...correction, from: date });
}

/**
 * Sets aside a read whose true figure nobody knows. If it was billed, its month and the next share
 * their use evenly, which may never leave the customer owing more.
 */
export function disregardRead(
  office: Office,
  account: Account,
  date: IsoDate,
  correction: MeterCorrection,
): Rebilled {
  if (
    accountsAt(office, account.locationId).some(
      (held) => date === held.openedOn || startsService(held, date) || endsService(held, date),
    )
  ) {
    throw new Refusal("Service started or stopped on this read, so it needs a figure.", "reading");
  }
  const { read } = readOn(office, account, date, correction.position);
  if (!read) throw noRead(date);
  changeRead(office, read, { disregarded: true });
  withdrawRereadOf(office, account.id, date);
  const result = rebillLocation(office, account, { ...correction, from: date });
  if (result.cents > 0) {
    throw new Refusal(
      `Evening out these months would raise them by ${english.money(result.cents)}.`,
    );
  }
  return result;
}

/** A meter that has been swapped out, with how that was recorded. */
export interface Removal {
  placementId: number;
  removedOn: IsoDate;
  lastReading: Figure;
}

/** Moves the day of a swap, and the reads between the two days to the meter that then stood. */
function correctRemoval(
  office: Office,
  placed: Placement,
  { removedOn, lastReading }: Removal,
): void {
  const { db } = office;
  const all = inPosition(placementsAt(office, placed.locationId), placed.position);
  const next = all[all.findIndex(({ id }) => id === placed.id) + 1];
  if (removedOn < placed.setOn)
    throw new Refusal(`This meter was not set until ${english.date(placed.setOn)}.`, "removedOn");
  if (!next) refuseIfReadAfter(office, placed, removedOn, "removedOn");
  else if (removedOn > (next.removedOn ?? removedOn))
    throw new Refusal(
      `The next meter was itself removed on ${english.date(mustExist(next.removedOn))}.`,
      "removedOn",
    );
  takeOut(office, placed, removedOn, lastReading);
  if (!next || removedOn === placed.removedOn) return;
  db.update(placements).set({ setOn: removedOn }).where(eq(placements.id, next.id)).run();
  moveLaterReads(office, placed, next, removedOn);
  db.update(reads)
    .set({ placementId: placed.id })
    .where(and(eq(reads.placementId, next.id), lt(reads.date, removedOn)))
    .run();
}

/** Corrects what was recorded of the present meter, or of one that was removed, from the day that it was set. */
export function correctMeter(
  office: Office,
  account: Account,
  meter: MeterToSet,
  correction: MeterCorrection,
  removal?: Removal,
): Rebilled {
  const { db } = office;
  const placed = removal
    ? orNotFound(
        placementsAt(office, account.locationId).find(
          ({ id, removedOn }) => id === removal.placementId && removedOn,
        ),
      )
    : currentMeter(office, account.locationId, correction.position);
  if (removal) {
    checkFitsDials(removal.lastReading, meter.dials, "lastReading");
    correctRemoval(office, placed, removal);
  }
  const { serial = null, size, dials = null, multiplier = "1", reading } = meter;
  if (
    checkMeter(office, {
      size,
      dials: meter.dials,
      reading,
      serial: serial === placed.serial ? undefined : meter.serial,
    })
  ) {
    throw new Refusal(`Another meter has the serial ${serial}.`, "serial");
  }
  db.update(meters).set({ serial, size, dials }).where(eq(meters.id, placed.meterId)).run();
  db.update(placements)
    .set({ multiplier, firstReading: reading })
    .where(eq(placements.id, placed.id))
    .run();
  // What a meter is for belongs to its position, and so to every meter that has stood there.
  const { locationId, position } = placed;
  const use = meter.use ?? placed.use;
  db.update(placements)
    .set({ use })
    .where(and(eq(placements.locationId, locationId), eq(placements.position, position)))
    .run();
  const all = placementsAt(office, locationId);
  refuseLoneDeduct(all, "use");
  const first = use === placed.use ? placed : mustExist(inPosition(all, position)[0]);
  return rebillLocation(office, account, {
    reason: correction.reason,
    tampering: correction.tampering,
    from: first.setOn,
  });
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

/** Which of each account's meters were crossed. The lead, if not given. */
export interface Crossing extends MeterCorrection {
  otherPosition?: number;
}

/** Two meters have been billed in each other's place since a read date, at two locations or at one. */
export function uncrossMeters(
  office: Office,
  one: Account,
  other: Account,
  since: IsoDate,
  correction: Crossing,
): Rebilled {
  const sideOf = ({ locationId }: Account, position: number | undefined): Side => {
    const meter = currentMeter(office, locationId, position);
    return { meter, readings: readingsSince(office, meter, since) };
  };
  const [a, b] = [sideOf(one, correction.position), sideOf(other, correction.otherPosition)];
  if (a.meter.id === b.meter.id)
    throw new Refusal("Choose an account at another location, or another meter.", "other");
  const odd = [since, ...a.readings.keys(), ...b.readings.keys()].find(
    (date) => !a.readings.has(date) || !b.readings.has(date),
  );
  if (odd) throw new Refusal(`The two meters were not both read on ${english.date(odd)}.`, "since");

  for (const { meter, readings } of [a, b])
    takeOut(office, meter, since, mustExist(readings.get(since)));
  for (const [
    { meter, readings },
    {
      meter: { locationId, position, use },
    },
  ] of [
    [a, b],
    [b, a],
  ] as const) {
    const firstReading = mustExist(readings.get(since));
    const { meterId, multiplier } = meter;
    office.db
      .insert(placements)
      .values({ meterId, locationId, position, use, multiplier, setOn: since, firstReading })
      .run();
    moveLaterReads(office, meter, currentMeter(office, locationId, position), since);
  }
  return combined(
    (one.locationId === other.locationId ? [one] : [one, other]).map((account) =>
      rebillLocation(office, account, { ...correction, from: since }),
    ),
  );
}

interface Side {
  meter: Placement;
  readings: Map<IsoDate, Figure>;
}
