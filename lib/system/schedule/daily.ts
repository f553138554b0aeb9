import { and, eq, max, sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { bills, dailyRuns, dueChecks, entries } from "@/db/schema";
import { earlier, localHour } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { deleteOldUnsentApplications } from "@/lib/operations/applications/apply";
import { postWaitingFees } from "@/lib/operations/billing/request-fees";
import { isPassed, queueDueChecks } from "@/lib/operations/collections/check-queue";
import { checkDueBills } from "@/lib/operations/collections/due-checks";
import {
  clearSetAside,
  forEachAccount,
  setAsideOf,
} from "@/lib/operations/collections/each-account";
import { keptPaymentPlans, remindOfInstallment } from "@/lib/operations/collections/payment-plans";
import { sendReminders } from "@/lib/operations/collections/reminders";
import { reviewAccounts } from "@/lib/operations/collections/review";
import { reviewShutoffOrder } from "@/lib/operations/collections/shutoff-orders";
import { examineUpgrade } from "@/lib/operations/collections/upgrade-review";
import { sendHourlyAlerts } from "@/lib/operations/hourly/alerts";
import { thinOldHours } from "@/lib/operations/hourly/thin";
import { announceAutopay, draftAutopay } from "@/lib/operations/payments/bank/autopay";
import { withCardRounds } from "@/lib/operations/payments/cards/rounds";
import type { Host } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import { storageFault } from "@/lib/platform/host/storage-faults";
import { english } from "@/lib/platform/i18n/catalogs";
import { allOffices, officeOn, type Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { dayCounted, returnIfEarned } from "@/lib/records/deposits/earned";
import { accountsWithHeld } from "@/lib/records/deposits/held";
import { moneyOf } from "@/lib/records/standing/money";
import { openShutoffOrders } from "@/lib/records/work-orders/lists";

/** Of the accounts whose bill has just fallen due, those that might have earned their deposit back. */
function returnEarnedDeposits(office: Office): void {
  const { db, version } = office;
  const needed = version.policies.deposit?.refund_after_bills;
  const held = needed ? new Set(accountsWithHeld(office, "held")) : undefined;
  if (!needed || !held?.size) return;
  const candidates = db
    .selectDistinct({
      billId: dueChecks.billId,
      accountId: dueChecks.accountId,
      after: dueChecks.after,
      reopenedOn: dueChecks.reopenedOn,
    })
    .from(dueChecks)
    .where(
      and(
        isPassed(office),
        sql`(select count(*) from ${bills} where account_id = due_checks.account_id) >= ${needed}`,
        sql`not exists (select 1 from ${entries} e where account_id = due_checks.account_id and kind in ('late_fee', 'late_interest')
          and coalesce(true_date, date) > date(due_checks."after", ${`-${needed - 3} months`})
          and not exists (select 1 from ${entries} where reverses_id = e.id))`,
      ),
    )
    .orderBy(dueChecks.after)
    .all()
    .filter(({ accountId, reopenedOn }) => held.has(accountId) && !reopenedOn);
  forEachAccount(office, "deposits", candidates, ({ accountId, billId }) => {
    const day = earlier(dayCounted(moneyOf(office, accountId), billId), office.today);
    returnIfEarned(officeOn(office, day), accountById(office, accountId));
  });
}

function reviewPaymentPlans(office: Office): void {
  forEachAccount(office, "payment plans", keptPaymentPlans(office), ({ accountId }) => {
    reviewAccounts(office, [accountId]);
    remindOfInstallment(office, accountId);
  });
}

/** Each step starts from what is still undone, so repeating a day or missing some changes nothing. */
export function runDaily(office: Office): void {
  const { db, utility, today } = office;
  clearSetAside(office);
  examineUpgrade(office);
  queueDueChecks(office);
  announceAutopay(office);
  draftAutopay(office);
  reviewPaymentPlans(office);
  returnEarnedDeposits(office);
  checkDueBills(office);
  forEachAccount(
    office,
    "shutoff order",
    openShutoffOrders(office).map(({ accountId }) => ({ accountId: mustExist(accountId) })),
    ({ accountId }) => reviewShutoffOrder(office, accountId),
  );
  postWaitingFees(office);
  sendReminders(office);
  Array.from(sendHourlyAlerts(office));
  thinOldHours(office);
  transaction(db, () => {
    deleteOldUnsentApplications(office);
    db.insert(dailyRuns).values({ utilityId: utility.id, date: today }).onConflictDoNothing().run();
  });
}

export function lastDailyRun({ db, utility }: Office): IsoDate | undefined {
  return (
    db
      .select({ date: max(dailyRuns.date) })
      .from(dailyRuns)
      .where(eq(dailyRuns.utilityId, utility.id))
      .get()?.date ?? undefined
  );
}

/** Card payments are fetched first, so that one whose webhook was lost draws no late fee. Returns any trouble. */
export async function checkCardsAndRunDaily(
  office: Office,
  date = office.today,
): Promise<string[]> {
  if (date > office.today) throw new Refusal(`${english.date(date)} has not come yet.`);
  const then = date === office.today ? office : officeOn(office, date);
  let trouble: string[];
  try {
    trouble = await withCardRounds(office, date, () => runDaily(then));
  } catch (error) {
    if (storageFault(error)) throw error;
    logError(error, "daily run");
    return [`The daily run for ${office.utility.slug} stopped on a fault, which is in the log.`];
  }
  const failed = setAsideOf(office).map(
    ({ accountId, step }) =>
      `Account ${accountById(office, accountId).number} of ${office.utility.slug} was set aside, on a fault in its ${step}. The others are done.`,
  );
  return [...trouble, ...failed];
}

const FIRST_HOUR = 5;

/** What the server does every few minutes: the morning's work once, and the check on card payments. */
export async function runScheduledWork(host: Host): Promise<string[]> {
  const trouble: string[] = [];
  for (const office of allOffices(host)) {
    examineUpgrade(office);
    const isDue =
      lastDailyRun(office) !== office.today &&
      localHour(host.clock(), office.utility.tariff.time_zone) >= FIRST_HOUR;
    trouble.push(
      ...(await (isDue
        ? checkCardsAndRunDaily(office)
        : withCardRounds(office, lastDailyRun(office) ?? ""))),
    );
  }
  return trouble;
}
