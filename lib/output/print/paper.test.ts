import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { recentRuns } from "@/lib/operations/billing/runs";
import { DEFAULT_SETTINGS } from "@/lib/platform/office/settings";
import { scan } from "@/testing/scan";
import { accountNumbered } from "@/lib/records/accounts/exact";
import { billPassOf } from "@/lib/records/auth/bill-pass";
import {
  addBillMessage,
  billMessagesFrom,
  endBillMessage,
  messagesOnBill,
} from "@/lib/operations/billing/bill-messages";
import { billedInMarch, CONTACT, mailNotices, mornings } from "@/testing/collections";
import { addAccount, bill, on, read, scratchFolder, testOffice, textOfPdf } from "@/testing/office";
import { pagesOf, textOf } from "@/testing/pdf";
import { checkStock } from "./postcard-stock";
import { printRun } from "./print-run";

async function printed(office, format) {
  const folder = scratchFolder();
  const file = join(folder, "bills.pdf");
  const [run] = recentRuns(office, 1, "cycle");
  for await (const progress of printRun(office, run, { file, folder, format }))
    expect(progress.total).toBeGreaterThan(0);
  return readFileSync(file);
}

function town(numbers, settings = {}) {
  const office = testOffice("wimberley", {
    today: "2026-02-05",
    settings: { ...CONTACT, ...settings },
  });
  const accounts = numbers.map((number, at) =>
    addAccount(office, {
      number,
      customer: { name: `Customer ${number}`, language: at === 1 ? "es" : "en" },
      location: {
        address: `${at + 1} Creek Road, Wimberley, TX 78676`,
        route: at % 2 ? "South" : "North",
      },
    }),
  );
  for (const account of accounts) read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-05");
  return { office, accounts };
}

test.each(["10027", "02-1050-01.A", "Ñandú 12"])(
  "a scanner reads account %s and the pay link from a bill",
  async (number) => {
    vi.stubEnv("GALLONAGE_URL", "https://water.example");
    const { office, accounts } = town([number]);
    const [barcode, qr] = await scan(await printed(office, "letter"));
    expect(accountNumbered(office, barcode.replace("Code128: ", "")).number).toBe(number);
    expect(qr).toBe(
      `QRCode: https://water.example/wimberley/pay/${billPassOf(office, accounts[0])}`,
    );
  },
);

describe("postcards", () => {
  test("go four to a sheet, each with its own barcode and no other code", async () => {
    vi.stubEnv("GALLONAGE_URL", "https://water.example");
    const { office, accounts } = town(["101", "102", "103", "104", "105"]);
    const bytes = await printed(office, "postcard");
    expect(await scan(bytes)).toEqual(
      ["101", "102", "103", "104"].map((number) => `Code128: ${number}`),
    );
    const pages = await pagesOf(bytes);
    expect(pages.map((page) => textOf(page).match(/Customer \d+/g).length)).toEqual([4, 1]);
    expect(textOf(pages[1])).toContain("$93.97");
    expect(textOf(pages[0])).not.toContain(accounts[0].billCode);
  });

  test("keep the post office's corner clear, on three to a Legal sheet", async () => {
    const postcard = {
      ...DEFAULT_SETTINGS.postcard,
      sheetWidth: 8.5,
      sheetHeight: 14,
      across: 1,
      down: 3,
      cardWidth: 6,
      cardHeight: 4,
      left: 1,
      top: 0.5,
    };
    const [page] = await pagesOf(
      await printed(town(["1", "2", "3"], { postcard }).office, "postcard"),
    );
    for (const bottom of [9.5, 5.5, 1.5])
      expect(
        page.filter(
          ({ right, up }) => right > 7 - 4.75 && up > bottom - 0.1 && up < bottom + 0.625,
        ),
      ).toEqual([]);
    expect(page.filter(({ left, right }) => left < 1 || right > 7)).toEqual([]);
    expect(() => checkStock({ ...postcard, down: 4 })).toThrow(
      "4 cards down end 16.5 inches from the top",
    );
  });

  test("give a debt under notice as amounts alone", async () => {
    const { office: march, account } = billedInMarch();
    mornings(march, "2026-03-24");
    mailNotices(march, "2026-03-24");
    const office = on(march, "2026-04-03");
    read(office, account, { "2026-04-01": 25_000 });
    bill(office, "2026-04-03");
    const card = await textOfPdf(await printed(office, "postcard"));
    // March's $93.97, and the tariff's late fee of $5.00.
    expect(card).toContain("Due now $98.97");
    expect(card).not.toMatch(/shut|past due|late|notice|terminat/i);
  });
});

test("a message is on the bills of its route and days, in each customer's language", async () => {
  const { office, accounts } = town(["1", "2"]);
  const days = { firstDay: "2026-02-01", lastDay: "2026-03-31" };
  addBillMessage(office, {
    ...days,
    routeId: null,
    text: { en: "Hydrants flush Monday.", es: "Purga el lunes." },
  });
  addBillMessage(office, {
    ...days,
    routeId: accounts[0].routeId,
    text: { en: "North is repaved." },
  });
  expect(() => addBillMessage(office, { ...days, routeId: null, text: { en: "Another" } })).toThrow(
    "already have a message",
  );
  for (const { id } of billMessagesFrom(office, "2026-02-01")) endBillMessage(office, id);
  expect(messagesOnBill(office, accounts[0], "2026-03-05")).toEqual([]);

  const [north, south] = (await pagesOf(await printed(office, "letter"))).map(textOf);
  expect(north).toContain("Hydrants flush Monday. North is repaved.");
  expect(south).toContain("Purga el lunes.");
  expect(south).not.toContain("repaved");
  expect(await textOfPdf(await printed(office, "postcard"))).toContain("Purga el lunes.");
});
