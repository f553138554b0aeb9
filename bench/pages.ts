import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { bundledPath } from "@/db/paths";
import { accountById } from "@/lib/accounts/find";
import { linkAccount } from "@/lib/auth/access";
import { createUser, hashPassword } from "@/lib/auth/users";
import { billsOf } from "@/lib/billing/bills";
import { startRun } from "@/lib/billing/runs";
import { secretToken } from "@/lib/codes";
import { enqueue, unfinishedJob } from "@/lib/jobs/queue";
import type { Office } from "@/lib/utilities/office";
import { importReads, monthDates } from "./utility";

const QUIET_REQUESTS = 100;
const MOST_REQUESTS = 20_000;

async function startServer() {
  const server = spawn(
    process.execPath,
    [bundledPath("cli", "gallonage.js"), "serve", "--port", "0"],
    { stdio: ["ignore", "ignore", "pipe"] },
  );
  for await (const line of createInterface(server.stderr)) {
    const [origin] = /http:\S+/.exec(line) ?? [];
    if (origin) return { origin, server };
  }
  throw new Error("The server did not start.");
}

const cookiesOf = (response: Response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

async function signIn(origin: string, email: string, password: string): Promise<string> {
  const form = await fetch(`${origin}/api/auth/csrf`);
  const { csrfToken } = (await form.json()) as { csrfToken: string };
  const body = new URLSearchParams({ csrfToken, email, password });
  const headers = { cookie: cookiesOf(form) };
  return cookiesOf(
    await fetch(`${origin}/api/auth/callback/password`, {
      method: "POST",
      body,
      headers,
      redirect: "manual",
    }),
  );
}

async function latencies(url: string, cookie: string, goOn: (done: number) => boolean) {
  const times: number[] = [];
  while (goOn(times.length) && times.length < MOST_REQUESTS) {
    const started = performance.now();
    const response = await fetch(url, { headers: { cookie }, redirect: "manual" });
    await response.arrayBuffer();
    if (response.status !== 200) throw new Error(`${url} answered ${response.status}.`);
    times.push(performance.now() - started);
  }
  const at = (share: number) =>
    Math.round(times.sort((a, b) => a - b)[Math.floor((times.length - 1) * share)] ?? 0);
  return {
    requests: times.length,
    "median, ms": at(0.5),
    "p95, ms": at(0.95),
    "slowest, ms": at(1),
  };
}

/** A resident reloads their bill, first on a quiet server and then while it issues a run. */
export async function timePagesDuringRun(office: Office, accounts: number, month: number) {
  const [email, password] = ["resident@bench.invalid", secretToken()];
  const user = createUser(office, {
    email,
    name: "Resident",
    passwordHash: await hashPassword(password),
  });
  const account = accountById(office, 1);
  linkAccount(office, user, account.number, account.billCode);
  await importReads(office, accounts, month);

  const { origin, server } = await startServer();
  try {
    const cookie = await signIn(origin, email, password);
    const url = `${origin}/account/${account.id}/bills/${billsOf(office, account)[0]?.id}`;
    await latencies(url, cookie, (done) => done < QUIET_REQUESTS);
    const quiet = await latencies(url, cookie, (done) => done < QUIET_REQUESTS);
    enqueue(
      office,
      "issue",
      startRun(office, { kind: "cycle", issueDate: monthDates(month).billedOn }).id,
    );
    const busy = await latencies(url, cookie, () => unfinishedJob(office, "issue") !== undefined);
    return { "bill page, quiet": quiet, "bill page, during a run": busy };
  } finally {
    server.kill();
  }
}
