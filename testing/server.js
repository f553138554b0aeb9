import { createInterface } from "node:readline";

/** The address that a spawned `gallonage serve` or `demo` says it is at. */
export async function originOf(server) {
  for await (const line of createInterface(server.stderr)) {
    const [origin] = /http:[^,\s]+/.exec(line) ?? [];
    if (origin) return origin;
  }
  throw new Error("The server did not start.");
}
