// From a paid application to a live account.
import { eq } from "drizzle-orm";
import { accounts, locations } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import { returnIfNoBillToCome, takeFirstReading, vacate } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import { accountById, accountsAt, type Account } from "@/lib/records/accounts/find";
import { heldFor, stillHeld, type HeldFunds } from "@/lib/records/deposits/held";
import { passMembership } from "@/lib/records/deposits/refunds";
import { balanceOf } from "@/lib/records/ledger/balances";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { placementsAt, setMeter, type MeterToSet } from "@/lib/records/meters/placements";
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
  { date, reading }: Start,
): Account | undefined {
  const previous = accountsAt(office, account.locationId).at(-1);
  if (previous && application.request.answers.kind === "transfer") {
    passMembership(office, previous.id, account.id);
    chargeMembershipIfNone(office, account, previous);
  }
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
  takeFirstReading(office, accountById(office, account.id), reading);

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

export const hasMeter = (office: Office, { locationId }: Account) =>
  placementsAt(office, locationId).length > 0;
