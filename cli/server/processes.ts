// The first process starts the one for background work and, when there are to be several for pages, those too.
import cluster, { type Worker as PageProcess } from "node:cluster";
import { once } from "node:events";
import { database } from "@/db/connection";
import { Refusal } from "@/lib/core/refusal";
import { startChild, stopChild } from "@/lib/platform/host/children";
import { log } from "@/lib/platform/host/log";

type Stop = () => Promise<unknown>;

/** On SIGTERM or Ctrl-C, lets what is under way finish, and closes the database. */
export function stopOnSignal(...stops: Stop[]): void {
  let isStopping = false;
  async function stop() {
    if (isStopping) return;
    isStopping = true;
    await Promise.all(stops.map((stop) => stop()));
    database().$client.close();
    log.info("stopped");
    process.exit(0);
  }
  process.on("SIGTERM", stop).on("SIGINT", stop);
}

const RESTART_MS = 5000;

/** If it dies it is started again, and the pages answer meanwhile. */
export function startBackground(): Stop {
  let isStopping = false;
  let child: ReturnType<typeof startChild>;
  function start() {
    if (isStopping) return;
    child = startChild("worker").once("exit", () => {
      if (isStopping) return;
      log.warn("the background process ended, and is being replaced");
      setTimeout(start, RESTART_MS);
    });
  }
  start();
  return () => ((isStopping = true), stopChild(child));
}

/** Each runs this same command again, and they share the port. One that dies is replaced. */
export async function startPageProcesses(count: number): Promise<{ port: number; stop: Stop }> {
  const running = new Set<PageProcess>();
  let isStopping = false;
  function start(): Promise<number> {
    const child = cluster.fork();
    running.add(child);
    return new Promise((resolve, reject) => {
      let hasListened = false;
      child.once("listening", ({ port }) => ((hasListened = true), resolve(port)));
      child.once("exit", () => {
        running.delete(child);
        if (!hasListened) return reject(new Refusal("The server could not start."));
        if (isStopping) return;
        log.warn("a page process ended, and is being replaced");
        start().catch(() => process.exit(1));
      });
    });
  }
  // One first, so that a port in use is reported once.
  const port = await start();
  await Promise.all(Array.from({ length: count - 1 }, start));
  function stop() {
    isStopping = true;
    return Promise.all(
      [...running].map((child) => (child.process.kill("SIGTERM"), once(child, "exit"))),
    );
  }
  return { port, stop };
}
