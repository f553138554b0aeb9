import { and, desc, eq, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { placements, reads } from "@/db/schema";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { AccountRef } from "@/lib/records/accounts/find";
import { billedThrough } from "@/lib/records/bills/live";
import { checkFitsDials, placementOn, placementsAt, type Placement } from "./placements";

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

function meterToRead(office: Office, account: AccountRef, date: IsoDate): Placement {
  const refuse = (why: string) => new Refusal(`${english.date(date)} is ${why}.`, "date");
  if (account.isPending) throw refuse(`before service on account ${account.number} has started`);
  if (date < account.openedOn) {
    throw refuse(`before account ${account.number} starts, on ${english.date(account.openedOn)}`);
  }
  if (account.closedOn && date > account.closedOn) {
    throw refuse(`after account ${account.number} closed, on ${english.date(account.closedOn)}`);
  }
  const meter = placementOn(placementsAt(office, account.locationId), date);
  if (!meter) throw refuse("a day on which the location had no meter");
  return meter;
}

/** The row that would record a read, or nothing if that very read is already there. */
export function checkRead(office: Office, account: AccountRef, date: IsoDate, reading: Figure) {
  const meter = meterToRead(office, account, date);
  checkFitsDials(reading, meter.dials, "reading");

  const recorded = byDate(office.db).get({ placementId: meter.id, date })?.reading;
  const known = recorded ?? (date === meter.setOn ? meter.firstReading : undefined);
  if (known === reading) return undefined;
  if (known !== undefined) {
    throw new Refusal(
      `Account ${account.number} already has the reading ${known} for ${english.date(date)}. ` +
        "To change it, correct it on the account's page.",
      "reading",
    );
  }
  const through = billedThrough(office, account.id, "read");
  if (through && date <= through) {
    const billed = `Account ${account.number} is already billed through ${english.date(through)}.`;
    throw new Refusal(billed, "date");
  }
  return { placementId: meter.id, date, reading };
}

export function recordRead(office: Office, account: AccountRef, date: IsoDate, reading: Figure) {
  const read = checkRead(office, account, date, reading);
  if (read) insertRead(office.db, read);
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
