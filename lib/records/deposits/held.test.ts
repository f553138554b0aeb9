import { expect, test } from "vitest";
import { accountByNumber } from "@/lib/records/accounts/find";
import { importFile } from "@/testing/importing";
import { act, balance, testOffice } from "@/testing/office";
import { heldFor } from "./held";
import { payInterest, setInterestRate } from "./interest";

test("case 25g: an imported deposit is paid on its own date, even on an account in arrears", async () => {
  const office = testOffice("richland", { today: "2026-08-30" });
  await importFile(
    office,
    "accounts",
    `account,name,service_address,meter_size,last_read_date,last_reading,balance,deposit,deposit_date
7,Ada,1 Elm,5/8,2026-02-01,0,200,50,2026-03-02`,
  );
  const account = accountByNumber(office, "7");
  expect(heldFor(office, account.id)).toMatchObject([{ paidOn: "2026-03-02" }]);
  act(office, () => setInterestRate(office, 2026, "4"));
  act(office, () => payInterest(office, account));
  // $50 × 4% × 181 ÷ 365 is $0.99.
  expect(balance(office, account)).toBe("199.01");
});
