import { expect, test } from "vitest";
import { BrokenInvariant, mustExist } from "./invariant";
import { NotFound, orNotFound, Refusal } from "./refusal";

test("a missing record is a refusal, and a broken invariant is not", () => {
  expect(() => orNotFound(undefined)).toThrow(NotFound);
  expect(() => mustExist(null)).toThrow(BrokenInvariant);
  expect(new BrokenInvariant()).not.toBeInstanceOf(Refusal);
  expect([mustExist(0), orNotFound("")]).toEqual([0, ""]);
});
