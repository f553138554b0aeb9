import { and, eq, getTableColumns, isNull, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { meters, placements } from "@/db/schema";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";

export const MOST_DIALS = 12;

export interface MeterToSet {
  serial?: string;
  size: string;
  dials?: number;
  /** Gallons for each unit that the register counts. */
  multiplier?: Figure;
  reading: Figure;
  use?: MeterUse;
}

export const placementColumns = {
  ...getTableColumns(placements),
  serial: meters.serial,
  size: meters.size,
  dials: meters.dials,
};

/** A meter for the time that it stood at one location. */
export type Placement = typeof placements.$inferSelect &
  Pick<typeof meters.$inferSelect, "serial" | "size" | "dials">;

const insertMeter = inserter(meters);
const insertPlacement = inserter(placements);

const atLocation = prepared((db) =>
  db
    .select(placementColumns)
    .from(placements)
    .innerJoin(meters, eq(meters.id, placements.meterId))
    .where(eq(placements.locationId, sql.placeholder("locationId")))
    .orderBy(placements.setOn, placements.id)
    .prepare(),
);

const bySerial = prepared((db) =>
  db
    .select({ id: meters.id, placementId: placements.id })
    .from(meters)
    .leftJoin(placements, and(eq(placements.meterId, meters.id), isNull(placements.removedOn)))
    .where(
      and(
        eq(meters.utilityId, sql.placeholder("utilityId")),
        eq(meters.serial, sql.placeholder("serial")),
      ),
    )
    .prepare(),
);

/** A location's meters, earliest first. */
export function placementsAt({ db }: Office, locationId: number): Placement[] {
  return atLocation(db).all({ locationId });
}

export function checkFitsDials(reading: Figure, dials: number | null | undefined, field: string) {
  if (dials && reading.length > dials && new Decimal(reading).gte(10 ** dials)) {
    throw new Refusal(`${reading} has more digits than this meter's ${dials} dials.`, field);
  }
}

export const isInUse = ({ db, utility }: Office, serial: string) =>
  !!bySerial(db).get({ utilityId: utility.id, serial })?.placementId;

/** Refuses a meter that could not be set. Returns its id if it is one that was taken out before. */
export function checkMeter(
  { db, utility }: Office,
  meter: MeterToSet,
  fields = { reading: "reading", serial: "serial" },
): number | undefined {
  checkFitsDials(meter.reading, meter.dials, fields.reading);
  const known = meter.serial && bySerial(db).get({ utilityId: utility.id, serial: meter.serial });
  if (known && known.placementId) {
    throw new Refusal(`Meter ${meter.serial} is already in use at a location.`, fields.serial);
  }
  return known ? known.id : undefined;
}

export function setMeter(
  office: Office,
  locationId: number,
  setOn: IsoDate,
  meter: MeterToSet,
  position = 0,
) {
  const { db, utility } = office;
  const { reading, multiplier = "1", use, ...details } = meter;
  const knownId = checkMeter(office, meter);
  if (knownId) db.update(meters).set(details).where(eq(meters.id, knownId)).run();
  const meterId = knownId ?? insertMeter(db, { ...details, utilityId: utility.id });
  insertPlacement(db, {
    meterId,
    locationId,
    position,
    use,
    multiplier,
    setOn,
    firstReading: reading,
  });
}
