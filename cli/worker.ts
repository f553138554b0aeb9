// The server's background process: the daily run, messages and feeds, and the processes that work the job queue.
import type { ChildProcess } from "node:child_process";
import { getPriority, setPriority } from "node:os";
import { setImmediate as breathe, setTimeout as sleep } from "node:timers/promises";
import { sendUseAlerts } from "@/lib/operations/usage/alerts";
import { mailerFor, type Mailer } from "@/lib/output/channels/email/mailer";
import { sendDueMail } from "@/lib/output/channels/email/send";
import { sendDueTexts } from "@/lib/output/channels/text/send";
import { startChild, stopChild, untilLetGo } from "@/lib/platform/host/children";
import { patienceMs } from "@/lib/platform/host/environment";
import { liveHost } from "@/lib/platform/host/host";
import { log, logError } from "@/lib/platform/host/log";
import {
  enqueue,
  nextJob,
  noteDeath,
  unfinishedJobs,
  type JobKind,
} from "@/lib/platform/jobs/queue";
import { allOffices } from "@/lib/platform/office/office";
import { isBackupDue } from "@/lib/system/backups/backup";
import { changeRecorder } from "@/lib/system/backups/changes";
import { sendLastChanges, sendOffSite } from "@/lib/system/backups/off-site";
import { fetchFromBeacon } from "@/lib/system/feeds/beacon";
import { watchFolder } from "@/lib/system/feeds/folder";
import { tellOfFailingChecks } from "@/lib/system/health/telling";
import { runScheduledWork } from "@/lib/system/schedule/daily";
import { LANES } from "@/lib/system/schedule/work";

// Pages go first when the cores are busy. Its children inherit this.
setPriority(Math.max(getPriority(), 10));

const signal = untilLetGo();
const host = liveHost("server");

async function every(milliseconds: number, name: string, work: () => unknown): Promise<void> {
  while (!signal.aborted) {
    try {
      await work();
    } catch (error) {
      logError(error, name);
    }
    await sleep(milliseconds, undefined, { signal }).catch(() => undefined);
  }
}

/** Starts a lane's process whenever it has work and none is running. */
async function keepLane(kinds: JobKind[], index: number): Promise<void> {
  let child: ChildProcess | undefined;
  await every(100, "jobs", async () => {
    // A process that dies before it names a job counts against the one that it was started for.
    let jobId = nextJob(host, kinds)?.id;
    if (!jobId) return;
    const started = (child = startChild("lane", String(index)).on(
      "message",
      (id) => (jobId = Number(id)),
    ));
    const stop = () => (kinds.includes("backup") ? started.kill("SIGKILL") : stopChild(started));
    signal.addEventListener("abort", stop);
    const status = await new Promise((ended) => started.once("exit", ended));
    signal.removeEventListener("abort", stop);
    if (status === 0 || signal.aborted) return;
    log.warn({ jobId }, "a job's process died");
    noteDeath(host, jobId);
    await sleep(1000);
  });
  await stopChild(child);
}

let mailer: Mailer | undefined;
const changes = changeRecorder();

await Promise.all([
  ...LANES.map(keepLane),
  every(60_000, "backup", () => {
    const [office] = allOffices(host);
    if (office && isBackupDue(host) && unfinishedJobs(host, "backup").length === 0)
      enqueue(office, "backup", 0);
  }),
  every(patienceMs(60_000), "backup store", () => sendOffSite(host, changes, signal))
    .then(() => sendLastChanges(host, changes))
    .catch((error: unknown) => logError(error, "the last changes")),
  every(300_000, "daily run", async () => {
    const troubles = (await runScheduledWork(host)).length;
    if (troubles > 0) log.warn({ troubles }, "card payments could not be checked");
    tellOfFailingChecks(host);
  }),
  every(2000, "use alerts", async () => {
    while (!signal.aborted && sendUseAlerts(host)) await breathe();
  }),
  every(2000, "mail", async () => {
    mailer = mailerFor(host, process.env, mailer);
    if (mailer) await sendDueMail(host, mailer, signal);
  }),
  every(2000, "texts", async () => {
    for (const office of allOffices(host)) await sendDueTexts(office, signal);
  }),
  every(15_000, "watched folder", () => allOffices(host).forEach(watchFolder)),
  every(60_000, "BEACON", async () => {
    for (const office of allOffices(host)) await fetchFromBeacon(office, signal);
  }),
]);
host.db.$client.close();
process.exit();
