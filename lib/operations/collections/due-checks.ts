// Looks back on each bill once its last day has passed.
import { sql } from "drizzle-orm";
import { allocations, billReceipts, dueChecks, entries } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billOf } from "@/lib/records/bills/bills";
import { balanceColumn } from "@/lib/records/ledger/balances";
import { noteChange } from "@/lib/records/ledger/changes";
import { moneyOf } from "@/lib/records/standing/money";
import { passedChecks, runCheck } from "./assess-penalties";
import { checkAgain, isPassed } from "./check-queue";
import { forEachAccount } from "./each-account";
import { reviewAccounts } from "./review";

/** Most bills were plainly paid in time: nothing is owed, and no money has come in since, or none for them. */
function clearThosePaid(office: Office): void {
  const { db, utility } = office;
  const days = db
    .selectDistinct({ day: dueChecks.after })
    .from(dueChecks)
    .where(isPassed(office))
    .orderBy(dueChecks.after)
    .all();
  for (const { day } of days) {
    const paidSince = sql`select account_id from ${entries}
      where utility_id = ${utility.id} and date >= ${day} and cents < 0 and coalesce(counts_on, date) > ${day}`;
    const settledSince = sql`select 1 from ${allocations} where account_id = due_checks.account_id and date >= ${day}
      and charge_id <= (select id from ${entries} where bill_id = due_checks.bill_id and kind = 'bill')`;
    // An earlier bill's penalty may yet take some of the money.
    const stillToCheck = sql`select account_id from ${dueChecks} where utility_id = ${utility.id} and "after" < ${day}`;
    db.run(sql`delete from ${dueChecks} where utility_id = ${utility.id} and "after" = ${day} and reopened_on is null
      and ${balanceColumn(sql`due_checks.account_id`)} <= 0 and account_id not in (${stillToCheck})
      and (account_id not in (${paidSince}) or not exists (${settledSince}))`);
  }
}

/**
 * Earliest first, and each penalty dated the day after its last day, so that catching up on missed
 * mornings comes to the same cents as running on every one.
 */
export function checkDueBills(office: Office): void {
  clearThosePaid(office);
  forEachAccount(office, "late fees", passedChecks(office), ({ billId, accountId }) => {
    runCheck(office, billId);
    // Even with no penalty, a debt has now become past due.
    noteChange(office, accountId);
  });
}

/** Records the day that a government received a bill, from which its 46 days count. */
export function recordReceipt(
  office: Office,
  account: Account,
  billId: number,
  receivedOn: IsoDate,
): void {
  const bill = billOf(office, account, billId);
  if (receivedOn < bill.issueDate)
    throw new Refusal(
      `The bill was not issued until ${english.date(bill.issueDate)}.`,
      "receivedOn",
    );
  office.db
    .insert(billReceipts)
    .values({ billId, receivedOn })
    .onConflictDoUpdate({ target: billReceipts.billId, set: { receivedOn } })
    .run();
  for (const each of moneyOf(office, account.id).dates.withOriginals(billId))
    checkAgain(office, account.id, each);
  reviewAccounts(office, [account.id]);
}
