import type { Account } from "@/lib/accounts/find";
import { entriesOf } from "@/lib/ledger/balances";
import type { Entry } from "@/lib/ledger/post";
import { settle } from "@/lib/ledger/settlement";
import { sumCents } from "@/lib/rates/numbers";
import type { IsoDate } from "@/lib/rates/period";
import type { Office } from "@/lib/utilities/office";
import { billsOf, type Bill } from "./bills";

/** What an account owes today, and by when. */
export interface Standing {
  cents: number;
  overdueCents: number;
  /** The earliest date still to come on which something is due. */
  nextDueDate?: IsoDate;
  /** What is left to pay of each bill that is not settled. */
  unpaidByBill: Map<number, number>;
  /** Latest first. */
  bills: Bill[];
  entries: Entry[];
}

export function standingOf(office: Office, account: Account): Standing {
  const entries = entriesOf(office, account.id);
  const bills = billsOf(office, account);
  // A fee or a balance brought in falls due with the first bill that shows it.
  const dueDateOf = (charge: Entry) => {
    const shownBy = entries.findLast(({ id, kind }) => kind === "bill" && id >= charge.id);
    return bills.find(({ id }) => id === shownBy?.billId)?.dueDate;
  };
  const unpaid = settle(entries).unpaid.map((debt) => ({ ...debt, due: dueDateOf(debt.charge) }));
  return {
    cents: sumCents(entries),
    overdueCents: sumCents(unpaid.filter(({ due }) => due && due < office.today)),
    nextDueDate: unpaid.flatMap(({ due }) => (due && due >= office.today ? [due] : [])).sort()[0],
    unpaidByBill: new Map(
      unpaid.flatMap(({ charge, cents }) =>
        charge.kind === "bill" && charge.billId ? [[charge.billId, cents] as const] : [],
      ),
    ),
    bills,
    entries,
  };
}
