// The server's second thread, where long work runs so that pages stay quick.
import { setTimeout as sleep } from "node:timers/promises";
import { keepUp } from "@/lib/collections/daily";
import { liveHost } from "@/lib/installation/host";
import { LANES, workQueue } from "@/lib/jobs/work";
import { mailerFor, sendDueMail } from "@/lib/mail/send";

async function every(milliseconds: number, work: () => Promise<unknown>): Promise<never> {
  for (;;) {
    await work().catch(console.error);
    await sleep(milliseconds);
  }
}

const host = liveHost("server");

const mailer = mailerFor(host);

await Promise.all([
  ...LANES.map((lane) => every(100, () => workQueue(host, lane))),
  every(300_000, async () => (await keepUp(host)).forEach((trouble) => console.error(trouble))),
  mailer && every(2000, () => sendDueMail(host, mailer)),
]);
