import { eq } from "drizzle-orm";
import { inserter } from "@/db/prepared";
import { bills, cancellations, entries, outageCredits } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { afterBalanceChange } from "@/lib/operations/collections/after-change";
import type { Office } from "@/lib/platform/office/office";
import { queueMail } from "@/lib/platform/outbox/outbox";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { currentVersion } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { lineWriter } from "@/lib/records/bills/lines";
import { returnAllHeld } from "@/lib/records/deposits/refunds";
import { bookFor } from "@/lib/records/ledger/books";
import { isReversed, post, reverse } from "@/lib/records/ledger/post";
import { dueDate } from "@/lib/rules/due-date";
import type { ProposedBill } from "./propose";
import type { Run } from "./runs";

const insertBill = inserter(bills);
const insertOutageCredits = inserter(outageCredits);

/** Takes a bill's charges back off the account, which frees its period. */
export function cancelBill(office: Office, billId: number, date: IsoDate, reason?: string): void {
  const posted = office.db.select().from(entries).where(eq(entries.billId, billId)).all();
  const charge = mustExist(posted.find(({ kind }) => kind === "bill"));
  office.db.insert(cancellations).values({ billId, date, reason }).run();
  reverse(office, charge, { kind: "cancellation", billId, date, reason });

  // A leak credit was a part of this bill, and would otherwise be given back twice.
  const credit = posted.find(({ kind }) => kind === "leak_adjustment");
  if (credit && !isReversed(office, credit))
    reverse(office, credit, { kind: "reversal", date, reason });
}

/** Returns a function that writes proposed bills into a run, each with its lines and entry. */
export function issuerFor(office: Office, run: Run) {
  const { db, utility } = office;
  const { issueDate } = run;
  const { policies } = currentVersion(utility.tariff, issueDate);
  const writeLines = lineWriter(db);
  const dueDates: Partial<Record<CustomerClass, IsoDate>> = {};

  return (account: Account, proposal: ProposedBill, reason = proposal.reason): number => {
    const { lines, cents } = proposal.priced;
    const replacesId = proposal.replaces?.billId;
    if (replacesId) cancelBill(office, replacesId, issueDate, reason);

    // Returned first, so that the final bill shows them and asks only for the difference.
    if (account.closedOn && proposal.end === lastDayOfService(account))
      returnAllHeld(office, account);

    const billId = insertBill(db, {
      accountId: account.id,
      runId: run.id,
      tariffId: utility.tariffId,
      start: proposal.start,
      end: proposal.end,
      usage: proposal.usage,
      basis: proposal.basis,
      prorated: proposal.prorated,
      facts: proposal.facts,
      cents,
      issueDate,
      dueDate: (dueDates[account.class] ??= dueDate(
        policies,
        utility.settings.holidays,
        issueDate,
        account.class,
      ).date),
      replacesId,
      reason,
    });
    writeLines(billId, lines);
    const credits = proposal.facts.outages;
    if (credits) insertOutageCredits(db, { accountId: account.id, billId, credits });
    const amounts = lines.map((line) => ({ book: bookFor(line), cents: line.cents }));
    post(office, { accountId: account.id, kind: "bill", date: issueDate, billId }, amounts);
    if (replacesId) afterBalanceChange(office, account.id, proposal.start);
    if (account.paperless && account.email)
      queueMail(office, account.email, { kind: "bill", accountId: account.id, billId });
    return billId;
  };
}
