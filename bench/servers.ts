import { createInterface } from "node:readline";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundledPath } from "@/db/paths";
import { readableCode, secretToken } from "@/lib/core/codes";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { grantAccess, linkAccount } from "@/lib/records/auth/access";
import { createUser, hashPassword } from "@/lib/records/auth/users";
import { billsOf } from "@/lib/records/bills/bills";
import { CLI } from "./timing";

export interface Server {
  origin: string;
  stop(): Promise<unknown>;
}

async function started(args: string[], cwd?: string): Promise<Server> {
  const server = spawn(process.execPath, args, {
    cwd,
    stdio: ["ignore", "ignore", "pipe"],
    env: { ...process.env, NODE_ENV: "production", GALLONAGE_BACKUPS_KEPT: "0" },
  });
  for await (const line of createInterface(server.stderr)) {
    const [origin] = /http:[^,\s]+/.exec(line) ?? [];
    if (!origin) continue;
    setImmediate(() => server.stderr.resume());
    return { origin, stop: () => (server.kill(), once(server, "exit")) };
  }
  throw new Error("The server did not start.");
}

export const startGallonage = (workers: number) =>
  started([CLI, "serve", "--port", "0", "--workers", String(workers)]);

const EMPTY_APP = {
  "app/layout.js":
    "export default function Layout({ children }) { return <html lang='en'><body>{children}</body></html>; }",
  "app/page.js":
    "export const dynamic = 'force-dynamic'; export default function Page() { return 'Empty'; }",
  "server.cjs": `const app = require("next")({ dir: "." });
    app.prepare().then(() => {
      const server = require("node:http").createServer(app.getRequestHandler());
      server.listen(0, "127.0.0.1", () => console.error("http://127.0.0.1:" + server.address().port));
    });`,
};

/** A Next app of one empty dynamic page, built and served as ours is, in one process. */
export function startEmptyNext(folder: string): Promise<Server> {
  if (!existsSync(join(folder, ".next"))) {
    mkdirSync(join(folder, "app"), { recursive: true });
    symlinkSync(bundledPath("node_modules"), join(folder, "node_modules"));
    for (const [name, source] of Object.entries(EMPTY_APP))
      writeFileSync(join(folder, name), source);
    const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
    const { status, stderr } = spawnSync(
      process.execPath,
      ["node_modules/next/dist/bin/next", "build", "--webpack"],
      { cwd: folder, env, encoding: "utf8" },
    );
    if (status !== 0) throw new Error(stderr);
  }
  return started(["server.cjs"], folder);
}

const cookiesOf = (response: Response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

/** Signs in a new person, who holds the first account and is a clerk too. Returns their cookie. */
export async function signIn(office: Office, { origin }: Server): Promise<string> {
  const [email, password] = [`${readableCode(1)}@bench.invalid`, secretToken()];
  const user = createUser(office, {
    email,
    name: "Resident",
    passwordHash: await hashPassword(password),
  });
  const { number, billCode } = accountById(office, 1);
  linkAccount(office, user, number, billCode);
  grantAccess(office, user, "clerk");

  const form = await fetch(`${origin}/api/auth/csrf`);
  const { csrfToken } = (await form.json()) as { csrfToken: string };
  const body = new URLSearchParams({ csrfToken, email, password });
  return cookiesOf(
    await fetch(`${origin}/api/auth/callback/password`, {
      method: "POST",
      body,
      headers: { cookie: cookiesOf(form) },
      redirect: "manual",
    }),
  );
}

export const billPath = (office: Office) => `/account/1/bills/${billsOf(office, { id: 1 })[0]?.id}`;
