// The server's second thread, where long work runs so that pages stay quick.
import { getPriority, setPriority } from "node:os";
import { setImmediate as breathe, setTimeout as sleep } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { sendUseAlerts } from "@/lib/operations/usage/alerts";
import { mailerFor, type Mailer } from "@/lib/output/channels/email/mailer";
import { sendDueMail } from "@/lib/output/channels/email/send";
import { sendDueTexts } from "@/lib/output/channels/text/send";
import { liveHost } from "@/lib/platform/host/host";
import { log, logError } from "@/lib/platform/host/log";
import { allOffices } from "@/lib/platform/office/office";
import { backUpDaily } from "@/lib/system/backups/backup";
import { fetchFromBeacon } from "@/lib/system/feeds/beacon";
import { watchFolder } from "@/lib/system/feeds/folder";
import { runScheduledWork } from "@/lib/system/schedule/daily";
import { LANES, workQueue } from "@/lib/system/schedule/work";

// Linux gives each thread a priority of its own, so pages go first when the cores are busy.
if (process.platform === "linux") setPriority(Math.max(getPriority(), 10));

const stopping = new AbortController();
const { signal } = stopping;
parentPort?.once("message", () => stopping.abort());

async function every(
  milliseconds: number,
  name: string,
  work: () => Promise<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    await work().catch((error: unknown) => logError(error, name));
    await sleep(milliseconds, undefined, { signal }).catch(() => undefined);
  }
}

const host = liveHost("server");
let mailer: Mailer | undefined;

// A backup is not waited for. One that is cut short leaves no file, and is taken again.
void every(600_000, "backup", async () => {
  const backup = await backUpDaily(host);
  if (backup) log.info({ backup });
});

await Promise.all([
  ...LANES.map((lane) => every(100, "jobs", () => workQueue(host, lane, signal))),
  every(300_000, "daily run", async () => {
    const troubles = (await runScheduledWork(host)).length;
    if (troubles > 0) log.warn({ troubles }, "card payments could not be checked");
  }),
  every(2000, "use alerts", async () => {
    while (!signal.aborted && sendUseAlerts(host)) await breathe();
  }),
  every(2000, "mail", async () => {
    mailer = mailerFor(host, process.env, mailer);
    if (mailer) await sendDueMail(host, mailer, signal);
  }),
  every(15_000, "watched folder", async () => allOffices(host).forEach(watchFolder)),
  every(60_000, "BEACON", async () => {
    for (const office of allOffices(host)) await fetchFromBeacon(office, signal);
  }),
  every(2000, "texts", async () => {
    for (const office of allOffices(host)) await sendDueTexts(office, signal);
  }),
]);
host.db.$client.close();
process.exit();
