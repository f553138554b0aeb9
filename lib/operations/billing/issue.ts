import { inserter } from "@/db/prepared";
import { bills, outageCredits } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { currentVersion } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billOf } from "@/lib/records/bills/bills";
import { lineWriter } from "@/lib/records/bills/lines";
import { returnAllHeld } from "@/lib/records/deposits/refunds";
import { bookFor } from "@/lib/records/ledger/books";
import { noteChange } from "@/lib/records/ledger/changes";
import { post } from "@/lib/records/ledger/post";
import { dueDate } from "@/lib/rules/due-date";
import { cancelBill, offsetEntries, reviveCanceled } from "./cancel";
import { leakOnCanceled, postLeakCredit } from "./leak-credit";
import type { ProposedBill } from "./propose";
import type { Run } from "./runs";
import { sendBill } from "./send-bill";

const insertBill = inserter(bills);
const insertOutageCredits = inserter(outageCredits);

export interface Issuing {
  /** Shown to the resident. An estimate has its own. */
  reason?: string;
  /** Live bills to cancel before any is written, where the new periods do not line up with the old. */
  cancelFirst?: number[];
}

/** Returns a function that writes an account's proposed bills into a run, each with its lines and entry. */
export function issuerFor(office: Office, run: Run) {
  const { db, utility } = office;
  const { issueDate } = run;
  const { policies } = currentVersion(utility.tariff, issueDate);
  const writeLines = lineWriter(db);
  const dueDates: Partial<Record<CustomerClass, IsoDate>> = {};
  const dueDateFor = ({ class: name }: Account) =>
    (dueDates[name] ??= dueDate(policies, utility.settings.holidays, issueDate, name).date);

  function writeBill(
    account: Account,
    proposal: ProposedBill,
    terms: Pick<typeof bills.$inferInsert, "reason" | "replacesId" | "takesOver">,
  ): number {
    const { start, end, usage, basis, prorated, facts, priced } = proposal;
    // Returned first, so that the final bill shows them and asks only for the difference.
    if (
      account.closedOn &&
      end === lastDayOfService(account) &&
      (start === end || !account.sameDayReadings?.isOwnBill)
    )
      returnAllHeld(office, account);
    const billId = insertBill(db, {
      accountId: account.id,
      runId: run.id,
      tariffId: utility.tariffId,
      start,
      end,
      usage,
      basis,
      prorated,
      facts,
      cents: priced.cents,
      issueDate,
      dueDate: dueDateFor(account),
      ...terms,
    });
    writeLines(billId, priced.lines);
    if (facts.outages)
      insertOutageCredits(db, { accountId: account.id, billId, credits: facts.outages });
    sendBill(office, account, billId, issueDate);
    return billId;
  }

  function postBill(
    { id: accountId }: Account,
    billId: number,
    { priced }: ProposedBill,
    date = issueDate,
  ): number {
    const amounts = priced.lines.map((line) => ({ book: bookFor(line), cents: line.cents }));
    return post(office, { accountId, kind: "bill", date, billId }, amounts);
  }

  /** Returns the entries that make up the correction, or none if the bill starts afresh. */
  function replace(
    account: Account,
    proposal: ProposedBill,
    replacesId: number,
    { reason = proposal.reason }: Issuing,
    canceled: Map<number, number[]>,
  ): number[] {
    const accountId = account.id;
    const revived =
      proposal.rebillsId && reviveCanceled(office, accountId, replacesId, dueDateFor(account));
    const undone = proposal.rebillsId
      ? revived
        ? [revived]
        : []
      : (canceled.get(replacesId) ?? cancelBill(office, replacesId, issueDate, reason));
    const billId = writeBill(account, proposal, {
      reason,
      replacesId,
      takesOver: undone.length > 0,
    });

    // A bill may be corrected before the day that it is dated.
    const date = later(issueDate, billOf(office, account, replacesId).issueDate);
    const leak = leakOnCanceled(office, accountId, replacesId);
    const leaky = {
      ...proposal,
      id: billId,
      accountId,
      tariff: utility.tariff,
      lines: proposal.priced.lines,
    };
    const creditId = leak && postLeakCredit(office, leaky, leak, date);
    const entryIds = [
      ...(creditId ? [creditId] : []),
      ...undone,
      postBill(account, billId, proposal, date),
    ];
    offsetEntries(office, accountId, entryIds);
    noteChange(office, accountId);
    return undone.length > 0 ? entryIds : [];
  }

  return (account: Account, proposed: ProposedBill[], issuing: Issuing = {}): void => {
    const canceled = new Map(
      issuing.cancelFirst?.map((id) => [id, cancelBill(office, id, issueDate, issuing.reason)]),
    );
    const correction = [...canceled.values()].flat();
    for (const proposal of proposed) {
      const replacesId = proposal.replaces?.billId ?? proposal.rebillsId;
      if (replacesId) correction.push(...replace(account, proposal, replacesId, issuing, canceled));
      else {
        const entryId = postBill(
          account,
          writeBill(account, proposal, { reason: issuing.reason ?? proposal.reason }),
          proposal,
        );
        if (canceled.size > 0) correction.push(entryId);
      }
    }
    // What one corrected bill fell by covers what another rose by, so only the net is new debt.
    if (correction.length > 0) offsetEntries(office, account.id, correction);
  };
}
