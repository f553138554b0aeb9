import { and, eq, isNull } from "drizzle-orm";
import { accounts, notices } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { type Account, accountById, accountsAt } from "@/lib/records/accounts/find";
import { currentPause, lastDayOfService } from "@/lib/records/accounts/pauses";
import { setRenter } from "@/lib/records/auth/renters";
import { billsOf, lastReadBill } from "@/lib/records/bills/bills";
import { billedThrough } from "@/lib/records/bills/live";
import { returnAllHeld } from "@/lib/records/deposits/refunds";
import { lastHourlyRead, takeHourlyReading } from "@/lib/records/intervals/taken";
import { checkFitsDials, placementsAt, type Placement } from "@/lib/records/meters/placements";
import { leadOn, meterName, standingOn, type OtherReadings } from "@/lib/records/meters/positions";
import { latestRead, readsAt, recordOtherReadings, recordRead } from "@/lib/records/meters/reads";
import { withdrawOrderFor } from "@/lib/records/work-orders/orders";
import { inheritedTerms, type NewAccount, openAccount } from "./open";

/** What an account's meters showed on a day. An unmetered account has none. */
export interface Readings {
  reading?: Figure;
  otherReadings?: OtherReadings;
}

/** Usually there is one meter, and so one figure. */
type Given = Figure | Readings;
const readingsIn = (given: Given): Readings =>
  typeof given === "string" ? { reading: given } : given;

/** A meter that nobody read has its last hourly read of the day, if it sent one. */
export function withHourlyReadings(
  office: Office,
  account: Account,
  date: IsoDate,
  { reading, otherReadings }: Readings,
) {
  const [lead, ...others] = standingOn(placementsAt(office, account.locationId), date);
  const recorded = (meter: Placement) => latestRead(office, meter, date);
  const hourly = (meter: Placement) =>
    lastHourlyRead(office, meter, date) &&
    (recorded(meter)?.date === date
      ? recorded(meter)?.reading
      : takeHourlyReading(office, meter, date));
  const all = { ...otherReadings };
  for (const meter of others) {
    const own = all[meter.position] ?? hourly(meter);
    if (own !== undefined) all[meter.position] = own;
  }
  return { reading: reading ?? (lead && hourly(lead)), otherReadings: all };
}

/** Hands the lead meter's reading to `takeLead` and records the others'. Every meter must have one. */
function takeReadings(
  office: Office,
  account: Account,
  date: IsoDate,
  given: Given,
  takeLead: (reading: Figure) => void,
): void {
  const { reading, otherReadings } = withHourlyReadings(office, account, date, readingsIn(given));
  if (reading !== undefined) takeLead(reading);
  else if (leadOn(placementsAt(office, account.locationId), date))
    throw new Refusal("Enter the reading.", "reading");
  recordOtherReadings(office, account, date, otherReadings, { isRequired: true });
}

/** A bill may have closed one of several meters on a read from a few days before or after its end. */
function refuseIfReadOtherDay(office: Office, account: Account, date: IsoDate): void {
  const bill = lastReadBill(office, account);
  for (const meter of bill?.facts.byMeter ?? []) {
    const readOn = bill?.facts.meters.findLast(
      ({ position = 0 }) => position === meter.position,
    )?.end;
    if (readOn && (date < readOn || (date === bill?.end && readOn !== date && !meter.share)))
      throw new Refusal(
        `The last bill has ${meterName(meter)} as read on ${english.date(readOn)}. Cancel that bill, or end service on a later day.`,
        "date",
      );
  }
}

function checkLastDay(office: Office, account: Account, date: IsoDate): void {
  if (account.isPending) throw new Refusal(`Service on account ${account.number} has not started.`);
  if (account.closedOn) {
    throw new Refusal(`Account ${account.number} closed on ${english.date(account.closedOn)}.`);
  }
  const pause = account.pauses.at(-1);
  const changedOn = pause?.end ?? pause?.start;
  if (changedOn && date < changedOn) {
    throw new Refusal(
      `Service was last turned off or on later, on ${english.date(changedOn)}.`,
      "date",
    );
  }
  const through = billedThrough(office, account.id);
  if (through && date < through) {
    throw new Refusal(
      `Account ${account.number} is billed through ${english.date(through)}. ` +
        "Cancel the later bills before ending service earlier.",
      "date",
    );
  }
  refuseIfReadOtherDay(office, account, date);
}

