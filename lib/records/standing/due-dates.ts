// When each charge falls due: with the first mailed, live bill that shows it.
import { prepared } from "@/db/prepared";
import { mustExist } from "@/lib/core/invariant";
import { once } from "@/lib/core/once";
import type { IsoDate } from "@/lib/core/period";
import { type Office, tariffOf } from "@/lib/platform/office/office";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { type Bill, trueDueDate } from "@/lib/records/bills/bills";
import { interestOf } from "@/lib/records/ledger/keys";
import type { Ledger, LedgerLine } from "@/lib/records/ledger/ledger";
import { type LastDay, lastDayToPay } from "@/lib/rules/due-date";
import { graceOf } from "./grace";

export interface DatedBill extends Pick<
  Bill,
  "id" | "start" | "issueDate" | "dueDate" | "mailedOn" | "canceledOn" | "tariffId"
> {
  class: CustomerClass;
  /** Before a late mailing or a new holiday moved it. */
  printedDueDate: IsoDate;
  /** The bill whose debt it keeps, and the one that keeps its own. */
  tookOverId: number | null;
  takenOverById: number | null;
  /** The day that a government says it received it. */
  receivedOn: IsoDate | null;
}

const billById = prepared(({ $client }) =>
  $client.prepare<[number], DatedBill>(
    `select b.id, b.start, b.issue_date as issueDate, b.due_date as dueDate, b.due_date as printedDueDate, b.tariff_id as tariffId,
       b.facts ->> '$.attributes.class' as class, r.mailed_on as mailedOn, c.date as canceledOn,
       iif(b.takes_over, b.replaces_id, null) as tookOverId, g.received_on as receivedOn,
       iif(c.date is null, null,
         (select id from bills where account_id = b.account_id and replaces_id = b.id and takes_over)) as takenOverById
     from bills b join bill_runs r on r.id = b.run_id
     left join cancellations c on c.bill_id = b.id left join bill_receipts g on g.bill_id = b.id
     where b.id = ?`,
  ),
);

export type DueDates = ReturnType<typeof dueDatesOf>;

/**
 * Answers for one ledger. It loads only the bills that it is asked about, which are usually the latest.
 * With `asOf`, it answers as when that bill went out, whatever has been canceled since.
 */
export function dueDatesOf(office: Office, ledger: Ledger, asOf?: Pick<Bill, "id" | "issueDate">) {
  const loaded = new Map<number, DatedBill>();
  const grace = once(() => graceOf(office, ledger.accountId));

  function bill(id: number): DatedBill {
    let known = loaded.get(id);
    if (!known) {
      known = mustExist(billById(office.db).get(id));
      known.dueDate = trueDueDate(office, known, known.class);
      if (
        asOf &&
        !ledger.lines.some(({ kind, billId }) => kind === "cancellation" && billId === id)
      )
        known.canceledOn = null;
      if (asOf && !known.canceledOn && known.issueDate === asOf.issueDate)
        known.mailedOn ??= known.issueDate;
      if (asOf && (known.takenOverById ?? 0) > asOf.id) known.takenOverById = null;
      loaded.set(id, known);
    }
    return known;
  }

  /** A bill and those that it corrects, latest first. The debt stays with the one that first billed it. */
  function withOriginals(id: number): DatedBill[] {
    const { tookOverId } = bill(id);
    return [bill(id), ...(tookOverId ? withOriginals(tookOverId) : [])];
  }

  /** The last correction of a bill, or the bill itself. */
  const latestOf = (one: DatedBill): DatedBill =>
    one.takenOverById ? latestOf(bill(one.takenOverById)) : one;

  /** A corrected bill still counts if it went out first. */
  const wasMailed = ({ mailedOn, canceledOn }: DatedBill) =>
    mailedOn !== null && mailedOn <= (canceledOn ?? mailedOn);

  /**
   * The bill that a charge is due with or, until one is mailed, the one that it will be due with.
   * A penalty is due with the bill that drew it, which warned of it.
   */
  function billFor(charge: LedgerLine): DatedBill | undefined {
    if (charge.kind === "late_fee") return bill(mustExist(charge.billId));
    if (charge.kind === "late_interest") return bill(interestOf(charge).billId);
    let unmailed: DatedBill | undefined;
    for (const { id, kind, billId } of ledger.lines) {
      if (kind !== "bill" || id < charge.id) continue;
      const showing = bill(mustExist(billId));
      if (latestOf(showing).canceledOn) continue;
      if (wasMailed(showing)) return showing;
      if (!showing.canceledOn) unmailed ??= showing;
    }
    return unmailed;
  }

  /** The last day to pay a bill without penalty. */
  function lastDayOf({ mailedOn, issueDate, dueDate }: DatedBill): LastDay {
    const { version, utility } = office;
    return lastDayToPay(
      version.policies,
      utility.settings.holidays,
      { mailedOn: mailedOn ?? issueDate, dueDate },
      grace(),
    );
  }

  /** Whether a mailed bill has asked for a charge by the end of a day. */
  function isDueBy(charge: LedgerLine, day: IsoDate): boolean {
    const showing = billFor(charge);
    const lastDay = showing?.mailedOn && lastDayOf(showing).date;
    return !!lastDay && lastDay <= day;
  }

  return { bill, withOriginals, latestOf, billFor, lastDayOf, isDueBy };
}

/** The policies of the version that priced a bill. */
export const policiesOf = (office: Office, bill: DatedBill) =>
  versionOn(tariffOf(office, bill.tariffId), bill.start).policies;
