// What the office does with work orders: sending the truck, calling it back, and answering what comes back.
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { orderConnection } from "@/lib/operations/applications/advance";
import { applicationById } from "@/lib/operations/applications/applications";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { billsReady } from "@/lib/operations/billing/ready";
import { orderShutoff } from "@/lib/operations/collections/shutoff-orders";
import { reconnectFee } from "@/lib/operations/collections/shutoffs";
import { requestOf } from "@/lib/operations/requests/requests";
import { orderWorkForRequest } from "@/lib/operations/requests/work";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { currentMeters } from "@/lib/records/meters/swap";
import { retypeRead } from "@/lib/records/meters/unbilled-reads";
import { shutoffOf } from "@/lib/records/standing/service";
import { standingOf } from "@/lib/records/standing/standing";
import {
  makeWorkOrder,
  openRereadOf,
  updateWorkOrder,
  withdrawRereadOf,
  withdrawWorkOrder,
  type NewWorkOrder,
  type WorkOrder,
} from "@/lib/records/work-orders/orders";

function questionEarlyTurnOn(office: Office, account: Account, confirmed?: string): void {
  const shutoff = shutoffOf(office, account.id);
  if (!shutoff || shutoff.readyAt || confirmed === "early") return;
  const owed = standingOf(office, account).shutoff?.restoreCents;
  const fee = reconnectFee(office, account, shutoff.ground)?.cents;
  const said = [
    owed
      ? `${account.name} is shut off until ${english.money(owed)} is paid.`
      : `${account.name} is shut off, and has not been cleared to reconnect.`,
    "Closing this order restores service all the same.",
    fee && `The fee to reconnect is ${english.money(fee)}.`,
  ];
  throw new ConfirmationNeeded(said.filter(Boolean).join(" "), "early");
}

export function orderWork(
  office: Office,
  { confirmed, ...order }: Omit<NewWorkOrder, "cause"> & { confirmed?: string },
): number {
  const { kind, accountId, place, instructions, dueOn } = order;
  if (dueOn && dueOn < office.today) throw new Refusal("Choose today or a later day.", "dueOn");
  const account = accountId ? accountById(office, accountId) : undefined;
  if (!account && !place) throw new Refusal("Enter an account, or say where the work is.", "place");
  if (kind === "reread" || kind === "swap") {
    if (!account) throw new Refusal("Work on a meter needs its account.", "number");
    if (currentMeters(office, account.locationId).length === 0)
      throw new Refusal(`Account ${account.number} has no meter.`, "kind");
  }
  if (kind === "turn_off" && !instructions)
    throw new Refusal("Say why it is to be turned off.", "instructions");
  if (kind === "turn_on" && account) questionEarlyTurnOn(office, account, confirmed);
  return makeWorkOrder(office, { ...order, place: account ? null : place, cause: "staff" });
}

/** Sends someone to look again at the read behind an account's exception. */
export function orderReread(office: Office, account: Account): number {
  const inputs = billingInputsOf(office, account.id);
  const { exception } = billsReady(office.utility, inputs, office.today);
  if (!exception)
    throw new Refusal("This account has changed since it was checked. Look at it again.");
  return makeWorkOrder(office, {
    kind: "reread",
    cause: "exception",
    accountId: account.id,
    doubtedOn: exception.date,
    instructions: exception.message,
  });
}

/** Puts right a mistyped read. Its re-read is withdrawn, unless the new figure is doubted too. */
export function retypeDoubtedRead(
  office: Office,
  account: Account,
  read: Parameters<typeof retypeRead>[2],
): void {
  retypeRead(office, account, read);
  const { exception } = billsReady(
    office.utility,
    billingInputsOf(office, account.id),
    office.today,
  );
  if (exception?.date !== read.date) withdrawRereadOf(office, account.id, read.date);
}

/** For use that is about to be accepted as it stands. */
export function forgoReread(
  office: Office,
  account: Account,
  date: IsoDate,
  confirmed?: string,
): void {
  if (openRereadOf(office, account.id, date) && confirmed !== "forgo")
    throw new ConfirmationNeeded(
      "A re-read is ordered. Accepting this use withdraws that order.",
      "forgo",
    );
  withdrawRereadOf(office, account.id, date);
}

export function callOff(office: Office, order: WorkOrder, why: string): void {
  if (order.status !== "open") throw new Refusal("This order has already been closed.");
  withdrawWorkOrder(office, order, why);
}

/** A new order for work that could not be done, if whatever it was for still stands. */
export function orderAgain(office: Office, order: WorkOrder): number {
  if (order.status !== "not_done")
    throw new Refusal("Only work that could not be done is sent again.");
  const { kind, cause, accountId, place, sourceId, doubtedOn, instructions } = order;
  const account = () => accountById(office, mustExist(accountId));
  if (cause === "nonpayment") return orderShutoff(office, account());
  if (cause === "application")
    return orderConnection(office, applicationById(office, mustExist(sourceId)));
  if (cause === "request")
    return orderWorkForRequest(office, requestOf(office, account(), mustExist(sourceId)));
  if (cause === "reconnection" && !shutoffOf(office, account().id)?.readyAt)
    throw new Refusal("Service is not waiting to be reconnected.");
  return makeWorkOrder(office, {
    kind,
    cause,
    accountId,
    place,
    sourceId,
    doubtedOn,
    instructions,
  });
}

/**
 * Answers a shutoff that was called off. If the valve had been closed all the same, no shutoff is
 * recorded and no fee charged, and the truck is sent back.
 */
export function confirmCalledOff(
  office: Office,
  order: WorkOrder,
  { isOff }: { isOff: boolean },
): void {
  if (order.cause !== "nonpayment" || order.status !== "withdrawn")
    throw new Refusal("This is not a shutoff that was called off.");
  updateWorkOrder(office, order.id, { needsAnswer: false });
  if (!isOff) return;
  const instructions = "The shutoff was called off after the valve was closed. Turn it on now.";
  makeWorkOrder(office, {
    kind: "turn_on",
    cause: "staff",
    accountId: order.accountId,
    sourceId: order.id,
    instructions,
  });
}
