import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { eq } from "drizzle-orm";
import { beforeEach, expect, test, vi } from "vitest";
import { dataPath } from "@/db/paths";
import { accounts, customers } from "@/db/schema";
import { recentRuns } from "@/lib/operations/billing/runs";
import {
  ABANDONED_AFTER_MS,
  claimJob,
  enqueue,
  isCanceled,
  latestJob,
} from "@/lib/platform/jobs/queue";
import { setLogo } from "@/lib/platform/office/logo";
import { checkLogo } from "@/lib/platform/pdf/logo";
import { LANES, workQueue } from "@/lib/system/schedule/work";
import { act, addAccount, bill, read, scratchFolder, testOffice } from "@/testing/office";
import { pagesOf, textOf } from "@/testing/pdf";
import { withoutZipCode } from "./paper-bills";
import { cancelPrintFile, printFilePath, queuePrintFile, writePrintFile } from "./print-file";
import { BILLS_IN_A_PART } from "./print-run";

beforeEach(() => void vi.stubEnv("GALLONAGE_DATA", scratchFolder()));

function billed(office, all) {
  const opened = act(office, () =>
    all.map((customer) => {
      const account = addAccount(office, { customer });
      read(office, account, { "2026-02-01": 5000 });
      return account;
    }),
  );
  bill(office, "2026-02-03");
  return { opened, run: recentRuns(office, 1)[0] };
}

const MORE_THAN_A_PART = Array.from({ length: BILLS_IN_A_PART + 30 }, () => ({}));

const printed = (run) => pagesOf(readFileSync(printFilePath(run)));
const numberOn = (page) => /Account number (\d+)/.exec(textOf(page))[1];
const leftovers = () => readdirSync(dataPath("print", "parts"));

const change = ({ db }, table, id, values) =>
  db.update(table).set(values).where(eq(table.id, id)).run();

/** Starts a job, and loses its process just after the first part. Returns the office that restarts. */
async function crashed(office, run) {
  enqueue(office, "print", run.id);
  const steps = writePrintFile(office, run.id, claimJob(office, ["print"]));
  while ((await steps.next()).value.done < BILLS_IN_A_PART);
  return { ...office, clock: () => new Date(office.clock().getTime() + ABANDONED_AFTER_MS + 1) };
}

/** Resolves once the job has printed something. */
async function underWay(office, run) {
  while (latestJob(office, "print", run.id).done === 0) await new Promise(setImmediate);
}

test("the print file has a page for each paper bill, in its customer's language", async () => {
  const office = testOffice();
  const { run } = billed(office, [
    {},
    { paperless: true, email: "a@example.com" },
    { language: "es" },
  ]);
  expect(queuePrintFile(office, run).id).toBe(queuePrintFile(office, run).id);
  await workQueue(office);
  expect((await printed(run)).map(textOf)).toEqual([
    expect.stringContaining("Account number 10001"),
    expect.stringContaining("Número de cuenta 10003"),
  ]);
  expect(leftovers()).toEqual([]);
});

test("each envelope window shows an address and nothing else", async () => {
  const office = testOffice("monarch");
  const { run } = billed(office, [{ mailingAddress: "PO Box 9, Buda, TX, 78610" }]);
  queuePrintFile(office, run);
  await workQueue(office);
  const [page] = await printed(run);
  const inWindow = (panelBottom) =>
    page.filter(
      ({ left, right, up }) =>
        right > 0.875 && left < 5.375 - 0.5 && up > panelBottom + 0.5 && up < panelBottom + 1.625,
    );
  expect(textOf(inWindow(11 - 11 / 3))).toBe("Ada Rivers PO Box 9 Buda, TX 78610");
  expect(textOf(inWindow(0))).toBe(
    "Monarch Utilities I L.P. 12535 Reed Rd. Sugar Land, TX 77478-2837",
  );
});

test("after a restart it goes on from its last whole part, and making it again starts afresh", async () => {
  const office = testOffice();
  const { run, opened } = billed(office, MORE_THAN_A_PART);
  const restarted = await crashed(office, run);
  expect(existsSync(printFilePath(run))).toBe(false);
  for (const { customerId } of [opened[0], opened.at(-1)])
    change(office, customers, customerId, { name: "Bo Renamed" });
  const renamed = (pages) =>
    pages.filter((page) => textOf(page).includes("Bo Renamed")).map(numberOn);

  await workQueue(restarted);
  const pages = await printed(run);
  expect(pages.map(numberOn)).toEqual(opened.map(({ number }) => number));
  expect(renamed(pages)).toEqual([opened.at(-1).number]);

  queuePrintFile(office, run);
  await workQueue(office);
  expect(renamed(await printed(run))).toEqual([opened[0].number, opened.at(-1).number]);
});

