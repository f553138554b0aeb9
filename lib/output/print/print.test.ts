import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { postFee } from "@/lib/operations/billing/fees";
import { statementOf } from "@/lib/operations/billing/statement";
import { english } from "@/lib/platform/i18n/catalogs";
import { act, addAccount, bill, liveBills, read, testOffice } from "@/testing/office";
import { pagesOf, textOf } from "@/testing/pdf";
import { billPdf } from "./bill-pdf";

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
