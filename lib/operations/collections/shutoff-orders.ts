// An order to shut off for nonpayment stands only as long as the guard allows the shutoff.
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { shutoffVerdictOf, standingOf } from "@/lib/records/standing/standing";
import {
  makeWorkOrder,
  openOrderFor,
  updateWorkOrder,
  withdrawWorkOrder,
  workOrdersFor,
} from "@/lib/records/work-orders/orders";
import type { BarReason } from "@/lib/rules/disconnection";
import { openNotices } from "./notices";
import { refuseIfBarred } from "./shutoffs";

const purposeOf = (accountId: number) => ({ accountId, cause: "nonpayment" }) as const;

/** Field staff read these, so neither says which protection applies. */
const PAID = "The customer has paid.";
const ON_HOLD = "The office has put the shutoff on hold.";

/** Why a shutoff may not be made now. One that only waits for a day with staff on duty keeps its order. */
export function shutoffObstacle(
  office: Office,
  accountId: number,
): { why: string; isForToday?: boolean } | undefined {
  const account = accountById(office, accountId);
  const standing = standingOf(office, account);
  if (account.closedOn) return { why: "The account is closed." };
  if (standing.shutoff) return { why: "Service is already shut off." };
  const { bars, earliest } = shutoffVerdictOf(office, standing);
  const isBarredBy = (reason: BarReason) => bars.some((bar) => bar.reason === reason);
  if (bars.length === 0) return undefined;
  if (earliest && bars.length === 1 && isBarredBy("no_staff")) {
    const why = `Staff must be on duty the day after a shutoff, so it waits until ${english.date(earliest)}.`;
    return { why, isForToday: true };
  }
  return { why: isBarredBy("nothing_owed") || isBarredBy("no_notice") ? PAID : ON_HOLD };
}

/** Sends the truck, if the rules allow a shutoff today. */
export function orderShutoff(office: Office, account: Account): number {
  if (account.closedOn || account.isPending)
    throw new Refusal("This account has no service to shut off.");
  refuseIfBarred(office, standingOf(office, account));
  return makeWorkOrder(office, { kind: "turn_off", ...purposeOf(account.id) });
}

/** Sends it to every account under notice that may be shut off today, and returns how many that is. */
export function orderAllShutoffs(office: Office): number {
  const lawful = openNotices(office, "mailed").filter(
    ({ accountId }) =>
      !openOrderFor(office, purposeOf(accountId)) && !shutoffObstacle(office, accountId),
  );
  for (const { accountId } of lawful) orderShutoff(office, accountById(office, accountId));
  return lawful.length;
}

/** Withdraws an account's shutoff order once anything bars the shutoff. */
export function reviewShutoffOrder(office: Office, accountId: number): void {
  const order = openOrderFor(office, purposeOf(accountId));
  const obstacle = order && shutoffObstacle(office, accountId);
  if (order && obstacle && !obstacle.isForToday) withdrawWorkOrder(office, order, obstacle.why);
}

/** Rewords the orders that a payment has withdrawn since a day, once it turns out that there was none. */
export function explainMistakenStop(office: Office, accountId: number, since: IsoDate): void {
  for (const { id, outcome, closedOn } of workOrdersFor(office, purposeOf(accountId))) {
    if (outcome === PAID && closedOn && closedOn >= since)
      updateWorkOrder(office, id, { outcome: "The office must mail a new notice first." });
  }
}
