// The thread that prices batches for `issueBillsAhead`. It never writes.
import { parentPort, workerData } from "node:worker_threads";
import { snapshot } from "@/db/connection";
import { proposeBatch } from "@/lib/operations/billing/bill-run";
import type { ProposerData } from "@/lib/operations/billing/issue-ahead";
import { liveHost } from "@/lib/platform/host/host";

const data = workerData as ProposerData;
const office = { ...liveHost("proposer"), ...data.office };

parentPort?.on("message", (after: number | null) => {
  if (after === null) return parentPort?.close();
  // JSON is quicker for the other thread to read than a structured clone.
  parentPort?.postMessage(
    JSON.stringify(snapshot(office.db, () => proposeBatch(office, after, data.issueDate))),
  );
});
