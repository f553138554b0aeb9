import { and, eq, isNull } from "drizzle-orm";
import { shutoffs } from "@/db/schema";
import { addDays, addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { Refusal, Refusals } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { QuoteItem } from "@/lib/rates/quotes/quote-item";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import { isPostedAtShutoff } from "@/lib/rates/versions";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { noteChange } from "@/lib/records/ledger/changes";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { isLowering, type LedgerLine } from "@/lib/records/ledger/ledger";
import { entryWithKey, inEffect, isReversed, reverse } from "@/lib/records/ledger/post";
import { unpaidOn } from "@/lib/records/standing/lateness";
import type { AccountMoney } from "@/lib/records/standing/money";
import { shutoffOf, type Shutoff } from "@/lib/records/standing/service";
import { shutoffVerdictOf, standingOf, type Standing } from "@/lib/records/standing/standing";
import { makeWorkOrder, settleOrderFor, withdrawOrderFor } from "@/lib/records/work-orders/orders";
import { closeNotice } from "./notices";
import { describeVerdict } from "./verdict";

const USUAL_RECONNECT_HOURS = 24;

export function turnOff(
  office: Office,
  account: Account,
  ground: Shutoff["ground"],
  endsAt?: Date,
): void {
  const { db, utility, today, actor } = office;
  if (account.closedOn || account.isPending)
    throw new Refusal("This account has no service to shut off.");
  if (shutoffOf(office, account.id)) throw new Refusal("Service is already shut off.");
  db.insert(shutoffs)
    .values({
      utilityId: utility.id,
      accountId: account.id,
      ground,
      offOn: today,
      decidedBy: actor,
      endsAt,
    })
    .run();
  settleOrderFor(office, { accountId: account.id, cause: "nonpayment" });
}

export const reconnectHours = ({ version }: Office) =>
  version.policies.reconnection?.hours ?? USUAL_RECONNECT_HOURS;

/** Danger and tampering need no notice, and none of the protections for nonpayment applies. */
export function shutOffAtOnce(
  office: Office,
  account: Account,
  cause: "danger" | "tampering",
  note: string,
): void {
  turnOff(office, account, cause);
  notify(office, account, {
    kind: "shut_off_at_once",
    facts: { cause, hours: reconnectHours(office) },
    note,
  });
}

export function reconnectBy(office: Office, { readyAt, endsAt }: Shutoff): Date | undefined {
  return endsAt ?? (readyAt ? addHours(readyAt, reconnectHours(office)) : undefined);
}

export function reconnectFee(
  office: Office,
  account: Account,
  ground: Shutoff["ground"],
  afterHours = false,
) {
  const kinds: FeeKind[] = [
    ground === "nonpayment" || ground === "rationing"
      ? "reconnect_nonpayment"
      : "reconnect_requested",
    "reconnect",
  ];
  return serviceFee(
    office.version,
    attributesOf(office, account),
    ...(afterHours ? ["reconnect_after_hours" as const] : []),
    ...kinds,
  );
}

export function shutoffsInForce({ db, utility }: Office): Shutoff[] {
  return db
    .select()
    .from(shutoffs)
    .where(and(eq(shutoffs.utilityId, utility.id), isNull(shutoffs.endedOn)))
    .all();
}

/** The fee to reconnect, if the tariff has it paid before service is restored and so posts it at the shutoff. */
export function feePaidFirst(office: Office, account: Account): QuoteItem | undefined {
  const item = reconnectFee(office, account, "nonpayment");
  return item && isPostedAtShutoff(office.utility.tariff, office.version, item.fee.id)
    ? item
    : undefined;
}

/** The fee for the trip to shut service off, if the tariff charges one. */
export function tripFee(office: Office, account: Account): QuoteItem | undefined {
  const trip = serviceFee(office.version, attributesOf(office, account), "service_trip");
  return trip && isPostedAtShutoff(office.utility.tariff, office.version, trip.fee.id)
    ? trip
    : undefined;
}

function postShutoffFees(office: Office, account: Account, shutoff: Shutoff): void {
  const fees = [
    { item: tripFee(office, account), key: ledgerKey.tripFee(shutoff.id) },
    { item: feePaidFirst(office, account), key: ledgerKey.reconnectFee(shutoff.id) },
  ];
  for (const { item, key } of fees) {
    if (item?.cents)
      chargeAccount(office, { accountId: account.id, fee: item.fee, cents: item.cents, key });
  }
}

export function refuseIfBarred(office: Office, standing: Standing): void {
  if (standing.shutoff) throw new Refusal("Service is already shut off.");
  const verdict = shutoffVerdictOf(office, standing);
  if (verdict.bars.length > 0)
    throw new Refusals(describeVerdict(verdict).map((reason) => new Refusal(reason)));
}

export function shutOffForNonpayment(office: Office, account: Account): void {
  const standing = standingOf(office, account);
  refuseIfBarred(office, standing);
  const notice = mustExist(standing.notice);
  turnOff(office, account, "nonpayment");
  postShutoffFees(office, account, mustExist(shutoffOf(office, account.id)));
  closeNotice(office, notice);
  const feeCents = feePaidFirst(office, account)?.cents;
  const facts = {
    owedCents: standing.underNotice.owedCents,
    noticeOn: mustExist(notice.mailedOn),
    hours: reconnectHours(office),
  };
  notify(
    office,
    account,
    feeCents
      ? { kind: "shut_off_with_fee", facts: { ...facts, feeCents } }
      : { kind: "shut_off", facts },
  );
}

function refuseIfDamageUnpaid(office: Office, account: Account): void {
  const cents = standingOf(office, account).shutoff?.damageCents;
  if (cents)
    throw new Refusal(
      `${english.money(cents)} for damaged equipment must be paid before service is restored.`,
    );
}

/** The order to reconnect comes and goes with the clock. */
function setReady(office: Office, { id, accountId }: Shutoff, readyAt: Date | null): void {
  office.db.update(shutoffs).set({ readyAt }).where(eq(shutoffs.id, id)).run();
  const purpose = { accountId, cause: "reconnection" } as const;
  if (!readyAt) withdrawOrderFor(office, purpose, "What restored service is owed again.");
  else if (!accountById(office, accountId).closedOn)
    makeWorkOrder(office, { kind: "turn_on", ...purpose });
}

function startClock(office: Office, shutoff: Shutoff): void {
  setReady(office, shutoff, office.clock());
  const kind = entryWithKey(office, ledgerKey.reconnectFee(shutoff.id))
    ? "reconnection_paid"
    : "reconnection_due";
  notify(office, accountById(office, shutoff.accountId), {
    kind,
    facts: { hours: reconnectHours(office) },
  });
}

/** Starts the clock for a shutoff whose cause has been corrected. */
export function markReady(office: Office, account: Account): void {
  const shutoff = shutoffOf(office, account.id);
  if (!shutoff) throw new Refusal("Service is not shut off.");
  refuseIfDamageUnpaid(office, account);
  if (!shutoff.readyAt) startClock(office, shutoff);
}

/** Takes off a shutoff's fees when a payment entered since shows that nothing was late. True if it posted. */
function undoFeesIfPaidInTime(
  office: Office,
  { ledger, dates }: AccountMoney,
  shutoff: Shutoff,
): boolean {
  const keys = [ledgerKey.tripFee(shutoff.id), ledgerKey.reconnectFee(shutoff.id)];
  const fees = inEffect(ledger.lines).filter(({ key }) => keys.includes(key ?? ""));
  const dayBefore = addDays(shutoff.offOn, -1);
  const isEnteredLate = ({ id, kind, countsOn }: LedgerLine) =>
    kind === "payment" && countsOn <= dayBefore && fees.some((fee) => fee.id < id);
  if (!ledger.lines.some(isEnteredLate)) return false;
  const wasDue = ({ charge }: { charge: LedgerLine }) => dates.isDueBy(charge, dayBefore);
  // What was posted on the day itself, before the valve was closed, had come in too.
  const thatDay = ledger.allocations.filter(
    ({ credit }) =>
      credit.countsOn > dayBefore && !isLowering(credit) && fees.every((fee) => credit.id < fee.id),
  );
  if (sumCents(unpaidOn(ledger, dayBefore).filter(wasDue)) > sumCents(thatDay.filter(wasDue)))
    return false;

  for (const { key } of fees)
    reverse(office, mustExist(entryWithKey(office, mustExist(key))), {
      kind: "reversal",
      date: office.today,
    });
  return true;
}

/** Starts the clock once what restores service is settled, by whatever means, and stops it if that is undone. */
export function reviewShutoff(office: Office, { shutoff, money }: Standing): void {
  if (shutoff?.ground !== "nonpayment" || undoFeesIfPaidInTime(office, money, shutoff)) return;
  if (shutoff.restoreCents === 0 && !shutoff.readyAt) startClock(office, shutoff);
  if (shutoff.restoreCents > 0 && shutoff.readyAt) setReady(office, shutoff, null);
}

/** Posts, tops up or waives the fee, and returns what is newly charged. */
function settleReconnectFee(
  office: Office,
  account: Account,
  shutoff: Shutoff,
  { afterHours, waiveFee }: Reconnection,
): number {
  const posted = entryWithKey(office, ledgerKey.reconnectFee(shutoff.id));
  if (waiveFee) {
    if (posted && !isReversed(office, posted))
      reverse(office, posted, { kind: "reversal", date: office.today });
    return 0;
  }
  const item = reconnectFee(office, account, shutoff.ground, afterHours);
  const cents = Math.max(0, (item?.cents ?? 0) - (posted?.cents ?? 0));
  const key = posted ? ledgerKey.afterHoursFee(shutoff.id) : ledgerKey.reconnectFee(shutoff.id);
  if (item && cents > 0)
    chargeAccount(office, { accountId: account.id, fee: item.fee, cents, key });
  return cents;
}

export interface Reconnection {
  afterHours: boolean;
  waiveFee: boolean;
}

/** Staff may restore service before the debt or the fee is paid, but not before damage is. */
export function reconnect(office: Office, account: Account, terms: Reconnection): void {
  const { db, today } = office;
  const shutoff = shutoffOf(office, account.id);
  if (!shutoff) throw new Refusal("Service is not shut off.");
  refuseIfDamageUnpaid(office, account);
  const wasPosted = !terms.waiveFee && entryWithKey(office, ledgerKey.reconnectFee(shutoff.id));
  const feeCents = settleReconnectFee(office, account, shutoff, terms);
  db.update(shutoffs).set({ endedOn: today }).where(eq(shutoffs.id, shutoff.id)).run();
  settleOrderFor(office, { accountId: account.id, cause: "reconnection" });
  const charged = feeCents > 0 ? "yes" : wasPosted ? "earlier" : "no";
  notify(office, account, {
    kind: "service_resumed",
    facts: { restartedOn: today, feeCents, charged },
  });
  noteChange(office, account.id);
}
