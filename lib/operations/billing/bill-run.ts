import { snapshot } from "@/db/connection";
import type { IsoDate } from "@/lib/core/period";
import { changeAccounts } from "@/lib/operations/collections/review";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { gallonsAMonth } from "./exceptions";
import { billingInputsAfter, billingInputsOf } from "./inputs";
import { issuerFor } from "./issue";
import { billsReady, type BillsReady } from "./ready";
import type { Run } from "./runs";

export interface AccountBills extends BillsReady {
  account: Account;
}

/** A batch comes with a few months of history. The rare use that may be high is judged on all of it. */
export function proposeBatch(office: Office, after: number, issueDate: IsoDate): AccountBills[] {
  const { utility } = office;
  return billingInputsAfter(office, after).map((inputs) => {
    const { account } = inputs;
    const ready = billsReady(utility, inputs, issueDate);
    const needsHistory =
      ready.exception?.kind === "high" ||
      ready.proposed.some(
        ({ usage }) => gallonsAMonth(utility.tariff, usage) > utility.settings.highUseFloor,
      );
    return {
      account,
      ...(needsHistory
        ? billsReady(utility, billingInputsOf(office, account.id), issueDate)
        : ready),
    };
  });
}

function* inBatches(next: (after: number) => AccountBills[]): Generator<AccountBills[]> {
  let batch = next(0);
  for (let last = batch.at(-1); last; last = batch.at(-1)) {
    yield batch;
    batch = next(last.account.id);
  }
}

/** What a run on this date would do, a batch of accounts at a time. Writes nothing. */
export function proposeBills(office: Office, issueDate: IsoDate): Generator<AccountBills[]> {
  return inBatches((after) => snapshot(office.db, () => proposeBatch(office, after, issueDate)));
}

export function issueBatch(
  issue: ReturnType<typeof issuerFor>,
  batch: AccountBills[],
): AccountBills[] {
  for (const { account, proposed } of batch) if (proposed.length > 0) issue(account, proposed);
  return batch;
}

/**
 * Issues every bill that is ready. Each batch is priced and written under one lock, so a second
 * run, or this one resumed after a crash, finds the work done and bills nobody twice.
 */
export function issueBills(office: Office, run: Run): Generator<AccountBills[]> {
  const issue = issuerFor(office, run);
  return inBatches((after) =>
    changeAccounts(office, () => issueBatch(issue, proposeBatch(office, after, run.issueDate))),
  );
}
