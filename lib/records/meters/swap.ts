import { and, eq, gt } from "drizzle-orm";
import { placements, reads } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { type Account, accountsAt } from "@/lib/records/accounts/find";
import { lastReadBill } from "@/lib/records/bills/bills";
import {
  checkFitsDials,
  type MeterToSet,
  type Placement,
  placementsAt,
  setMeter,
} from "./placements";
import { standingOn, stillStanding } from "./positions";
import { readsAt } from "./reads";

export const currentMeters = (office: Office, locationId: number) =>
  stillStanding(placementsAt(office, locationId));

/** The lead meter, or the one in a position. */
export function currentMeter(office: Office, locationId: number, position?: number): Placement {
  const meter = currentMeters(office, locationId).find(
    (meter) => meter.position === (position ?? meter.position),
  );
  if (!meter)
    throw new Refusal(
      position === undefined ? "This location has no meter." : "That meter has been taken out.",
    );
  return meter;
}

export function takeOut({ db }: Office, meter: Placement, removedOn: IsoDate, lastReading: Figure) {
  db.update(placements).set({ removedOn, lastReading }).where(eq(placements.id, meter.id)).run();
}

export function moveLaterReads({ db }: Office, from: Placement, to: Placement, after: IsoDate) {
  db.update(reads)
    .set({ placementId: to.id })
    .where(and(eq(reads.placementId, from.id), gt(reads.date, after)))
    .run();
}

/** The last day whose water a live bill has measured at a location. One meter may have been read after the period's end. */
function settledThrough(office: Office, locationId: number, position?: number): IsoDate {
  return accountsAt(office, locationId)
    .flatMap((account) => {
      const bill = lastReadBill(office, account);
      const own = bill?.facts.meters.filter((meter) => (meter.position ?? 0) === position) ?? [];
      return bill ? [bill.end, ...own.map(({ end }) => end)] : [];
    })
    .reduce(later, "");
}

function refuseIfSettled(office: Office, meter: Placement, date: IsoDate): void {
  const earliest = later(meter.setOn, settledThrough(office, meter.locationId, meter.position));
  if (date < earliest)
    throw new Refusal(
      `The old meter is already accounted for through ${english.date(earliest)}.`,
      "date",
    );
}

/** Replaces the lead meter, or the one in a position. Reads already entered for later days were of the new one. */
export function swapMeter(
  office: Office,
  locationId: number,
  date: IsoDate,
  lastReading: Figure,
  meter: MeterToSet,
  position?: number,
) {
  const old = currentMeter(office, locationId, position);
  refuseIfSettled(office, old, date);
  checkFitsDials(lastReading, old.dials, "lastReading");
  takeOut(office, old, date, lastReading);
  setMeter(office, locationId, date, { ...meter, use: old.use }, old.position);
  moveLaterReads(office, old, currentMeter(office, locationId, old.position), date);
}

/** A deduct meter measures some of a main meter's water, so it cannot be there without one. */
export function refuseLoneDeduct(meters: readonly Placement[], field?: string): void {
  for (const day of new Set(
    meters.flatMap(({ setOn, removedOn }) => [setOn, removedOn ?? setOn]),
  )) {
    const uses = standingOn(meters, day).map(({ use }) => use);
    if (uses.includes("deduct") && !uses.includes("main"))
      throw new Refusal(
        `A deduct meter must be behind a main meter, and on ${english.date(day)} there would be none.`,
        field,
      );
  }
}

/** Sets a meter in a new position, beside any that the location has. */
export function setFurtherMeter(
  office: Office,
  locationId: number,
  date: IsoDate,
  meter: MeterToSet,
): void {
  const taken = placementsAt(office, locationId).map(({ position }) => position);
  setMeter(office, locationId, date, meter, Math.max(-1, ...taken) + 1);
}

export function addMeter(
  office: Office,
  { locationId, openedOn }: Account,
  date: IsoDate,
  meter: MeterToSet,
): void {
  const earliest = later(openedOn, settledThrough(office, locationId));
  if (date < earliest)
    throw new Refusal(
      `A meter can be added from ${english.date(earliest)}. For an earlier day, cancel the later bills first.`,
      "date",
    );
  if (!meter.serial && currentMeters(office, locationId).length > 0)
    throw new Refusal("Enter its serial, which tells its reads from the other meters’.", "serial");
  setFurtherMeter(office, locationId, date, meter);
  refuseLoneDeduct(placementsAt(office, locationId), "use");
}

export function refuseIfReadAfter(
  office: Office,
  meter: Placement,
  date: IsoDate,
  field: string,
): void {
  const read = readsAt(office, meter.locationId).find(
    (read) => read.placementId === meter.id && !read.disregarded,
  );
  if (read && read.date > date)
    throw new Refusal(
      `It was read later, on ${english.date(read.date)}. If that was another meter, record a swap.`,
      field,
    );
}

/** Takes a meter out and sets none in its place. Its use up to then is still billed. */
export function removeMeter(
  office: Office,
  locationId: number,
  date: IsoDate,
  lastReading: Figure,
  position?: number,
): void {
  const meter = currentMeter(office, locationId, position);
  refuseIfSettled(office, meter, date);
  refuseIfReadAfter(office, meter, date, "date");
  checkFitsDials(lastReading, meter.dials, "lastReading");
  takeOut(office, meter, date, lastReading);
  refuseLoneDeduct(placementsAt(office, locationId));
}
