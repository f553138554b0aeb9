// The thread that prices batches for `issueBillsAhead`. It never writes.
import { parentPort, workerData } from "node:worker_threads";
import { snapshot } from "@/db/connection";
import { proposeBatch } from "@/lib/operations/billing/bill-run";
import type { Proposed, ProposerData } from "@/lib/operations/billing/issue-ahead";
import { packBatch } from "@/lib/operations/billing/packed-batch";
import { liveHost } from "@/lib/platform/host/host";

const data = workerData as ProposerData;
const office = { ...liveHost("proposer"), ...data.office };

parentPort?.on("message", (after: number | null) => {
  if (after === null) return parentPort?.close();
  const batch = snapshot(office.db, () => proposeBatch(office, after, data.issueDate));
  const answer: Proposed = { lastId: batch.at(-1)?.account.id ?? after, packed: packBatch(batch) };
  parentPort?.postMessage(answer);
});
