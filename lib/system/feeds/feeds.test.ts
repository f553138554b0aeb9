import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { Sensitive } from "@/lib/platform/host/sealing";
import { openOffice } from "@/lib/platform/office/office";
import { readsOf, sourcesOf } from "@/lib/records/intervals/use";
import { workQueue } from "@/lib/system/schedule/work";
import { tasksOf } from "@/lib/system/today/tasks";
import { hourlyHome } from "@/testing/hourly";
import { minutesLater, serveStandIn } from "@/testing/local-server";
import { fetchFromBeacon, saveBeaconLogin } from "./beacon";
import { incomingFolder, watchFolder } from "./folder";

async function settle(office) {
  for (let round = 0; round < 3; round++) {
    watchFolder(office);
    await workQueue(office);
  }
}

const readsIn = (office, account) =>
  sourcesOf(office, account).flatMap((source) => readsOf(office, source)).length;
const todo = (office) =>
  tasksOf(office)
    .map(({ what, why }) => `${what}. ${why}`)
    .join("\n");

test("a file that has settled in the watched folder is imported, and only its refusals reach Today", async () => {
  const { office, account } = hourlyHome();
  const folder = incomingFolder(office);
  for (const [name, rows] of Object.entries({
    "a.csv": "M1,2026-03-12 01:00,5\nM9,2026-03-12 01:00,5",
    "b.csv": "M1,2026-03-12 02:00,6",
  }))
    writeFileSync(join(folder, name), `meter,time,reading\n${rows}`);
  utimesSync(join(folder, "a.csv"), 1, 1);
  await settle(office);
  expect([readsIn(office, account), readdirSync(folder)]).toEqual([1, ["b.csv"]]);
  expect(todo(office)).toContain("Hourly reads that were refused: 1");
});

/** After Badger's description of its Export Data Service. */
async function beaconStandIn(script) {
  await serveStandIn("GALLONAGE_BEACON_URL", async (request, response) => {
    const form = new URLSearchParams(await text(request));
    const answer = (status, body) =>
      response.writeHead(status).end(typeof body === "string" ? body : JSON.stringify(body));
    if (request.headers.authorization !== `Basic ${btoa("town:secret")}`) return answer(401, {});
    if (request.url === "/v1/content/7")
      return answer(
        200,
        "Meter_ID,Register_Number,Read,Read_Unit,Read_Time,Estimated_Flag\nM1,,12.5,GAL,2026-03-11 23:59,0",
      );
    if (script[0]?.url === request.url) return answer(...script.shift().answer);
    if (request.url === "/v1/eds/status/7")
      return answer(200, { state: "done", reportUrl: "/v1/content/7" });
    const isValid =
      request.method === "POST" &&
      form.get("Resolution") === "hourly" &&
      Date.parse(form.get("Start_Date")) < Date.parse(form.get("End_Date"));
    answer(isValid ? 202 : 400, { statusUrl: "/v1/eds/status/7" });
  });
}

test("BEACON's export is waited for and imported, and its faults are on Today", async () => {
  const script = [];
  await beaconStandIn(script);
  const { office: before, account } = hourlyHome();
  await expect(saveBeaconLogin(before, "town", new Sensitive("wrong"))).rejects.toThrow(
    "does not accept",
  );
  await saveBeaconLogin(before, "town", new Sensitive("secret"));
  const office = openOffice(before, "wimberley");

  script.push({
    url: "/v1/eds/status/7",
    answer: [200, { state: "exception", message: "Too many rows" }],
  });
  await fetchFromBeacon(office);
  expect(todo(office)).toMatch(/Hourly reads cannot be fetched.*Too many rows/);

  vi.stubEnv("GALLONAGE_PATIENCE_MS", "400");
  script.push(
    { url: "/v2/eds/range", answer: [429, { args: [1, 1, 60] }] },
    { url: "/v1/eds/status/7", answer: [200, { state: "run" }] },
  );
  await fetchFromBeacon(minutesLater(office, 2));
  await settle(office);
  expect([script, readsIn(office, account), todo(office).includes("Hourly")]).toEqual([
    [],
    1,
    false,
  ]);
});
