import { transaction } from "@/db/connection";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { changeAccounts } from "@/lib/operations/collections/review";
import { recordMandate } from "@/lib/operations/payments/bank/mandates";
import { recordPayment } from "@/lib/operations/payments/payment";
import { Sensitive } from "@/lib/platform/host/sealing";
import { officeOn, type Office } from "@/lib/platform/office/office";
import { selectAccounts, type Account } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { dueDate } from "@/lib/rules/due-date";
import { FEDERAL_ONLY } from "@/lib/rules/working-days";
import { timeCommand } from "./timing";

const LATE_ONE_IN = 10;
const AUTOPAY_ONE_IN = 5;

/** A fifth are on autopay, a tenth do not pay, and the rest pay two days before the due date. */
export function timeDaily(office: Office, billedOn: IsoDate) {
  const due = dueDate(office.version.policies, FEDERAL_ONLY, billedOn, "residential").date;
  const everyone = selectAccounts(office.db, undefined).all();
  const usesAutopay = ({ id }: Account) => id % AUTOPAY_ONE_IN === 1;
  const time = (date: IsoDate) => {
    const { seconds, megabytes } = timeCommand(["daily", "--date", date]);
    return { seconds: Number(seconds.toFixed(2)), "peak MB": megabytes };
  };

  transaction(office.db, () => {
    const bank = {
      holder: "A Customer",
      routing: "123123123",
      number: new Sensitive("12345678"),
      type: "checking",
    } as const;
    for (const account of everyone.filter(usesAutopay)) {
      recordMandate(officeOn(office, billedOn), account, "autopay", {
        ...bank,
        channel: "paper",
        wording: "",
      });
    }
  });
  const announcing = time(addDays(billedOn, 1));
  const reminding = time(addDays(due, -3));
  changeAccounts(office, () => {
    for (const { id } of everyone.filter(
      (account) => !usesAutopay(account) && account.id % LATE_ONE_IN !== 0,
    )) {
      recordPayment(office, {
        accountId: id,
        date: addDays(due, -2),
        cents: balanceOf(office, id),
        method: "check",
        key: `daily:${id}`,
      });
    }
  });
  return {
    "daily: autopay notices to a fifth": announcing,
    "daily: reminders to four fifths": reminding,
    "daily: autopay drafts for a fifth": time(due),
    "daily: late fees for a tenth": time(addDays(due, 1)),
    "daily: nothing due": time(addDays(due, 2)),
  };
}
