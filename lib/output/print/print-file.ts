// The job that makes a run's print file in the data folder.
import { mkdir, readdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { runById, type Run } from "@/lib/operations/billing/runs";
import type { Host } from "@/lib/platform/host/host";
import {
  cancelJob,
  enqueue,
  isUnfinished,
  latestJob,
  unfinishedJobs,
  type Job,
  type Progress,
} from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { printRun } from "./print-run";

export const printFilePath = (run: Run) => dataPath("print", `run-${run.id}.pdf`);

/** Each job has its own, so that making a file again takes in every corrected address. */
const partsFolder = (job: Job) => dataPath("print", "parts", `job-${job.id}`);

/** While one is under way, asking again returns that one. */
export function queuePrintFile(office: Office, run: Run): Job {
  const job = latestJob(office, "print", run.id);
  return isUnfinished(job) ? job : enqueue(office, "print", run.id);
}

export function cancelPrintFile(office: Office, run: Run): void {
  const job = latestJob(office, "print", run.id);
  if (!job || !cancelJob(office, job)) throw new Refusal("The print file is not being made now.");
}

export async function* writePrintFile(
  office: Office,
  runId: number,
  job: Job,
): AsyncGenerator<Progress> {
  const [run, folder] = [runById(office, runId), partsFolder(job)];
  await mkdir(folder, { recursive: true, mode: 0o700 });
  yield* printRun(office, run, {
    file: printFilePath(run),
    folder,
    format: office.utility.settings.billFormat,
  });
}

/** Removes the parts of every job that will not resume. */
export async function clearPrintParts(host: Host, latest: Job): Promise<void> {
  const all = dirname(partsFolder(latest));
  const folders = (await readdir(all)).map((name) => join(all, name));
  const wanted = unfinishedJobs(host, "print").map(partsFolder);
  for (const folder of folders) {
    if (!wanted.includes(folder)) await rm(folder, { recursive: true, force: true });
  }
}
