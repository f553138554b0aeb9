import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import proxyAddress from "proxy-addr";
import { bundledPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { stripeStandIn } from "@/lib/demo/stripe";
import { readEnvironment } from "@/lib/platform/host/environment";
import { log, routeOf } from "@/lib/platform/host/log";
import { secret } from "@/lib/platform/host/secrets";
import { notePage } from "./asked-page";
import { refuseLargeForm } from "./form-limit";
import { identifyClient, secure } from "./security-headers";

export interface Address {
  port: number;
  host: string;
}

/** How long requests that are under way may take to finish. */
const GRACE_MS = 10_000;

/** Longer than Caddy's two minutes, so that the proxy never sends on a connection that we are closing. */
const KEEP_ALIVE_MS = 130_000;

/** Serves pages from this process. Returns its port, and a function that stops it. */
export async function listen({ port, host }: Address, cards?: ReturnType<typeof stripeStandIn>) {
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    GALLONAGE_ERRANDS: "apart",
  });
  process.env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY ||= secret("actions");
  const isTrusted = proxyAddress.compile(readEnvironment().GALLONAGE_TRUSTED_PROXY);
  // The build keeps its own copy of Next. See scripts/runtime.js.
  const next = process
    .getBuiltinModule("module")
    .createRequire(bundledPath(".next", "package.json"))("next") as typeof import("next").default;
  const app = next({ dir: bundledPath(), hostname: host, port });
  await app.prepare();
  const handle = app.getRequestHandler();

  const server = createServer((request, response) => {
    const [started, route] = [performance.now(), routeOf(request.url ?? "")];
    response.on("finish", () => {
      if (!route.startsWith("/_next/"))
        log.info({
          method: request.method,
          route,
          status: response.statusCode,
          ms: Math.round(performance.now() - started),
        });
    });
    identifyClient(request, isTrusted);
    if (cards?.handles(request.url)) return void cards.handle(request, response);
    notePage(request);
    secure(request, response);
    if (!refuseLargeForm(request, response)) void handle(request, response);
  });
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  await once(server.listen(port, host), "listening").catch((error: Error) => {
    throw new Refusal(`Cannot listen on ${host}:${port}: ${error.message}`);
  });

  async function stop(): Promise<void> {
    const idle = setInterval(() => server.closeIdleConnections(), 50);
    const late = setTimeout(() => server.closeAllConnections(), GRACE_MS);
    await once(server.close(), "close");
    clearInterval(idle);
    clearTimeout(late);
  }
  return { port: (server.address() as AddressInfo).port, stop };
}
