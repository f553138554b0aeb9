import { expect, test } from "vitest";
import { NotFound } from "@/lib/core/refusal";
import { closeAccount } from "@/lib/operations/service/moves";
import { receiptPdf } from "@/lib/output/print/receipt";
import { depositTotals } from "@/lib/output/reports/collections";
import { seal } from "@/lib/platform/host/sealing";
import { billedInMarch, mornings } from "@/testing/collections";
import { importFile } from "@/testing/importing";
import { act, addAccount, balance, on, testOffice, textOfPdf } from "@/testing/office";
import { accountWithPass, passFor } from "./online";
import { paymentById, takeAtCounter } from "./record";
import { matchPayment, unmatchedOf } from "./unmatched";

test("the counter takes a form once and a check once, and part payments and credits stand", async () => {
  const { office, account } = billedInMarch();
  const take = (changes) =>
    act(office, () =>
      takeAtCounter(office, {
        accountId: account.id,
        date: "2026-03-05",
        cents: 5000,
        method: "check",
        reference: "101",
        key: "a",
        ...changes,
      }),
    );
  expect(take()).toBe(take());
  expect(() => take({ cents: 5001 })).toThrow("already used for another payment");
  expect(() => take({ key: "b" })).toThrow("number 101, was already posted at the counter");
  const cash = take({ key: "c", method: "cash", reference: undefined });
  expect(balance(office, account)).toBe("-6.03");
  expect(await textOfPdf(receiptPdf(office, paymentById(office, cash)))).toMatch(
    /Payment by cash \$50\.00.*Your credit \$6\.03/,
  );
  expect(depositTotals(office, { from: "2026-03-05", to: "2026-03-05" })).toEqual([
    { method: "cash", count: 1, cents: 5000 },
    { method: "check", count: 1, cents: 5000 },
  ]);
});

test("case 16: bill-pay under an old number waits for a clerk, is on time, and finds its own way afterward", async () => {
  const { office: march, account } = billedInMarch();
  const office = on(march, "2026-03-26");
  const file = (date) => `account,name,date,amount\nOLD-77,Ada Rivers,${date},93.97\n`;
  expect(await importFile(office, "billpay", file("2026-03-20"))).toMatchObject({
    added: 1,
    queued: 1,
    rejected: 0,
  });
  mornings(office, "2026-03-24");
  act(office, () => matchPayment(office, unmatchedOf(office)[0].id, account, true));
  await importFile(office, "billpay", file("2026-03-20"));
  expect([balance(office, account), unmatchedOf(office)]).toEqual(["0.00", []]);
  await importFile(office, "billpay", file("2026-03-26"));
  expect([balance(office, account), unmatchedOf(office)]).toEqual(["-93.97", []]);
});

test("bill-pay for a closed account that owes nothing is queued too", async () => {
  const office = testOffice();
  const account = addAccount(office);
  act(office, () => closeAccount(office, account.id, "2026-01-01", "0"));
  await importFile(office, "billpay", `account,date,amount\n${account.number},2026-03-20,40\n`);
  expect(unmatchedOf(office)).toMatchObject([{ cents: 4000 }]);
});

test("a pass opens one utility's account for an hour, and cannot be altered", () => {
  const { office, account } = billedInMarch();
  const pass = passFor(office, account);
  expect(accountWithPass(office, pass).id).toBe(account.id);
  expect(accountWithPass(on(office, "2026-03-06"), pass)).toBeUndefined();
  expect(accountWithPass(office, seal("message", "1 9999999999999"))).toBeUndefined();
  expect(accountWithPass(office, "")).toBeUndefined();
  expect(() =>
    accountWithPass(testOffice("trinity", { db: office.db, today: "2026-03-05" }), pass),
  ).toThrow(NotFound);
});
