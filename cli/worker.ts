// The server's second thread, where long work runs so that pages stay quick.
import { setTimeout as sleep } from "node:timers/promises";
import { liveHost } from "@/lib/installation/host";
import { workQueue } from "@/lib/jobs/work";

async function every(milliseconds: number, work: () => Promise<unknown>): Promise<never> {
  for (;;) {
    await work().catch(console.error);
    await sleep(milliseconds);
  }
}

const host = liveHost("server");

await every(100, () => workQueue(host));
