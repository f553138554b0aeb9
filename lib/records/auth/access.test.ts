import { expect, test } from "vitest";
import { scratchDatabase } from "@/db/scratch";
import { NotFound } from "@/lib/core/refusal";
import { demoUser, PERSONAS } from "@/lib/demo/personas";
import { seedDemo } from "@/lib/demo/seed";
import { statementOf } from "@/lib/operations/billing/statement";
import { accountById } from "@/lib/records/accounts/find";
import { addAccount, bill, liveBills, read, testOffice } from "@/testing/office";
import { accountScopeOf, accountsOf, grantAccess, linkAccount, staffOffice } from "./access";
import { createUser, hashPassword, userWithPassword } from "./users";

function twoUtilities() {
  const db = scratchDatabase();
  const [ours, theirs] = ["wimberley", "monarch"].map((name) => testOffice(name, { db }));
  const user = createUser(ours, { name: "Ada", email: "ada@example.com" });
  return { ours, theirs, user };
}

test("one login holds accounts at several utilities, each by its own code", () => {
  const { ours, theirs, user } = twoUtilities();
  const [home, cabin] = [addAccount(ours), addAccount(theirs)];
  expect(() => linkAccount(ours, user, home.number, cabin.billCode)).toThrow("do not match");
  expect(() => linkAccount(ours, user, "404", home.billCode)).toThrow("do not match");
  linkAccount(ours, user, home.number, home.billCode.toLowerCase().replace("-", " "));
  linkAccount(theirs, user, cabin.number, cabin.billCode);
  expect(accountsOf(ours, user).map(({ id }) => id)).toEqual([home.id, cabin.id]);
});

test("a neighbor's account and bill are as missing as ones that never were", () => {
  const { ours, user } = twoUtilities();
  const [mine, neighbor] = [addAccount(ours), addAccount(ours)];
  linkAccount(ours, user, mine.number, mine.billCode);
  read(ours, neighbor, { "2026-02-01": 100 });
  bill(ours, "2026-02-03");
  expect(() => accountScopeOf(ours, user, neighbor.id)).toThrow(NotFound);
  expect(() => statementOf(ours, mine, liveBills(ours, neighbor)[0].id)).toThrow(NotFound);
});

test("staff reach only their own utility, and only as far as their role", () => {
  const { ours, theirs, user } = twoUtilities();
  grantAccess(ours, user, "clerk");
  expect(staffOffice(ours, user, "wimberley", "bill").utility.slug).toBe("wimberley");
  expect(() => staffOffice(ours, user, "wimberley", "configure")).toThrow(NotFound);
  expect(() => staffOffice(ours, user, "monarch", "view")).toThrow(NotFound);
  expect(() => accountById(ours, addAccount(theirs).id)).toThrow(NotFound);
});

test("only the right password signs in, and none does for a user without one", async () => {
  const { ours } = twoUtilities();
  createUser(ours, {
    name: "Bo",
    email: "Bo@Example.com",
    passwordHash: await hashPassword("a long password"),
  });
  expect(await userWithPassword(ours, "bo@example.com ", "a long password")).toMatchObject({
    name: "Bo",
  });
  expect(await userWithPassword(ours, "bo@example.com", "another")).toBeUndefined();
  expect(await userWithPassword(ours, "ada@example.com", "")).toBeUndefined();
});

test("a real installation has no demo sign-in, and cannot be seeded as a demo", () => {
  const { ours } = twoUtilities();
  createUser(ours, PERSONAS.staff);
  expect(demoUser(ours, "staff")).toBeUndefined();
  expect(() => seedDemo(ours)).toThrow("holds a real installation");
});
