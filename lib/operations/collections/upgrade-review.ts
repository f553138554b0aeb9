// After an upgrade from database version 4, lists the accounts that the rules now see differently.
// Nothing is done to one until its next review, which takes it off the list.
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { rolledBack } from "@/db/connection";
import { accounts, customers, dueChecks, upgradeReviews, type EntryKind } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import type { Debt } from "@/lib/records/standing/debts";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { isPassed } from "./check-queue";
import { forEachAccount } from "./each-account";
import { reviewAccounts } from "./review";

const { money } = english;

/** Version 4 dated a charge by the first bill after it, whether or not that one was mailed or still live. */
function formerOverdue(
  { today }: Office,
  { debts, plan, money: { ledger, dates } }: Standing,
): number {
  const isPast = ({ charge, isOnPlan }: Debt) => {
    const from = charge.kind === "late_interest" ? mustExist(charge.forId) : charge.id;
    const billId =
      charge.billId ?? ledger.lines.find(({ id, kind }) => kind === "bill" && id >= from)?.billId;
    return isOnPlan || (!!billId && (dates.lastDayOf(dates.bill(billId)).date ?? today) < today);
  };
  return Math.max(
    0,
    sumCents(debts.filter(isPast)) -
      sumCents(plan?.installments.filter(({ date }) => date >= today) ?? []),
  );
}

function differences(office: Office, was: Standing, now: Standing): string[] {
  const added = now.money.ledger.lines.slice(was.money.ledger.lines.length);
  const sumOf = (kind: EntryKind) => Math.abs(sumCents(added.filter((line) => line.kind === kind)));
  const [planWas, planNow] = [was, now].map(({ money }) => money.plans()[0]?.status);
  const overdue = formerOverdue(office, was);
  // What the next daily run would do in any case is no difference.
  const isWaiting = office.db
    .select()
    .from(dueChecks)
    .where(and(isPassed(office), eq(dueChecks.accountId, was.money.ledger.accountId)))
    .get();
  return [
    overdue !== was.overdueCents &&
      `Past due is now ${money(was.overdueCents)}. Before the upgrade it was ${money(overdue)}.`,
    sumOf("penalty_credit") > 0 &&
      `${money(sumOf("penalty_credit"))} of late charges would be taken off.`,
    sumOf("recovery") > 0 &&
      `${money(sumOf("recovery"))} of its credit would go to a debt that was written off, and not be refunded.`,
    planWas !== planNow && `Its payment plan would be ${planNow}, and not ${planWas}.`,
    was.notice && was.notice.id !== now.notice?.id && "Its termination notice would be lifted.",
    now.notice &&
      was.notice?.id !== now.notice.id &&
      !isWaiting &&
      "It would get a termination notice.",
    !was.shutoff?.readyAt && now.shutoff?.readyAt && "It would be due for reconnection.",
    was.shutoff?.readyAt && !now.shutoff?.readyAt && "It would no longer be due for reconnection.",
  ].filter((finding) => typeof finding === "string");
}

/** Reviews an account, notes what that changed, and undoes it. */
function findingsOn(office: Office, accountId: number): string[] {
  const was = standingOf(office, { id: accountId });
  return rolledBack(office.db, () => {
    reviewAccounts(office, [accountId]);
    return differences(office, was, standingOf(office, { id: accountId }));
  });
}

const withId = (accountId: number) => eq(upgradeReviews.accountId, accountId);

/** Looks once at each account that the migration queued, and keeps those with a difference. */
export function examineUpgrade(office: Office): void {
  const { db, utility } = office;
  const queued = db
    .select()
    .from(upgradeReviews)
    .where(and(eq(upgradeReviews.utilityId, utility.id), isNull(upgradeReviews.findings)))
    .all();
  forEachAccount(office, "review after the upgrade", queued, ({ accountId }) => {
    const findings = findingsOn(office, accountId).join(" ");
    if (findings) db.update(upgradeReviews).set({ findings }).where(withId(accountId)).run();
    else db.delete(upgradeReviews).where(withId(accountId)).run();
  });
}

export function upgradeFindings({ db, utility }: Office) {
  return db
    .select({
      accountId: accounts.id,
      number: accounts.number,
      name: customers.name,
      findings: upgradeReviews.findings,
    })
    .from(upgradeReviews)
    .innerJoin(accounts, eq(accounts.id, upgradeReviews.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .where(and(eq(upgradeReviews.utilityId, utility.id), isNotNull(upgradeReviews.findings)))
    .orderBy(accounts.number)
    .all();
}

/** Applies the rules to a listed account, and takes it off the list. */
export function acceptUpgrade(office: Office, account: Account): void {
  reviewAccounts(office, [account.id]);
}
