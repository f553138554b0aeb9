// What threatens an account's service, and what protects it.
import { and, eq, isNotNull, isNull, sql, type SQLWrapper } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { notices, shutoffs } from "@/db/schema";
import { addDays, earlier, later, localDate } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { isPenalty } from "@/lib/records/ledger/books";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { isLowering, type Ledger, type LedgerLine } from "@/lib/records/ledger/ledger";
import { inEffect } from "@/lib/records/ledger/post";
import { coldOn } from "@/lib/rules/cold";
import type { ShutoffFacts } from "@/lib/rules/disconnection";
import { REQUESTS, type RequestKind } from "@/lib/rules/requests";
import { isAsked, type Debt } from "./debts";
import { coldSpellsOf, hasUncheckedPayment } from "./grace";
import { isOnPlan, type AccountMoney } from "./money";
import { requestsOf } from "./requests";

export type TerminationNotice = typeof notices.$inferSelect;
export type Shutoff = typeof shutoffs.$inferSelect;

const ofAccount = (table: typeof notices | typeof shutoffs) =>
  and(
    eq(table.utilityId, sql.placeholder("utilityId")),
    eq(table.accountId, sql.placeholder("accountId")),
  );

const lastedThrough = (start: SQLWrapper, end: SQLWrapper) =>
  sql`${start} <= ${sql.placeholder("day")} and (${end} is null or ${end} > ${sql.placeholder("day")})`;

const queries = prepared((db) => ({
  notice: db
    .select()
    .from(notices)
    .where(and(ofAccount(notices), isNull(notices.closedOn)))
    .prepare(),
  shutoff: db
    .select()
    .from(shutoffs)
    .where(and(ofAccount(shutoffs), isNull(shutoffs.endedOn)))
    .prepare(),
  noticeOn: db
    .select()
    .from(notices)
    .where(and(ofAccount(notices), lastedThrough(notices.mailedOn, notices.closedOn)))
    .prepare(),
  shutoffOn: db
    .select()
    .from(shutoffs)
    .where(and(ofAccount(shutoffs), lastedThrough(shutoffs.offOn, shutoffs.endedOn)))
    .prepare(),
}));

export interface Threats {
  notice?: TerminationNotice;
  shutoff?: Shutoff;
}

/** The mailed notice and the shutoff that were in force at the end of a day. */
export function threatsOn({ db, utility }: Office, accountId: number, day: IsoDate): Threats {
  const which = { utilityId: utility.id, accountId, day };
  const shutoff = queries(db).shutoffOn.get(which);
  const wasReady = shutoff?.readyAt && localDate(shutoff.readyAt, utility.tariff.time_zone) <= day;
  return {
    notice: queries(db).noticeOn.get(which),
    shutoff: shutoff && { ...shutoff, readyAt: wasReady ? shutoff.readyAt : null },
  };
}

/** Whether a mailed notice ended on a day. */
export function wasNoticeClosedOn(
  { db, utility }: Office,
  accountId: number,
  day: IsoDate,
): boolean {
  const where = and(
    eq(notices.utilityId, utility.id),
    eq(notices.accountId, accountId),
    isNotNull(notices.mailedOn),
    eq(notices.closedOn, day),
  );
  return db.select({ id: notices.id }).from(notices).where(where).get() !== undefined;
}

export function noticeOf(
  { db, utility }: Office,
  accountId: number,
): TerminationNotice | undefined {
  return queries(db).notice.get({ utilityId: utility.id, accountId });
}

export function shutoffOf({ db, utility }: Office, accountId: number): Shutoff | undefined {
  return queries(db).shutoff.get({ utilityId: utility.id, accountId });
}

export type Protections = Pick<
  ShutoffFacts,
  "hasComplaint" | "plan" | "medicalHold" | "cold" | "isPaymentUnchecked"
>;

