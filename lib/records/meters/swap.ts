import { and, eq, gt } from "drizzle-orm";
import { placements, reads } from "@/db/schema";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountsAt } from "@/lib/records/accounts/find";
import { billedThrough } from "@/lib/records/bills/live";
import {
  checkFitsDials,
  placementsAt,
  setMeter,
  type MeterToSet,
  type Placement,
} from "./placements";

export function currentMeter(office: Office, locationId: number): Placement {
  const meter = placementsAt(office, locationId).at(-1);
  if (!meter) throw new Refusal("This location has no meter yet.");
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

/** Replaces a location's meter. Reads already entered for later days were of the new one. */
export function swapMeter(
  office: Office,
  locationId: number,
  date: IsoDate,
  lastReading: Figure,
  meter: MeterToSet,
) {
  const old = currentMeter(office, locationId);
  const settled = accountsAt(office, locationId).map(
    ({ id }) => billedThrough(office, id, "read") ?? "",
  );
  const earliest = [old.setOn, ...settled].sort().at(-1) ?? old.setOn;
  if (date < earliest) {
    throw new Refusal(
      `The old meter is already accounted for through ${english.date(earliest)}.`,
      "date",
    );
  }
  checkFitsDials(lastReading, old.dials, "lastReading");
  takeOut(office, old, date, lastReading);
  setMeter(office, locationId, date, meter);
  moveLaterReads(office, old, currentMeter(office, locationId), date);
}
