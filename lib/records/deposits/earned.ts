// A deposit comes back after enough bills in a row have been paid on time.
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { paidOn } from "@/lib/records/ledger/ledger";
import { trueDateOf } from "@/lib/records/ledger/post";
import { lateCents, planInForceOn, unpaidOn } from "@/lib/records/standing/lateness";
import { isOnPlan, moneyOf, type AccountMoney } from "@/lib/records/standing/money";
import { stillHeld, type HeldFunds } from "./held";
import { returnHeld } from "./refunds";

/** The bills in a row that were paid on time since a deposit was made. A correction keeps its original's record. */
export function streakSince(office: Office, money: AccountMoney, { charge }: HeldFunds): number {
  const { ledger, dates } = money;
  const { today } = office;
  const records = billsOf(office, { id: ledger.accountId })
    .filter((bill) => !bill.canceledOn)
    .flatMap(({ id }) => {
      const family = dates.withOriginals(id);
      const { issueDate } = mustExist(family.at(-1));
      if (issueDate < trueDateOf(charge) || issueDate > today) return [];
      const charges = ledger.lines.filter(
        ({ kind, billId }) => kind === "bill" && family.some((bill) => bill.id === billId),
      );
      const lastDays = charges.flatMap((line) => {
        const showing = dates.billFor(line);
        const lastDay = showing?.mailedOn && dates.lastDayOf(showing).date;
        return lastDay && lastDay < today ? [{ line, lastDay }] : [];
      });
      // A debt that was put on a plan before its day was still not paid by it.
      const wasLate = lastDays.some(({ line, lastDay }) =>
        isOnPlan(planInForceOn(money, lastDay), line)
          ? unpaidOn(ledger, lastDay).some((unpaid) => unpaid.charge === line)
          : lateCents(money, lastDay, (other) => other === line) > 0,
      );
      const first = mustExist(charges[0]);
      const isPaid = !unpaidOn(ledger, today).some((unpaid) => unpaid.charge === first);
      return wasLate || isPaid || lastDays.length > 0 ? [wasLate] : [];
    });
  // They are latest first.
  return records.includes(true) ? records.indexOf(true) : records.length;
}

/**
 * The day on which a bill counts toward a return: once it is paid and its printed due date is over.
 * The interest then does not depend on when the daily run looks.
 */
export function dayCounted({ ledger, dates }: AccountMoney, billId: number): IsoDate {
  const { issueDate } = dates.bill(billId);
  const bill = mustExist(
    dates.withOriginals(billId).findLast(({ printedDueDate }) => printedDueDate >= issueDate),
  );
  const charge = mustExist(
    ledger.lines.find((line) => line.kind === "bill" && line.billId === bill.id),
  );
  return later(addDays(bill.printedDueDate, 1), paidOn(ledger, charge) ?? "");
}

export function returnIfEarned(office: Office, account: Account): void {
  const needed = office.version.policies.deposit?.refund_after_bills;
  if (!needed) return;
  const money = moneyOf(office, account.id);
  for (const held of stillHeld(office, account.id)) {
    if (held.kind === "deposit" && held.paidOn && streakSince(office, money, held) >= needed)
      returnHeld(office, account, held, "on_time");
  }
}
