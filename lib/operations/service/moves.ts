import { eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, accountsAt, type Account } from "@/lib/records/accounts/find";
import { currentPause, lastDayOfService } from "@/lib/records/accounts/pauses";
import { billedThrough } from "@/lib/records/bills/live";
import { returnAllHeld } from "@/lib/records/deposits/refunds";
import { readsAt, recordRead } from "@/lib/records/meters/reads";
import { currentMeter } from "@/lib/records/meters/swap";
import { openAccount, type NewAccount } from "./open";

function takeLastRead(office: Office, account: Account, date: IsoDate, reading: Figure): void {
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
  recordRead(office, account, date, reading);
}

function update(
  { db }: Office,
  { id }: Account,
  changes: Partial<typeof accounts.$inferInsert>,
): void {
  db.update(accounts).set(changes).where(eq(accounts.id, id)).run();
}

/** Ends service with a final read. The next run issues the final, prorated bill. */
export function closeAccount(office: Office, accountId: number, date: IsoDate, reading: Figure) {
  const account = accountById(office, accountId);
  takeLastRead(office, account, date, reading);
  update(office, account, { closedOn: date });
  // Deposits are netted against the final bill. With no bill to come, they go back now.
  if (!hasDaysToBill(office, { ...account, closedOn: date })) returnAllHeld(office, account);
}

/** Whether an account that is closed or turned off has a bill still to come. */
export function hasDaysToBill(office: Office, account: Account): boolean {
  const through = billedThrough(office, account.id) ?? account.openedOn;
  const resumed = account.pauses.find(({ start }) => start === through)?.end ?? through;
  return resumed < mustExist(lastDayOfService(account));
}

/** Turns service off for a season. The account stays open, and its days so far are prorated. */
export function pauseService(
  office: Office,
  account: Account,
  date: IsoDate,
  reading: Figure,
): void {
  if (currentPause(account)) throw new Refusal("Service is already off for the season.");
  takeLastRead(office, account, date, reading);
  // Off again on the day that it came back is one pause, not two.
  const start = account.pauses.find(({ end }) => end === date)?.start ?? date;
  const earlierPauses = account.pauses.filter(({ end }) => end !== date);
  update(office, account, { pauses: [...earlierPauses, { start, end: null }] });
}

/** Starts from the reading at which service stopped, so any water drawn meanwhile is billed. */
export function resumeService(office: Office, account: Account, date: IsoDate): void {
  const pause = currentPause(account);
  if (!pause || account.closedOn) throw new Refusal("Service is not off for the season.");
  if (date < pause.start)
    throw new Refusal(`Service was on until ${english.date(pause.start)}.`, "date");
  const meter = currentMeter(office, account.locationId);
  const reads = readsAt(office, account.locationId).filter(
    ({ placementId }) => placementId === meter.id,
  );
  const readOn = (day: IsoDate) => reads.find((read) => read.date === day)?.reading;
  recordRead(office, account, date, readOn(date) ?? readOn(pause.start) ?? meter.firstReading);
  const ended = date > pause.start ? [{ ...pause, end: date }] : [];
  update(office, account, { pauses: [...account.pauses.filter(({ end }) => end), ...ended] });
}

/** Closes whoever has a location, on the next customer's first read, so no gallon is billed twice. */
export function vacate(office: Office, locationId: number, date: IsoDate, reading: Figure): void {
  for (const { id, closedOn, number } of accountsAt(office, locationId)) {
    if (!closedOn) closeAccount(office, id, date, reading);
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
  reading: Figure,
  terms: Omit<NewAccount, "location" | "isNewService">,
): number {
  const { locationId } = accountById(office, previousAccountId);
  vacate(office, locationId, terms.openedOn, reading);
  const id = openAccount(office, { ...terms, location: locationId, isNewService: true });
  recordRead(office, accountById(office, id), terms.openedOn, reading);
  return id;
}
