import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished, vi } from "vitest";

/** Serves a stand-in on this machine for one test, and names its address in an environment variable. */
export async function serveStandIn(variable, handle) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  vi.stubEnv(variable, url);
  return url;
}

/** The same office, some minutes on. */
export const minutesLater = (office, minutes) => ({
  ...office,
  clock: () => new Date(office.clock().getTime() + minutes * 60_000),
});
