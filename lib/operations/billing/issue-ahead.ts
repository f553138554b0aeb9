// A bill run on two cores: another thread prices each batch while this one writes the batch before.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { bundledPath } from "@/db/paths";
import type { IsoDate } from "@/lib/core/period";
import { changeAccounts } from "@/lib/operations/collections/review";
import type { Office } from "@/lib/platform/office/office";
import { issueBatch, proposeBatch, type AccountBills } from "./bill-run";
import { issuerFor } from "./issue";
import { unpackBatch } from "./packed-batch";
import type { Run } from "./runs";

export interface ProposerData {
  office: Pick<Office, "utility" | "today" | "version">;
  issueDate: IsoDate;
}

export interface Proposed {
  lastId: number;
  packed: string;
}

/** With fewer, starting the thread takes longer than it saves. */
export const WORTH_A_THREAD = 2000;

/**
 * As `issueBills`, and as safe. SQLite's `data_version` moves only when another connection commits,
 * so a batch priced ahead is used only if it has stood still, and is otherwise priced again under the lock.
 */
export async function* issueBillsAhead(office: Office, run: Run): AsyncGenerator<AccountBills[]> {
  const { db, utility, today, version } = office;
  const { issueDate } = run;
  const issue = issuerFor(office, run);
  const dataVersion = () => db.$client.pragma("data_version", { simple: true });
  const workerData: ProposerData = { office: { utility, today, version }, issueDate };
  const proposer = new Worker(bundledPath("dist", "proposer.js"), {
    workerData,
    // A batch's working figures then die young, and are not copied.
    resourceLimits: { maxYoungGenerationSizeMb: 96 },
  });

  function ask(after: number) {
    const asOf = dataVersion();
    proposer.postMessage(after);
    // If the thread fails, pricing under the lock meets the same fault and reports it.
    const answer = once(proposer, "message").then(
      ([answer]) => answer as Proposed,
      () => undefined,
    );
    return { after, asOf, answer };
  }

  try {
    let [asked, after] = [ask(0), 0];
    for (;;) {
      const current = asked;
      const ahead = await current.answer;
      if (ahead) asked = ask(ahead.lastId);
      const batch = changeAccounts(office, () => {
        const isGood = ahead && current.after === after && current.asOf === dataVersion();
        return issueBatch(
          issue,
          isGood ? unpackBatch(ahead.packed) : proposeBatch(office, after, issueDate),
        );
      });
      const last = batch.at(-1);
      if (!last) return;
      after = last.account.id;
      yield batch;
    }
  } finally {
    proposer.postMessage(null);
  }
}
