// Reads that a phone sends, perhaps hours late and perhaps twice.
import { transaction } from "@/db/connection";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { NotFound, Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, accountsAt } from "@/lib/records/accounts/find";
import { metersToRead, recordRead } from "@/lib/records/meters/reads";
import { retypeRead, unbilledReadOn } from "@/lib/records/meters/unbilled-reads";
import { makeWorkOrder, workOrderById, workOrdersOf } from "@/lib/records/work-orders/orders";
import { reportNotDone } from "./close";

export interface PhoneRead {
  accountId: number;
  placementId: number;
  date: IsoDate;
  reading: Figure;
  /** What this phone showed for the meter that day before. Anyone else's read is never written over. */
  replaces: Figure[];
}

function takeRead(
  office: Office,
  { accountId, placementId, date, reading, replaces }: PhoneRead,
): void {
  const listed = accountById(office, accountId);
  if (date > office.today)
    throw new Refusal(`${english.date(date)} has not come yet. Check the phone’s date.`);
  // Someone may have moved in since the phone was given the route.
  const account =
    accountsAt(office, listed.locationId).findLast(({ openedOn }) => openedOn <= date) ?? listed;
  const meter = metersToRead(office, account, date).find(({ id }) => id === placementId);
  if (!meter) throw new Refusal("The office has recorded another meter here.");
  const earlier = unbilledReadOn(office, account, meter, date);
  if (earlier && replaces.includes(earlier.reading))
    retypeRead(office, account, { placementId, date, reading });
  else recordRead(office, account, date, reading, meter.position);
}

/** A refused read goes to the office as a re-read that could not be done, so that the figure is not lost. */
function handToOffice(office: Office, { accountId, date, reading }: PhoneRead, why: string): void {
  const note = `The route reader's ${english.number(reading)} of ${english.date(date)} was not saved. ${why}`;
  if (workOrdersOf(office, accountId).some((order) => order.note === note)) return;
  const instructions = `Check the reading ${english.number(reading)}.`;
  const id = makeWorkOrder(office, {
    kind: "reread",
    cause: "staff",
    accountId,
    doubtedOn: date,
    instructions,
  });
  reportNotDone(office, workOrderById(office, id), note);
}

/** Returns null once the read is saved, or else why it is refused. */
export function takePhoneRead(office: Office, read: PhoneRead): string | null {
  try {
    transaction(office.db, () => takeRead(office, read));
    return null;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!(error instanceof NotFound)) handToOffice(office, read, error.message);
    return error.message;
  }
}