/** A request that staff have yet to answer protects as if it were granted. */
export function protectionsOf(office: Office, accountId: number, isPlanKept: boolean): Protections {
  const made = requestsOf(office, { id: accountId }).filter(({ madeOn }) => madeOn <= office.today);
  const waiting = made.filter(({ closedOn }) => !closedOn || closedOn > office.today);
  const isWaiting = (kind: RequestKind) => waiting.some((request) => request.kind === kind);
  const until = made
    .flatMap(
      ({ kind, status, until }) => (kind === "medical_hold" && status === "done" && until) || [],
    )
    .sort()
    .at(-1);
  return {
    hasComplaint: waiting.some(({ kind }) => REQUESTS[kind].isComplaint),
    plan: isPlanKept ? "kept" : isWaiting("payment_plan") ? "asked" : undefined,
    medicalHold: isWaiting("medical_hold") ? {} : until ? { until } : undefined,
    isPaymentUnchecked: hasUncheckedPayment(office, accountId),
    cold: coldOn(coldSpellsOf(office), office.today),
  };
}

interface Owing {
  ledger: Ledger;
  debts: Debt[];
  overdueOn(day: IsoDate): number;
}

/**
 * What is left of the debt that a mailed notice named or, with none, all that is past due. Paying the
 * printed sum always lifts it, whichever charges the money went to.
 */
export function debtUnder(
  notice: TerminationNotice | undefined,
  { ledger, debts, overdueOn }: Owing,
  today: IsoDate,
) {
  const printed = notice?.mailedOn ? notice.printed : undefined;
  const day = printed?.date ?? today;
  const isSince = ({ id, trueDate }: LedgerLine) =>
    printed?.throughEntryId ? id > printed.throughEntryId : trueDate > day;
  const named = debts.filter(
    (debt) =>
      isAsked(debt) && debt.lastDay && debt.lastDay < day && !(printed && isSince(debt.charge)),
  );
  const [billMailedOn] = named.flatMap(({ bill }) => bill?.mailedOn ?? []).sort();
  const paidSince = inEffect(ledger.lines).filter(
    (line) => line.cents < 0 && !isLowering(line) && isSince(line),
  );
  const limits = printed ? [sumCents(named), printed.pastDueCents + sumCents(paidSince)] : [];
  return {
    owedCents: Math.max(0, Math.min(overdueOn(later(day, today)), ...limits)),
    billMailedOn,
  };
}

/** The fees that are paid before service is restored, whether or not a bill has shown them. */
export const isPaidFirst = (shutoff: Shutoff) => (charge: LedgerLine) =>
  charge.feeKind === "equipment_damage" || charge.key === ledgerKey.reconnectFee(shutoff.id);

/**
 * What must still be paid to restore service: some fees and, after nonpayment, what is past due. Money
 * that went to a bill before its due date counts, since the customer cannot choose where it goes.
 */
export function centsToRestore(
  money: AccountMoney,
  { debts, overdueOn }: Owing,
  shutoff: Shutoff,
  day: IsoDate,
  counts = isPaidFirst(shutoff),
): number {
  const { ledger, dates } = money;
  const isForDebt = shutoff.ground === "nonpayment";
  const isInOverdue = (debt: Debt) =>
    isForDebt && isAsked(debt) && !!debt.lastDay && debt.lastDay < day;
  const fees = debts.filter((debt) => counts(debt.charge) && !debt.isOnPlan && !isInOverdue(debt));
  const since = fees.reduce((date, { charge }) => earlier(date, charge.trueDate), shutoff.offOn);
  const paidAhead = ledger.allocations.filter(
    ({ credit, charge }) =>
      credit.trueDate >= since &&
      !isLowering(credit) &&
      !counts(charge) &&
      charge.reversesId !== credit.id &&
      !isPenalty(charge.kind) &&
      !dates.isDueBy(charge, addDays(credit.trueDate, -1)) &&
      !(isForDebt && dates.isDueBy(charge, addDays(day, -1))) &&
      !isOnPlan(money.plans()[0], charge),
  );
  return Math.max(0, (isForDebt ? overdueOn(day) : 0) + sumCents(fees) - sumCents(paidAhead));
}
