import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { getDocumentProxy } from "unpdf";
import { expect, test, vi } from "vitest";
import { postFee } from "@/lib/operations/billing/fees";
import { recentRuns } from "@/lib/operations/billing/runs";
import { statementOf } from "@/lib/operations/billing/statement";
import { english } from "@/lib/platform/i18n/catalogs";
import { enqueue } from "@/lib/platform/jobs/queue";
import { setLogo } from "@/lib/platform/office/logo";
import { checkLogo } from "@/lib/platform/pdf/logo";
import { workQueue } from "@/lib/system/schedule/work";
import {
  act,
  addAccount,
  bill,
  liveBills,
  read,
  scratchFolder,
  testOffice,
} from "@/testing/office";
import { billPdf } from "./bill-pdf";
import { printFilePath } from "./print-file";

/** Each page's pieces of text, placed in inches from its bottom left. */
async function pagesOf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  return Promise.all(
    Array.from({ length: pdf.numPages }, async (_, index) => {
      const { items } = await (await pdf.getPage(index + 1)).getTextContent();
      return items
        .filter(({ str }) => str.trim())
        .map(({ str, width, transform: [, , , , x, y] }) => ({
          text: str,
          left: x / 72,
          right: (x + width) / 72,
          up: y / 72,
        }));
    }),
  );
}

const textOf = (page) => page.map(({ text }) => text).join(" ");

async function printed(office, account) {
  read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-03");
  return pagesOf(
    await buffer(
      billPdf(
        office,
        account,
        statementOf(office, account, liveBills(office, account)[0].id),
        english,
      ),
    ),
  );
}

test("a bill shows what Texas requires, and names as they are spelled", async () => {
  const office = testOffice("monarch");
  const account = addAccount(office, { customer: { name: "Nguyễn Muñoz <b> =1+1" } });
  const [page, ...more] = await printed(office, account);
  expect(more).toEqual([]);
  for (const content of [
    "Nguyễn Muñoz <b> =1+1",
    "Reading on Feb 1, 2026 12,500",
    "Type of customer Home",
    "2,500 gal × $10.29 per 1,000",
    "Purchased water fee $8.63",
    "Amount due $172.22",
    "Due date Feb 19, 2026",
    "a late fee of $17.22",
    "(866) 654-7992",
    account.billCode,
  ]) {
    expect(textOf(page)).toContain(content);
  }
});

test("each envelope window shows an address and nothing else", async () => {
  const office = testOffice("monarch");
  const [page] = await printed(
    office,
    addAccount(office, { customer: { mailingAddress: "PO Box 9, Buda, TX 78610" } }),
  );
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

test("a crowded bill is still one page, with nothing left off", async () => {
  const office = testOffice();
  const account = addAccount(office, { customer: { name: "Long ".repeat(55) } });
  for (let n = 1; n <= 12; n++) {
    act(office, () =>
      postFee(office, account, {
        feeId: "service_trip",
        reason: `Visit number ${n}.`,
        key: `k${n}`,
      }),
    );
  }
  const pages = await printed(office, account);
  expect(pages).toHaveLength(1);
  expect(textOf(pages[0])).toContain("Visit number 12.");
  expect(Math.min(...pages[0].map(({ up }) => up))).toBeGreaterThan(0.25);
});

test("the print file has a page for each paper bill, in its customer's language", async () => {
  vi.stubEnv("GALLONAGE_DATA", scratchFolder());
  const office = testOffice();
  for (const customer of [{}, { paperless: true, email: "a@example.com" }, { language: "es" }]) {
    read(office, addAccount(office, { customer }), { "2026-02-01": 5000 });
  }
  bill(office, "2026-02-03");
  const [run] = recentRuns(office, 1);
  enqueue(office, "print", run.id);
  await workQueue(office);
  expect((await pagesOf(readFileSync(printFilePath(run)))).map(textOf)).toEqual([
    expect.stringContaining("Account number 10001"),
    expect.stringContaining("Número de cuenta 10003"),
  ]);
});

const ICON = readFileSync("public/icon-192.png");

test("a logo is on every bill of a print file, and is stored in it once", async () => {
  vi.stubEnv("GALLONAGE_DATA", scratchFolder());
  const office = testOffice();
  setLogo(office, await checkLogo(ICON));
  for (let n = 0; n < 2; n++) read(office, addAccount(office), { "2026-02-01": 5000 });
  bill(office, "2026-02-03");
  const [run] = recentRuns(office, 1);
  enqueue(office, "print", run.id);
  await workQueue(office);
  const written = readFileSync(printFilePath(run), "latin1");
  const [first, ...others] = written.match(/\/I1 \d+ 0 R/g);
  expect(others).toEqual([first]);
});

test.each([
  ["text", Buffer.from("<svg/>"), "must be a PNG or JPEG"],
  ["half of an image", ICON.subarray(0, ICON.length / 2), "damaged"],
  ["an image 65,728 pixels wide", Buffer.from(ICON).fill(1, 17, 18), "over 2000 pixels"],
])("%s is refused as a logo", async (_, content, cause) => {
  await expect(checkLogo(content)).rejects.toThrow(cause);
});