export function updateAccount(
  { db }: Office,
  { id }: Account,
  changes: Partial<typeof accounts.$inferInsert>,
): void {
  db.update(accounts).set(changes).where(eq(accounts.id, id)).run();
}

/** The reading that an account has for a day, if it has one. */
function readingOn(office: Office, account: Account, date: IsoDate): Figure | undefined {
  const { openedOn, sameDayReadings, locationId } = account;
  if (date === openedOn && sameDayReadings?.opening) return sameDayReadings.opening;
  const meter = leadOn(placementsAt(office, locationId), date);
  const read = readsAt(office, locationId).find(
    (read) => read.date === date && read.placementId === meter?.id,
  );
  return read?.reading ?? (meter?.setOn === date ? meter.firstReading : undefined);
}

/** Records a final reading. On a day that already has another, it is kept on the account. */
function takeFinalReading(office: Office, account: Account, date: IsoDate, reading: Figure): void {
  const earlier = readingOn(office, account, date);
  if (earlier === reading) return;
  if (earlier === undefined) return recordRead(office, account, date, reading);
  checkFitsDials(reading, leadOn(placementsAt(office, account.locationId), date)?.dials, "reading");
  const isOwnBill = date === account.openedOn || date === billedThrough(office, account.id, "read");
  if (isOwnBill && new Decimal(reading).lt(earlier))
    throw new Refusal(
      `The meter already read ${english.number(earlier)} that day. If that was wrong, correct it first.`,
      "reading",
    );
  updateAccount(office, account, {
    sameDayReadings: { ...account.sameDayReadings, closing: reading, isOwnBill },
  });
}

export function takeFirstReadings(office: Office, account: Account, given: Given): void {
  takeReadings(office, account, account.openedOn, given, (reading) =>
    takeFirstReading(office, account, reading),
  );
}

/** Records a first reading, which on the day of a move is the one that the last customer closed on. */
function takeFirstReading(office: Office, account: Account, reading: Figure): void {
  const { openedOn, locationId } = account;
  const leaver = accountsAt(office, locationId).findLast(
    ({ id, closedOn }) => id !== account.id && closedOn === openedOn,
  );
  const closing =
    leaver && (leaver.sameDayReadings?.closing ?? readingOn(office, leaver, openedOn));
  if (closing !== undefined && closing !== reading)
    throw new Refusal(
      `Account ${leaver?.number} closed that day on the reading ${english.number(closing)}. Start from that, or correct it.`,
      "reading",
    );
  const earlier = readingOn(office, account, openedOn);
  if (earlier === undefined) recordRead(office, account, openedOn, reading);
  else if (earlier !== reading)
    updateAccount(office, account, {
      sameDayReadings: { ...account.sameDayReadings, opening: reading },
    });
}

/** Corrects the reading of a move, for both customers, where it is not the day's read. False if it is. */
export function changeSameDayReading(
  office: Office,
  account: Account,
  date: IsoDate,
  reading: Figure,
): boolean {
  const side = ({ openedOn, closedOn, sameDayReadings }: Account) =>
    closedOn === date && sameDayReadings?.closing
      ? "closing"
      : openedOn === date && sameDayReadings?.opening
        ? "opening"
        : undefined;
  if (!side(account)) return false;
  for (const each of accountsAt(office, account.locationId)) {
    const own = side(each);
    if (own)
      updateAccount(office, each, { sameDayReadings: { ...each.sameDayReadings, [own]: reading } });
  }
  return true;
}

