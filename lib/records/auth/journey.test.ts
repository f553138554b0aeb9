import { expect, test } from "vitest";
import { addAccount, testOffice } from "@/testing/office";
import { person } from "@/testing/people";
import { grantAccess, linkAccount } from "./access";
import { destinationOf, ownPath, readJourney } from "./journey";

test.each([
  "https://elsewhere.invalid/",
  "//elsewhere.invalid",
  "/\\elsewhere.invalid",
  "/\t/elsewhere.invalid",
  "/.//elsewhere.invalid",
  "/a/..//elsewhere.invalid",
  "javascript:void 0",
  "/api/auth/signout",
  "account",
  "",
])("%j is not a page to come back to", (path) => {
  expect(ownPath(path)).toBeUndefined();
});

test("a page keeps its query, less what Next added", () => {
  expect(ownPath("/staff/a/accounts?search=elm&_rsc=1x")).toBe("/staff/a/accounts?search=elm");
});

test.each([
  ["holder", { next: "/account/1/bills/7" }, "/account/1/bills/7"],
  ["holder", { next: "//elsewhere.invalid" }, "/account"],
  ["holder", { next: "/staff/wimberley" }, "/account/1"],
  ["holder", { utility: "wimberley", next: "/account" }, "/account/1"],
  ["holder", { utility: "monarch" }, "/account/link?utility=monarch"],
  [
    "newcomer",
    { next: "/account/2/pay" },
    "/account/link?utility=monarch&next=%2Faccount%2F2%2Fpay",
  ],
  ["newcomer", { utility: "nowhere" }, "/account/link"],
  ["clerk", { utility: "wimberley" }, "/staff"],
  ["clerk", { next: "/staff/wimberley/bills" }, "/staff/wimberley/bills"],
])("a %s who signs in with %j goes to %s", (who, typed, expected) => {
  const office = testOffice();
  const home = addAccount(office);
  addAccount(testOffice("monarch", { db: office.db }));
  const user = person(office, who);
  if (who === "holder") linkAccount(office, user, home.number, home.billCode);
  if (who === "clerk") grantAccess(office, user, "clerk");
  expect(destinationOf(office, user, readJourney(office, typed))).toBe(expected);
});
