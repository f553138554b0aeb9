import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Worker } from "node:worker_threads";
import proxyAddress from "proxy-addr";
import { DATABASE_FILE, openDatabase } from "@/db/connection";
import { bundledPath, dataPath } from "@/db/paths";
import { CLIENT_HEADER } from "@/lib/auth/limits";
import { systemClock } from "@/lib/clock";
import { seedDemo } from "@/lib/demo/seed";
import { stripeStandIn } from "@/lib/demo/stripe";
import { isDemo, liveHost } from "@/lib/installation/host";
import { secret } from "@/lib/installation/secrets";
import { mailSettings } from "@/lib/mail/settings";
import { Refusal } from "@/lib/refusal";
import { cliHost } from "../office";
import { tell } from "../output";

interface Address {
  port: number;
  host: string;
}

/** X-Forwarded-For is believed only from the proxies that the operator names. */
function trustedProxies() {
  const named = process.env.GALLONAGE_TRUSTED_PROXY?.split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  try {
    return proxyAddress.compile(named ?? []);
  } catch {
    throw new Refusal("GALLONAGE_TRUSTED_PROXY must list addresses or ranges, such as 127.0.0.1.");
  }
}

async function listen(
  { port, host }: Address,
  cards?: ReturnType<typeof stripeStandIn>,
): Promise<void> {
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  process.env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY ||= secret("actions");

  const isTrusted = trustedProxies();
  const { default: next } = await import("next");
  const app = next({ dir: bundledPath(), hostname: host, port });
  await app.prepare();
  const handle = app.getRequestHandler();
  const server = createServer((request, response) => {
    request.headers[CLIENT_HEADER] = proxyAddress(request, isTrusted);
    void (cards?.handles(request.url) ? cards.handle : handle)(request, response);
  });
  await once(server.listen(port, host), "listening").catch((error: Error) => {
    throw new Refusal(`Cannot listen on ${host}:${port}: ${error.message}`);
  });

  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;
  if (cards) {
    process.env.GALLONAGE_STRIPE_URL = origin;
    process.env.GALLONAGE_URL ||= origin;
  }
  // Without its worker the server would accept work and never do it, so they stop together.
  new Worker(bundledPath("dist", "worker.js")).on("error", (error) => {
    console.error(error);
    process.exit(1);
  });
  tell(`Gallonage is at ${origin}`);
}

export async function serve(address: Address): Promise<void> {
  if (isDemo(cliHost())) {
    throw new Refusal("This data folder holds the demo, which anyone can sign in to. Use another.");
  }
  if (!mailSettings(cliHost())) tell("No mail server is set, so email waits in the outbox.");
  await listen(address);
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

export async function demo({ fresh, ...address }: Address & { fresh?: boolean }): Promise<void> {
  process.env.GALLONAGE_DATA ||= bundledPath("demo-data");

  if (fresh) discardDemo();
  if (!isDemo(cliHost())) {
    tell("Inventing residents and billing them for two years…");
    seedDemo(liveHost("the demo"));
  }
  await listen(address, stripeStandIn(systemClock));
}
