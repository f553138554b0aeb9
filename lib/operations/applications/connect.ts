// From a paid application to a live account.
import { eq } from "drizzle-orm";
import { accounts, locations } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import {
  type Readings,
  returnIfNoBillToCome,
  takeFirstReadings,
  vacate,
} from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pricesUnmetered } from "@/lib/rates/questions";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import { METERED } from "@/lib/rates/terms/vocabulary";
import { type Account, accountById, accountsAt } from "@/lib/records/accounts/find";
import { heldFor, type HeldFunds, stillHeld } from "@/lib/records/deposits/held";
import { passMembership } from "@/lib/records/deposits/refunds";
import { balanceOf } from "@/lib/records/ledger/balances";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { type MeterToSet, placementsAt, setMeter } from "@/lib/records/meters/placements";
import { routeNamed } from "@/lib/records/meters/routes";
import { advanceApplication } from "./advance";
import { type Application } from "./applications";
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
  if (!passed && !note) throw new Refusal("Say what must be fixed.", "note");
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

export interface Start extends Readings {
  date: IsoDate;
  /** For a location that has no meter yet. */
  meter?: Omit<MeterToSet, "reading">;
  route?: string;
}

/** A transfer's quote counts on the seller's membership. If that has gone back to them, the buyer pays for one. */
function chargeMembershipIfNone(office: Office, buyer: Account, seller: Account): void {
  const isMembership = ({ kind }: HeldFunds) => kind === "membership";
  if (
    stillHeld(office, buyer.id).some(isMembership) ||
    !heldFor(office, seller.id).some(isMembership)
  )
    return;
  const item = serviceFee(office.version, attributesOf(office, buyer), "membership");
  if (item?.cents)
    chargeAccount(office, {
      accountId: buyer.id,
      fee: item.fee,
      cents: item.cents,
      key: ledgerKey.connectionFee(buyer.id, item.fee.id),
    });
}

/** Ends the service of whoever had the location, and returns their account. */
function takeOver(
  office: Office,
  account: Account,
  application: Application,
  start: Start,
): Account | undefined {
  const previous = accountsAt(office, account.locationId).at(-1);
  if (previous && application.request.answers.kind === "transfer") {
    passMembership(office, previous.id, account.id);
    chargeMembershipIfNone(office, account, previous);
  }
  vacate(office, account.locationId, start.date, start);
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
  if (!needsMeter(office, application, account))
    vacated = takeOver(office, account, application, start);
  else {
    const quoted = application.request.answers.meter_size;
    if (!meter || meter.size !== quoted)
      throw new Refusal(`The fees were for a ${quoted}-inch meter.`, "size");
    if (reading === undefined) throw new Refusal("Enter the meter's reading.", "reading");
    setMeter(office, account.locationId, date, { ...meter, reading });
    const routeId = route ? routeNamed(office, route) : null;
    db.update(locations).set({ routeId }).where(eq(locations.id, account.locationId)).run();
  }
  db.update(accounts)
    .set({ isPending: false, openedOn: date })
    .where(eq(accounts.id, account.id))
    .run();
  takeFirstReadings(office, accountById(office, account.id), start);

  const facts = { startedOn: date, number: account.number, code: account.billCode };
  advanceApplication(
    office,
    application,
    { status: "connected" },
    { kind: "application_connected", facts },
  );
  if (vacated) returnIfNoBillToCome(office, vacated.id);
  return vacated;
}

/** Whether a meter must be set: the location is new, and the applicant did not ask for unmetered service. */
export function needsMeter(
  office: Office,
  { request }: Application,
  { locationId }: Account,
): boolean {
  const isUnmetered =
    pricesUnmetered(office.utility.tariff, office.version) && request.answers[METERED] === "no";
  return (
    !isUnmetered &&
    placementsAt(office, locationId).length === 0 &&
    accountsAt(office, locationId).length === 0
  );
}
