import { setImmediate as breathe } from "node:timers/promises";
import { Refusal } from "@/lib/core/refusal";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { rebuildPreview } from "@/lib/operations/billing/preview";
import { runById } from "@/lib/operations/billing/runs";
import { findAllLeaks } from "@/lib/operations/hourly/find-leaks";
import { takeReads } from "@/lib/operations/hourly/take-reads";
import { clearImported } from "@/lib/operations/imports/practice";
import { processUpload } from "@/lib/operations/imports/uploads";
import { previewImpact } from "@/lib/operations/rate-changes/impact";
import { clearPrintParts, writePrintFile } from "@/lib/output/print/print-file";
import { audited, type Host } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import { storageFault } from "@/lib/platform/host/storage-faults";
import {
  claimJob,
  updateJob,
  type Job,
  type JobKind,
  type Progress,
} from "@/lib/platform/jobs/queue";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { countAccounts } from "@/lib/records/accounts/find";
import { backUpDaily } from "@/lib/system/backups/backup";

/** Each must be safe to start over, since that is how a job resumes after a crash. */
type Worker = (
  office: Office,
  subjectId: number,
  job: Job,
) => Iterable<Progress> | AsyncIterable<Progress>;

function* issue(office: Office, runId: number): Generator<Progress> {
  const progress = { done: 0, total: countAccounts(office) };
  for (const batch of issueBills(office, runById(office, runId))) {
    progress.done += batch.length;
    yield progress;
  }
  audited(office, "bill run finished", { runId }, () => undefined);
}

const WORKERS: Record<JobKind, Worker> = {
  preview: rebuildPreview,
  issue,
  print: writePrintFile,
  impact: previewImpact,
  check_import: (office, id) => processUpload(office, id, { dryRun: true }),
  commit_import: (office, id) => processUpload(office, id, { dryRun: false }),
  clear_imports: clearImported,
  find_leaks: findAllLeaks,
  take_reads: takeReads,
  async *backup(office) {
    await backUpDaily(office);
    yield { done: 1, total: 1 };
  },
};

async function work(host: Host, job: Job, stopping?: AbortSignal): Promise<void> {
  try {
    const office = openOffice({ ...host, actor: job.actor }, job.utilityId);
    for await (const progress of WORKERS[job.kind](office, job.subjectId, job)) {
      const isStillWanted = updateJob(host, job, progress);
      if (!isStillWanted) return;
      await breathe();
      if (stopping?.aborted) {
        updateJob(host, job, { status: "waiting" });
        return;
      }
    }
    updateJob(host, job, { status: "done" });
  } catch (error) {
    if (!(error instanceof Refusal)) logError(error, `${job.kind} job`);
    const message = storageFault(error) ?? (error as Error).message;
    updateJob(host, job, { status: "failed", error: message });
  } finally {
    if (job.kind === "print") await clearPrintParts(host, job);
  }
}

/** A long print file has a lane of its own, so that it keeps no other job waiting. */
export const LANES: JobKind[][] = [
  ["preview", "issue", "check_import", "commit_import", "clear_imports", "take_reads"],
  ["impact", "find_leaks"],
  ["print"],
  ["backup"],
];

/** Works until the lane's queue is empty. A job that is stopped goes back in the queue. */
export async function workQueue(
  host: Host,
  lane = LANES.flat(),
  stopping?: AbortSignal,
  onClaim?: (job: Job) => Promise<void>,
): Promise<void> {
  const next = () => (stopping?.aborted ? undefined : claimJob(host, lane));
  for (let job = next(); job; job = next()) {
    await onClaim?.(job);
    await work(host, job, stopping);
  }
}
