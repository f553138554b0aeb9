import autocannon from "autocannon";
import { mustExist } from "@/lib/core/invariant";
import { staffPath, withQuery } from "@/lib/core/urls";
import { startRun } from "@/lib/operations/billing/runs";
import { enqueue, unfinishedJob } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { countAccounts } from "@/lib/records/accounts/find";
import { runDaily } from "@/lib/system/schedule/daily";
import { billPath, signIn, startEmptyNext, startGallonage, type Server } from "./servers";
import { timeCommand } from "./timing";
import { addressOf, customerName, importReads, monthDates, numberOf } from "./utility";

const CONNECTIONS = 10;
const SECONDS = 10;

/** Keeps some connections busy until some time is up, or else until `isOver`. Any answer but 200 is an error. */
async function load(
  { origin }: Server,
  cookie: string,
  pathOf: () => string,
  { isOver, connections = CONNECTIONS }: { isOver?: () => boolean; connections?: number } = {},
) {
  const times: number[] = [];
  const requests = [
    { setupRequest: (request: autocannon.Request) => ({ ...request, path: pathOf() }) },
  ];
  const started = performance.now();
  const result = await new Promise<autocannon.Result>((resolve, reject) => {
    const options = {
      url: origin,
      headers: { cookie },
      connections,
      duration: isOver ? 3600 : SECONDS,
      requests,
    };
    const run = autocannon(options, (error, result) => (error ? reject(error) : resolve(result)));
    run.on("response", (_client, _status, _bytes, time) => times.push(time));
    run.on("tick", () => isOver?.() && run.stop());
  });
  const seconds = (performance.now() - started) / 1000;
  const at = (share: number) =>
    Math.round(times.sort((a, b) => a - b)[Math.floor((times.length - 1) * share)] ?? 0);
  return {
    "requests/s": Math.round(times.length / seconds),
    "median, ms": at(0.5),
    "p95, ms": at(0.95),
    errors: result.errors + result.non2xx,
    seconds: Math.round(seconds),
  };
}

/** The first pass only lets the JavaScript engine warm up. */
async function warmLoad(...args: Parameters<typeof load>) {
  await load(...args);
  return load(...args);
}

export async function timeEmptyPage(folder: string) {
  const server = await startEmptyNext(folder);
  return warmLoad(server, "", () => "/").finally(server.stop);
}

/** One request at a time, as a clerk types, and then the account page beside the bill page. */
export async function timeDesk(office: Office) {
  const accounts = countAccounts(office);
  runDaily(office);
  const server = await startGallonage(1);
  try {
    const cookie = await signIn(office, server);
    let asked = 0;
    const anAccount = () => (++asked * 7919) % accounts;
    function suggest() {
      const index = anAccount();
      const whole = mustExist([customerName(index), numberOf(index), addressOf(index)][asked % 3]);
      return withQuery(staffPath(office, "accounts", "suggest"), {
        search: whole.slice(0, 1 + (index % whole.length)),
      });
    }
    const [bill, alone] = [billPath(office), { connections: 1 }];
    return {
      suggestions: await warmLoad(server, cookie, suggest, alone),
      "account page": await warmLoad(
        server,
        cookie,
        () => staffPath(office, "accounts", 1 + anAccount()),
        alone,
      ),
      "bill page": await warmLoad(server, cookie, () => bill, alone),
    };
  } finally {
    await server.stop();
  }
}

/** One request at a time: a year of the first account's hourly reads, beside its bill. */
export async function timeYearChart(office: Office) {
  runDaily(office);
  const server = await startGallonage(1);
  try {
    const [cookie, bill] = [await signIn(office, server), billPath(office)];
    const load = (path: string) => warmLoad(server, cookie, () => path, { connections: 1 });
    return {
      "a year's chart": await load(bill.replace(/bills.*/, "use/hourly?view=year")),
      "bill page": await load(bill),
    };
  } finally {
    await server.stop();
  }
}

export function timeRouteFile(office: Office) {
  const { seconds, megabytes } = timeCommand(["export", "route", "--utility", office.utility.slug]);
  return { "export route": { seconds: Number(seconds.toFixed(1)), megabytes } };
}

/** With a `month`, that month's run is then issued while the bill page is loaded. */
export async function timePages(office: Office, workers: number, month?: number) {
  const accounts = countAccounts(office);
  if (month) await importReads(office, accounts, month);
  // Or the server would start on the day's work while it is being measured.
  runDaily(office);
  const server = await startGallonage(workers);
  try {
    const cookie = await signIn(office, server);
    const bill = billPath(office);
    let searches = 0;
    function search() {
      const index = (++searches * 7919) % accounts;
      return withQuery(staffPath(office, "accounts"), {
        search: [customerName(index), numberOf(index), addressOf(index)][searches % 3],
      });
    }
    const quiet = {
      "bill page": await warmLoad(server, cookie, () => bill),
      "staff search": await warmLoad(server, cookie, search),
    };
    if (!month) return quiet;
    enqueue(
      office,
      "issue",
      startRun(office, { kind: "cycle", issueDate: monthDates(month).billedOn }).id,
    );
    return {
      ...quiet,
      "bill page, during a run": await load(server, cookie, () => bill, {
        isOver: () => !unfinishedJob(office, "issue"),
      }),
    };
  } finally {
    await server.stop();
  }
}
