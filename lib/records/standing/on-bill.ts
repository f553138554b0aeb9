// The standing that a bill states, rebuilt from the records as of its mailing day.
import { once } from "@/lib/core/once";
import type { Office } from "@/lib/platform/office/office";
import type { Bill } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { ledgerOf } from "@/lib/records/ledger/ledger";
import { trueDateOf } from "@/lib/records/ledger/post";
import { type AnnouncedDraft, draftsFromToday, isOnAutopay } from "./autopay";
import { billPartsOf } from "./bill-parts";
import { dueDatesOf } from "./due-dates";
import { type AccountMoney, moneyOf } from "./money";
import { threatsOn } from "./service";
import { settle } from "./settle";
import { type Standing, standingOf } from "./standing";

/** `office` is on that day. The ledger is read through one entry, the bill's own or a later one. */
export function standingOnBill(office: Office, bill: Bill, throughEntryId: number): Standing {
  const { accountId } = bill;
  const { today } = office;
  const money = moneyOf(
    office,
    accountId,
    ledgerOf(office, accountId, { through: throughEntryId }),
  );
  const { lines } = money.ledger;
  // A plan that ended that day was in force only if what paid it off came after the bill.
  const wasPaidAfter = () =>
    entriesOf(office, accountId).some(
      (entry) =>
        entry.id > throughEntryId && entry.kind === "payment" && trueDateOf(entry) <= today,
    );
  const plan = money
    .plans()
    .find(
      ({ throughEntryId: last, agreedOn, endedOn }) =>
        last <= throughEntryId &&
        agreedOn <= today &&
        (!endedOn || today < endedOn || (today === endedOn && wasPaidAfter())),
    );
  const isStillToMake = ({ id, dueDate }: AnnouncedDraft) =>
    dueDate <= bill.dueDate && !lines.some(({ key }) => key === ledgerKey.autopay(id));
  const dates = dueDatesOf(office, money.ledger, bill);
  const then: AccountMoney = {
    ...money,
    dates,
    parts: billPartsOf(office, money.ledger, dates),
    plans: () => (plan ? [{ ...plan, status: "kept", endedOn: null }] : []),
    announced: once(() =>
      isOnAutopay(office, accountId)
        ? draftsFromToday(office, accountId).filter(isStillToMake)
        : [],
    ),
  };
  settle(then);
  return standingOf(office, { id: accountId }, then, threatsOn(office, accountId, today));
}
