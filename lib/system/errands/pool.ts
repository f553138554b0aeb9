// The few processes that run errands for one page process.
import type { ChildProcess } from "node:child_process";
import { Refusal } from "@/lib/core/refusal";
import { startChild, stopChild } from "@/lib/platform/host/children";
import type { Office } from "@/lib/platform/office/office";
import {
  answerErrand,
  ERRANDS,
  type AfterOffice,
  type AskedErrand,
  type Errand,
  type ErrandAnswer,
} from "./errands";

const MOST_AT_ONCE = 3;
const IDLE_MS = 5 * 60_000;
const LONGEST_MS = 15 * 60_000;

interface Pool {
  idle: Map<ChildProcess, NodeJS.Timeout>;
  busy: number;
  waiting: (() => void)[];
}

/** Next loads this module more than once, and all share one pool. */
const pool: Pool = ((globalThis as { gallonageErrands?: Pool }).gallonageErrands ??= {
  idle: new Map(),
  busy: 0,
  waiting: [],
});

function takeProcess(): ChildProcess {
  for (const [child, timer] of pool.idle) {
    clearTimeout(timer);
    pool.idle.delete(child);
    if (child.connected) return child;
  }
  return startChild("errand");
}

function putBack(child: ChildProcess): void {
  const letGo = () => (pool.idle.delete(child), stopChild(child));
  pool.idle.set(child, setTimeout(letGo, IDLE_MS).unref());
}

async function askApart(asked: AskedErrand): Promise<ErrandAnswer> {
  while (pool.busy >= MOST_AT_ONCE) await new Promise<void>((go) => pool.waiting.push(go));
  pool.busy += 1;
  const child = takeProcess();
  const late = setTimeout(() => child.kill("SIGKILL"), LONGEST_MS);
  try {
    return await new Promise((resolve) => {
      const died = () =>
        resolve({
          refusal: "This needed more memory or time than the server allows, and was stopped.",
        });
      child.once("exit", died).once("message", (answer: ErrandAnswer) => {
        putBack(child.off("exit", died));
        resolve(answer);
      });
      child.send(asked);
    });
  } finally {
    clearTimeout(late);
    pool.busy -= 1;
    pool.waiting.shift()?.();
  }
}

/** In a server it runs in another process. Anywhere else, as in a test, it runs here. */
export async function runErrand<Name extends Errand>(
  office: Office,
  name: Name,
  ...args: AfterOffice<(typeof ERRANDS)[Name]>
) {
  const asked = {
    utilityId: office.utility.id,
    actor: office.actor,
    role: office.role,
    name,
    args,
  };
  const answer = await (process.env.GALLONAGE_ERRANDS === "apart"
    ? askApart(asked)
    : answerErrand(office, asked));
  if ("refusal" in answer) throw new Refusal(answer.refusal);
  if ("hasFailed" in answer)
    throw new Error(`The ${name} errand failed. Its own fault is in the log.`);
  return answer.result as Awaited<ReturnType<(typeof ERRANDS)[Name]>>;
}
