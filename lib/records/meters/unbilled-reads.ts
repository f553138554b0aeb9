// A read that no bill rests on can simply be changed. Any other needs a correction, which rebills.
import { and, eq } from "drizzle-orm";
import { placements, reads } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { lastReadBill } from "@/lib/records/bills/bills";
import { checkFitsDials, placementsAt, type Placement } from "./placements";
import { readsAt, type Read } from "./reads";

/** An account's reads since its last bill, latest first, but for those on which service started or stopped. */
export function unbilledReadsOf(office: Office, account: Account): Read[] {
  const { openedOn, closedOn, pauses } = account;
  const bill = lastReadBill(office, account);
  // One of several meters may have been billed to a later day than the period's own end.
  const after = [bill?.end ?? "", ...(bill?.facts.meters.map(({ end }) => end) ?? [])].reduce(
    later,
    openedOn,
  );
  return readsAt(office, account.locationId).filter(
    ({ date, disregarded }) =>
      !disregarded &&
      date > after &&
      (!closedOn || date < closedOn) &&
      !pauses.some(({ start, end }) => date === start || date === end),
  );
}

export const unbilledReadOn = (office: Office, account: Account, meter: Placement, date: IsoDate) =>
  unbilledReadsOf(office, account).find(
    (read) => read.placementId === meter.id && read.date === date,
  );

export function changeRead({ db }: Office, read: Read, changes: Partial<Read>): void {
  db.update(reads)
    .set(changes)
    .where(and(eq(reads.placementId, read.placementId), eq(reads.date, read.date)))
    .run();
  if (changes.reading === undefined) return;
  // On the day of a swap, the old meter's last reading may be this same figure, or stand in for a missed read.
  db.update(placements)
    .set({ lastReading: changes.reading })
    .where(
      and(
        eq(placements.id, read.placementId),
        eq(placements.removedOn, read.date),
        read.reading === "0" ? undefined : eq(placements.lastReading, read.reading),
      ),
    )
    .run();
}

/** Puts right a mistyped read that has not been billed. */
export function retypeRead(
  office: Office,
  account: Account,
  { placementId, date, reading }: Omit<Read, "disregarded">,
): void {
  const meter = orNotFound(
    placementsAt(office, account.locationId).find(({ id }) => id === placementId),
  );
  const read = unbilledReadOn(office, account, meter, date);
  if (!read)
    throw new Refusal(
      `The read of ${english.date(date)} has been billed, or starts or ends service. Correct it on the account's page.`,
      "reading",
    );
  checkFitsDials(reading, meter.dials, "reading");
  changeRead(office, read, { reading });
}
