// The server's other processes. Each has a cap on its memory, so whatever outgrows that dies alone.
import { fork, type ChildProcess } from "node:child_process";
import { setMaxListeners } from "node:events";
import { readFile } from "node:fs/promises";
import { bundledPath } from "@/db/paths";
import { readEnvironment } from "./environment";
import { logError } from "./log";

const USUAL_MEGABYTES = 1024;
const MEGABYTES_OFF_HEAP = 512;

/** Node's own cap leaves out buffers, so where Linux tells a process's whole size, that is watched too. */
function killIfOver(child: ChildProcess, megabytes: number): void {
  const timer = setInterval(async () => {
    const status = await readFile(`/proc/${child.pid}/status`, "utf8").catch(() => "");
    if (Number(/RssAnon:\s*(\d+)/.exec(status)?.[1]) > megabytes * 1024) child.kill("SIGKILL");
  }, 500).unref();
  child.once("exit", () => clearInterval(timer));
}

/** Starts one of the programs in `dist`. */
export function startChild(name: "worker" | "lane" | "errand", ...args: string[]): ChildProcess {
  const megabytes = (name !== "worker" && readEnvironment().GALLONAGE_JOB_MB) || USUAL_MEGABYTES;
  const child = fork(bundledPath("dist", `${name}.js`), args, {
    execArgv: [`--max-old-space-size=${megabytes}`],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  killIfOver(child, megabytes + MEGABYTES_OFF_HEAP);
  return child.on("error", (error) => logError(error, `${name} process`));
}

/** Lets a child finish what it is doing, and resolves once it has gone. */
export function stopChild(child: ChildProcess | undefined): Promise<void> {
  if (!child || child.exitCode !== null || child.signalCode !== null) return Promise.resolve();
  if (child.connected) child.disconnect();
  return new Promise((resolve) => child.once("exit", () => resolve()));
}

/** In a child: aborts when its parent lets go or dies. Ctrl-C reaches every process, but only the first acts on it. */
export function untilLetGo(): AbortSignal {
  const stopping = new AbortController();
  // Every loop that sleeps listens to it.
  setMaxListeners(0, stopping.signal);
  process.on("SIGINT", () => {}).on("SIGTERM", () => stopping.abort());
  if (process.connected) process.on("disconnect", () => stopping.abort());
  else stopping.abort();
  return stopping.signal;
}
