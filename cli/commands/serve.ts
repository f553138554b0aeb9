import cluster from "node:cluster";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { cliHost } from "@/cli/office";
import { printStatus } from "@/cli/output";
import { startBackground, startPageProcesses, stopOnSignal } from "@/cli/server/processes";
import { listen, type Address } from "@/cli/server/web";
import { DATABASE_FILE, openDatabase } from "@/db/connection";
import { dataPath, usualFolder } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { seedDemo } from "@/lib/demo/seed";
import { stripeStandIn } from "@/lib/demo/stripe";
import { readEnvironment } from "@/lib/platform/host/environment";
import { isDemo, liveHost } from "@/lib/platform/host/host";
import { log } from "@/lib/platform/host/log";
import { secret, SECRETS } from "@/lib/platform/host/secrets";
import { systemClock } from "@/lib/platform/host/system-clock";
import { mailSettings, portalUrl } from "@/lib/platform/outbox/settings";
import { backupFolder } from "@/lib/system/backups/backup";
import { noteServerSettings } from "@/lib/system/health/checks";
import { setUpLink } from "@/lib/system/setup/set-up";

/** More than this are rarely worth their memory, so they must be asked for. */
const USUAL_MOST_PROCESSES = 4;

const originOf = (host: string, port: number) =>
  `http://${host.includes(":") ? `[${host}]` : host}:${port}`;

export async function serve({
  workers,
  ...address
}: Address & { workers?: number }): Promise<void> {
  if (cluster.isWorker) return stopOnSignal((await listen(address)).stop);

  const { GALLONAGE_BACKUPS_KEPT } = readEnvironment();
  const host = cliHost();
  if (isDemo(host))
    throw new Refusal("This data folder holds the demo, which anyone can sign in to. Use another.");
  for (const name of SECRETS) secret(name);
  noteServerSettings(host);
  if (GALLONAGE_BACKUPS_KEPT > 0) mkdirSync(backupFolder(), { recursive: true, mode: 0o700 });

  const count = workers ?? Math.min(availableParallelism(), USUAL_MOST_PROCESSES);
  const { port, stop } = await (count > 1 ? startPageProcesses(count) : listen(address));
  stopOnSignal(stop, startBackground());

  const origin = originOf(address.host, port);
  const path = setUpLink(host);
  printStatus(`Gallonage is at ${origin}, with its data in ${dataPath()}`);
  if (path)
    printStatus(
      `Open this link to create the first administrator. It works once:\n${portalUrl(host, path) ?? origin + path}`,
    );
  else if (!mailSettings(host)) printStatus("No mail server is set, so email waits in the outbox.");
}

/** Deletes the database only after seeing that it is a demo's. */
function discardDemo(): void {
  const file = dataPath(DATABASE_FILE);
  if (!existsSync(file)) return;
  const db = openDatabase(file);
  const isDisposable = isDemo({ db });
  db.$client.close();
  if (isDisposable) rmSync(file);
}

/** One process, since the pretend card page keeps its sessions in memory. */
export async function demo({ fresh, ...address }: Address & { fresh?: boolean }): Promise<void> {
  process.env.GALLONAGE_DATA ||= usualFolder("demo-data");
  readEnvironment();
  log.level = process.env.GALLONAGE_LOG || "warn";
  if (fresh) discardDemo();
  if (!isDemo(cliHost())) {
    printStatus("Inventing residents and billing them for two years…");
    seedDemo(liveHost("the demo"));
  }
  const { port, stop } = await listen(address, stripeStandIn(systemClock));
  const origin = originOf(address.host, port);
  process.env.GALLONAGE_STRIPE_URL = origin;
  process.env.GALLONAGE_URL ||= origin;
  stopOnSignal(stop, startBackground());
  printStatus(`Gallonage is at ${origin}`);
}
