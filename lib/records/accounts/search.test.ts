import { expect, test } from "vitest";
import { editCustomer } from "@/lib/operations/service/edit";
import { swapMeter } from "@/lib/records/meters/swap";
import { addAccount, testOffice } from "@/testing/office";
import { searchAccounts } from "./search";

function town() {
  const office = testOffice();
  const ada = addAccount(office, {
    number: "4711",
    customer: { name: "Ada Muñoz", phone: "(512) 555-0142", email: "ada@example.com" },
    meter: { serial: "AB9000" },
  });
  addAccount(office, {
    customer: { name: 'Bo "Red" O\'Neil' },
    location: { address: "12 Oak St" },
  });
  addAccount(testOffice("monarch", { db: office.db }), { customer: { name: "Ada Muñoz" } });
  const find = (search) => searchAccounts(office, { search, page: { number: 1, size: 1 } });
  return { office, ada, find };
}

test.each([
  ["MUNOZ ada", 1],
  ["muñ", 1],
  ["4711", 1],
  ["512-555-0142", 1],
  ["5550142", 1],
  ["b900", 1],
  ["ada@ex", 1],
  ["12 oak", 1],
  ["bo", 1],
  ['"Red"', 1],
  ["o'neil", 1],
  ["ada oak", 0],
  ["NOT* (ada", 0],
  ["471", 2],
  ["", 2],
])("%j finds %d", (search, total) => {
  expect(town().find(search).total).toBe(total);
});

test("the search follows a new name and a new meter", () => {
  const { office, ada, find } = town();
  editCustomer(office, ada, { name: "Ada Zamora" });
  swapMeter(office, ada.locationId, "2026-02-01", "10", {
    serial: "ZZ1234",
    size: "5/8",
    reading: "0",
  });
  expect(["munoz", "zamora", "zz1234"].map((search) => find(search).total)).toEqual([0, 1, 1]);
});