test("a bill that left the paper run during a restart is not printed, and no other is lost", async () => {
  const office = testOffice();
  const { run, opened } = billed(office, MORE_THAN_A_PART);
  const restarted = await crashed(office, run);
  change(office, customers, opened[0].customerId, { paperless: true });
  await workQueue(restarted);
  expect((await printed(run)).map(numberOn)).toEqual(opened.slice(1).map(({ number }) => number));
});

test("a server that is stopped keeps the parts, and the job waits", async () => {
  const office = testOffice();
  const { run } = billed(office, MORE_THAN_A_PART);
  const { id } = queuePrintFile(office, run);
  const stopping = new AbortController();
  const working = workQueue(office, ["print"], stopping.signal);
  await underWay(office, run);
  stopping.abort();
  await working;
  expect([latestJob(office, "print", run.id).status, leftovers()]).toEqual([
    "waiting",
    [`job-${id}`],
  ]);
});

test.each(["waiting", "running"])("a print file that is %s can be canceled", async (status) => {
  const office = testOffice();
  const { run } = billed(office, MORE_THAN_A_PART);
  queuePrintFile(office, run);
  const working = status === "running" && workQueue(office);
  if (working) await underWay(office, run);
  cancelPrintFile(office, run);
  await working;
  await workQueue(office);
  expect(isCanceled(latestJob(office, "print", run.id))).toBe(true);
  expect(
    readdirSync(dirname(printFilePath(run)), { recursive: true }).filter(
      (name) => name !== "parts",
    ),
  ).toEqual([]);
  expect(() => cancelPrintFile(office, run)).toThrow("not being made");
});

test("another job starts and ends while a print file is being made", async () => {
  const office = testOffice();
  const { run } = billed(office, MORE_THAN_A_PART);
  expect(LANES).toContainEqual(["print"]);
  queuePrintFile(office, run);
  const printing = workQueue(office, ["print"]);
  await underWay(office, run);
  enqueue(office, "issue", run.id);
  await workQueue(office, ["issue"]);
  const statuses = ["issue", "print"].map((kind) => latestJob(office, kind, run.id).status);
  await printing;
  expect(statuses).toEqual(["done", "running"]);
});

test("a paper bill is flagged by the address that it goes to", () => {
  const office = testOffice();
  const [whole, partial] = ["PO Box 9, Buda, TX 78610", "PO Box 78610"];
  const { run, opened } = billed(office, [
    {},
    { mailingAddress: whole },
    { mailingAddress: partial },
    { paperless: true, email: "a@example.com" },
    { mailingAddress: partial },
    { mailingAddress: whole, paperless: true, email: "b@example.com" },
  ]);
  change(office, accounts, opened[4].id, { renter: { name: "Rae", address: whole } });
  change(office, accounts, opened[5].id, { renter: { name: "Rae", address: "2 Elm" } });
  const { first } = withoutZipCode(office, run, 10);
  expect(first.map(({ number, address }) => [number, address])).toEqual([
    ["10001", opened[0].address],
    ["10003", partial],
    ["10006", "2 Elm"],
  ]);
  expect(withoutZipCode(office, run, 1)).toEqual({ count: 3, first: first.slice(0, 1) });
});

const ICON = readFileSync("public/icon-192.png");

test("a logo is on every bill of a print file, and is stored in it once", async () => {
  const office = testOffice();
  setLogo(office, await checkLogo(ICON));
  const { run } = billed(office, MORE_THAN_A_PART);
  queuePrintFile(office, run);
  await workQueue(office);
  const uses = readFileSync(printFilePath(run), "latin1").match(/\/I1 \d+ 0 R/g);
  expect([uses.length, new Set(uses).size]).toEqual([MORE_THAN_A_PART.length, 1]);
});

test.each([
  ["text", Buffer.from("<svg/>"), "must be a PNG or JPEG"],
  ["half of an image", ICON.subarray(0, ICON.length / 2), "damaged"],
  ["an image 65,728 pixels wide", Buffer.from(ICON).fill(1, 17, 18), "over 2000 pixels"],
])("%s is refused as a logo", async (_, content, cause) => {
  await expect(checkLogo(content)).rejects.toThrow(cause);
});
