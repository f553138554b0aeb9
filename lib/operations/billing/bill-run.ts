import { snapshot, transaction } from "@/db/connection";
import type { Account } from "@/lib/records/accounts/find";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { dossierOf, dossiersAfter } from "./dossiers";
import { gallonsAMonth } from "./exceptions";
import { issuerFor } from "./issue";
import { planAccount, type Plan } from "./plan";
import type { Run } from "./runs";

export interface Planned extends Plan {
  account: Account;
}

/** A batch comes with a few months of history. The rare use that may be high is judged on all of it. */
export function planBatch(office: Office, after: number, issueDate: IsoDate): Planned[] {
  const { utility } = office;
  return dossiersAfter(office, after).map((dossier) => {
    const { account } = dossier;
    const plan = planAccount(utility, dossier, issueDate);
    const needsHistory =
      plan.exception?.kind === "high" ||
      plan.drafts.some(
        ({ usage }) => gallonsAMonth(utility.tariff, usage) > utility.settings.highUseFloor,
      );
    return {
      account,
      ...(needsHistory ? planAccount(utility, dossierOf(office, account.id), issueDate) : plan),
    };
  });
}

function* inBatches(next: (after: number) => Planned[]): Generator<Planned[]> {
  let batch = next(0);
  for (let last = batch.at(-1); last; last = batch.at(-1)) {
    yield batch;
    batch = next(last.account.id);
  }
}

/** What a run on this date would do, a batch of accounts at a time. Writes nothing. */
export function planBills(office: Office, issueDate: IsoDate): Generator<Planned[]> {
  return inBatches((after) => snapshot(office.db, () => planBatch(office, after, issueDate)));
}

export function issueBatch(issue: ReturnType<typeof issuerFor>, batch: Planned[]): Planned[] {
  for (const { account, drafts } of batch) {
    for (const draft of drafts) issue(account, draft);
  }
  return batch;
}

/**
 * Issues every bill that is ready. Each batch is planned and written under one lock, so a second
 * run, or this one resumed after a crash, finds the work done and bills nobody twice.
 */
export function issueBills(office: Office, run: Run): Generator<Planned[]> {
  const issue = issuerFor(office, run);
  return inBatches((after) =>
    transaction(office.db, () => issueBatch(issue, planBatch(office, after, run.issueDate))),
  );
}