/** Ends service with a final read. The next run issues the final, prorated bill, to the customer even if a renter got the others. */
export function closeAccount(office: Office, accountId: number, date: IsoDate, given: Given) {
  const account = accountById(office, accountId);
  checkLastDay(office, account, date);
  takeReadings(office, account, date, given, (reading) =>
    takeFinalReading(office, account, date, reading),
  );
  updateAccount(office, account, { closedOn: date });
  if (account.renter) setRenter(office, account, null);
  returnIfNoBillToCome(office, accountId);
  for (const cause of ["nonpayment", "reconnection"] as const)
    withdrawOrderFor(office, { accountId, cause }, "The account is closed.");
  // With no service to lose, a notice has nothing to warn of.
  office.db
    .update(notices)
    .set({ closedOn: office.today })
    .where(
      and(
        eq(notices.utilityId, office.utility.id),
        eq(notices.accountId, accountId),
        isNull(notices.closedOn),
      ),
    )
    .run();
}

/** Deposits are netted against the final bill. With no bill to come, they go back now. */
export function returnIfNoBillToCome(office: Office, accountId: number): void {
  const account = accountById(office, accountId);
  if (account.closedOn && !hasDaysToBill(office, account)) returnAllHeld(office, account);
}

/** Whether an account that is closed or turned off has a bill still to come. */
export function hasDaysToBill(office: Office, account: Account): boolean {
  if (account.sameDayReadings?.isOwnBill)
    return !billsOf(office, account).some(
      ({ start, canceledOn }) => start === account.closedOn && !canceledOn,
    );
  const through = billedThrough(office, account.id) ?? account.openedOn;
  const resumed = account.pauses.find(({ start }) => start === through)?.end ?? through;
  return resumed < mustExist(lastDayOfService(account));
}

/** Turns service off for a season. The account stays open, and its days so far are prorated. */
export function pauseService(office: Office, account: Account, date: IsoDate, given: Given): void {
  if (currentPause(account)) throw new Refusal("Service is already off for the season.");
  checkLastDay(office, account, date);
  takeReadings(office, account, date, given, (reading) =>
    recordRead(office, account, date, reading),
  );
  // Off again on the day that it came back is one pause, not two.
  const start = account.pauses.find(({ end }) => end === date)?.start ?? date;
  const earlierPauses = account.pauses.filter(({ end }) => end !== date);
  updateAccount(office, account, { pauses: [...earlierPauses, { start, end: null }] });
}

/** It needs no read: the next bill starts from the reading at which service stopped. */
export function resumeService(office: Office, account: Account, date: IsoDate): void {
  const pause = currentPause(account);
  if (!pause || account.closedOn) throw new Refusal("Service is not off for the season.");
  if (date < pause.start)
    throw new Refusal(`Service was on until ${english.date(pause.start)}.`, "date");

  const ended = date > pause.start ? [{ ...pause, end: date }] : [];
  updateAccount(office, account, {
    pauses: [...account.pauses.filter(({ end }) => end), ...ended],
  });
}

/** Closes whoever has a location, on the next customer's first read, so no gallon is billed twice. */
export function vacate(office: Office, locationId: number, date: IsoDate, given: Given): void {
  for (const { id, closedOn, number } of accountsAt(office, locationId)) {
    if (!closedOn) closeAccount(office, id, date, given);
    else if (closedOn > date) {
      throw new Refusal(
        `Account ${number} had this location until ${english.date(closedOn)}.`,
        "date",
      );
    }
  }
}

/** Opens an account where another is or was. */
export function moveIn(
  office: Office,
  previousAccountId: number,
  given: Given,
  terms: Omit<NewAccount, "location" | "isNewService">,
): number {
  const previous = accountById(office, previousAccountId);
  const { locationId } = previous;
  vacate(office, locationId, terms.openedOn, given);
  const id = openAccount(office, {
    ...inheritedTerms(office, previous, terms.openedOn),
    ...terms,
    location: locationId,
    isNewService: true,
  });
  takeFirstReadings(office, accountById(office, id), given);
  return id;
}
