import { expect, test } from "vitest";
import { setAsideOf } from "@/lib/operations/collections/each-account";
import { addAccount, balance, bill, on, read, testOffice } from "@/testing/office";
import { runScheduledWork } from "./daily";

test("case 32: an account that fails is set aside, and stops no other account or utility", async () => {
  const office = testOffice("richland", { today: "2026-02-05" });
  const other = testOffice("wimberley", { today: "2026-02-05", db: office.db });
  const accounts = [office, office, other].map((own) => {
    const account = addAccount(own);
    read(own, account, { "2026-02-01": 3000 });
    return account;
  });
  for (const own of [office, other]) bill(own, "2026-02-05");
  const balances = () =>
    accounts.map((account, at) => balance([office, office, other][at], account));
  const client = office.db.$client;
  client.exec(`create trigger fault before insert on entries when new.account_id = ${accounts[0].id}
    begin select raise(abort, 'a planted fault'); end`);

  // Richland's $21.21 draws 5%, and Wimberley's $45.23 draws $5.
  expect(await runScheduledWork(on(office, "2026-02-24"))).toEqual([
    expect.stringContaining(`${accounts[0].number} of richland was set aside`),
  ]);
  expect(balances()).toEqual(["21.21", "22.27", "50.23"]);

  client.exec("drop trigger fault");
  expect(await runScheduledWork(on(office, "2026-02-25"))).toEqual([]);
  expect([balances(), setAsideOf(office)]).toEqual([["22.27", "22.27", "50.23"], []]);
});
