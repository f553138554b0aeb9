import { expect, test } from "vitest";
import { accountWithPass, passFor } from "@/lib/operations/payments/online";
import { addAccount, fresh, on, testOffice } from "@/testing/office";
import { billPassOf, revokeBillPass } from "./bill-pass";

test("a bill's pass opens its own account alone, for good, until it is revoked", () => {
  const office = testOffice();
  const elsewhere = testOffice("monarch", { db: office.db });
  const [account, neighbor] = [addAccount(office), addAccount(office)];
  const [pass, hours] = [billPassOf(office, account), passFor(office, account)];

  expect(accountWithPass(on(office, "2030-01-01"), pass).id).toBe(account.id);
  expect(accountWithPass(elsewhere, pass)).toBeUndefined();
  for (const altered of [
    pass.replace(/^\d+/, String(neighbor.id)),
    `0${pass}`,
    pass.slice(0, -1),
    "",
  ])
    expect(accountWithPass(office, altered), altered).toBeUndefined();

  revokeBillPass(office, account);
  expect([accountWithPass(office, pass), accountWithPass(office, hours)]).toEqual([
    undefined,
    undefined,
  ]);
  expect(accountWithPass(office, billPassOf(office, fresh(office, account))).id).toBe(account.id);
});
