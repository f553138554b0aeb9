// From a paid application to a live account.
import { eq } from "drizzle-orm";
import { accounts, locations } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { vacate } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, accountsAt, type Account } from "@/lib/records/accounts/find";
import { passMembership } from "@/lib/records/deposits/refunds";
import { balanceOf } from "@/lib/records/ledger/balances";
import { placementsAt, setMeter, type MeterToSet } from "@/lib/records/meters/placements";
import { recordRead } from "@/lib/records/meters/reads";
import { routeNamed } from "@/lib/records/meters/routes";
import { advanceApplication, type Application } from "./applications";
import { expectStatus } from "./decide";
import { needsInspection } from "./steps";

export interface Inspection {
  date: IsoDate;
  passed: boolean;
  note?: string;
}

export function recordInspection(
  office: Office,
  application: Application,
  { date, passed, note }: Inspection,
): void {
  expectStatus(application, "approved", "paid");
  if (!passed && !note) throw new Refusal("Say what must be put right.", "note");
  const kind = passed ? "inspection_passed" : "inspection_failed";
  advanceApplication(
    office,
    application,
    { inspectedOn: passed ? date : null },
    { kind, facts: { inspectedOn: date }, note },
  );
}

/** The written explanation that is owed when construction will pass its deadline. */
export function explainDelay(
  office: Office,
  application: Application,
  expectedOn: IsoDate,
  note: string,
): void {
  expectStatus(application, "approved", "paid");
  if (expectedOn <= office.today)
    throw new Refusal("The expected day must be after today.", "expectedOn");
  advanceApplication(
    office,
    application,
    { expectedOn },
    { kind: "application_delayed", facts: { expectedOn }, note },
  );
}

export interface Start {
  date: IsoDate;
  reading: Figure;
  /** For a location that has no meter yet. */
  meter?: Omit<MeterToSet, "reading">;
  route?: string;
}

/** Ends the service of whoever had the location, and returns their account. */
function takeOver(
  office: Office,
  account: Account,
  application: Application,
  { date, reading }: Start,
): Account | undefined {
  const previous = accountsAt(office, account.locationId).at(-1);
  if (previous && application.request.answers.kind === "transfer")
    passMembership(office, previous.id, account.id);
  vacate(office, account.locationId, date, reading);
  return previous && accountById(office, previous.id);
}

/** Returns the account that had the location before, if one did. */
export function startService(
  office: Office,
  application: Application,
  start: Start,
): Account | undefined {
  const { db } = office;
  const { date, reading, meter, route } = start;
  expectStatus(application, "approved", "paid");
  const account = accountById(office, mustExist(application.accountId));
  const owed = balanceOf(office, account.id);
  if (owed > 0) throw new Refusal(`${english.money(owed)} must be paid before service starts.`);
  if (needsInspection(application) && !application.inspectedOn) {
    throw new Refusal("A new building must pass its inspection before service starts.");
  }

  let vacated: Account | undefined;
  if (hasMeter(office, account)) vacated = takeOver(office, account, application, start);
  else {
    const quoted = application.request.answers.meter_size;
    if (!meter || meter.size !== quoted)
      throw new Refusal(`The fees were for a ${quoted}-inch meter.`, "size");
    setMeter(office, account.locationId, date, { ...meter, reading });
    const routeId = route ? routeNamed(office, route) : null;
    db.update(locations).set({ routeId }).where(eq(locations.id, account.locationId)).run();
  }
  db.update(accounts)
    .set({ isPending: false, openedOn: date })
    .where(eq(accounts.id, account.id))
    .run();
  recordRead(office, accountById(office, account.id), date, reading);

  const facts = { startedOn: date, number: account.number, code: account.billCode };
  advanceApplication(
    office,
    application,
    { status: "connected" },
    { kind: "application_connected", facts },
  );
  return vacated;
}

export const hasMeter = (office: Office, { locationId }: Account) =>
  placementsAt(office, locationId).length > 0;
