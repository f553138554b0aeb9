import { expect, test } from "vitest";
import { addAccount, testOffice } from "@/testing/office";
import { accountNumbered, exactMatches, stubCodeOf } from "./exact";
import { suggestAccounts } from "./search";

const office = testOffice();
const add = (number, name, phone, serial) =>
  addAccount(office, { number, customer: { name, phone }, meter: { serial } });
const first = add("02-1050-01", "Ana Muñoz", "(512) 555-0142", "AB-7731");
add("1-23", "Bo Park", "512.555.0199", "9");
add("12-3", "Cy Park", "+1 512 555 0199", "10");
const far = add("Ñ-1", "Di Sparks", null, "11");
addAccount(testOffice("monarch", { db: office.db }), {
  number: "77",
  customer: { name: "Ed Park", phone: "5125550142" },
});

test.each([
  ["02-1050-01", ["02-1050-01"]],
  ["02105001", ["02-1050-01"]],
  ["2105001", ["02-1050-01"]],
  ["ab7731", ["02-1050-01"]],
  ["5125550142", ["02-1050-01"]],
  ["1 (512) 555-0142", ["02-1050-01"]],
  ["555-0142", ["02-1050-01"]],
  ["1-23", ["1-23"]],
  ["123", ["1-23", "12-3"]],
  ["512-555-0199", ["1-23", "12-3"]],
  [stubCodeOf(far), ["Ñ-1"]],
  [`#${first.id}`, []],
  ["1050", []],
  ["77", []],
  ["-", []],
  ['"*', []],
])("%s is exactly %j", (typed, numbers) => {
  expect(exactMatches(office, typed).map(({ number }) => number)).toEqual(numbers);
});

test("a payment is never posted to a guess", () => {
  expect(() => accountNumbered(office, "123")).toThrow("could be account 1-23 or 12-3");
});

test("suggestions put the start of a word first, and keep to the utility", () => {
  expect(suggestAccounts(office, "par").map(({ name }) => name)).toEqual([
    "Bo Park",
    "Cy Park",
    "Di Sparks",
  ]);
  expect(suggestAccounts(office, "munoz cr").map(({ name }) => name)).toEqual(["Ana Muñoz"]);
});
