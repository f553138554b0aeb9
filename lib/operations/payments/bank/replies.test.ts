import { describe, expect, test } from "vitest";
import { autopayOf } from "@/lib/records/standing/autopay";
import { tasksOf } from "@/lib/system/today/tasks";
import { answering, drafted, draftSent, enroll, fileOf } from "@/testing/bank";
import { bankAccount, billedInMarch, mornings, ROUTING } from "@/testing/collections";
import { act, balance, on } from "@/testing/office";
import { payByDraft } from "./mandates";
import { readNacha } from "./nacha-read";
import { settleReply } from "./replies";

const todo = (office) =>
  tasksOf(office)
    .map(({ what }) => what)
    .join();
const payOnce = (office, account, cents) =>
  act(office, () =>
    payByDraft(
      on(office, "2026-03-23"),
      account,
      { cents, shownCents: 0, key: `k${cents}` },
      bankAccount(),
    ),
  );

test.each([
  ["R01", true],
  ["R02", false],
  ["R10", false],
])("%s reverses the draft once, adds the fee, and leaves autopay on: %s", (code, staysOn) => {
  const { office, account, answer } = draftSent();
  expect([answer(code).length, answer(code).length]).toEqual([1, 0]);
  expect([balance(office, account), !!autopayOf(office, account)]).toEqual(["98.97", staysOn]);
});

test.each([
  ["C01", "5550001", { routing: ROUTING, lastFour: "0001", type: "checking" }],
  ["C02", "091400606", { routing: "091400606", lastFour: "4321" }],
  ["C03", "091400606   5550001", { routing: "091400606", lastFour: "0001" }],
  ["C05", "37", { type: "savings", lastFour: "4321" }],
  ["C06", `${"5550001".padEnd(20)}37`, { type: "savings", lastFour: "0001" }],
  [
    "C07",
    `091400606${"5550001".padEnd(17)}37`,
    { routing: "091400606", lastFour: "0001", type: "savings" },
  ],
  ["C02", "091400607", { routing: ROUTING }],
])("%s %j corrects the mandate", (code, data, mandate) => {
  const { office, account, answer } = draftSent();
  answer(code, { data });
  expect(autopayOf(office, account)).toMatchObject(mandate);
});

test.each([{ kind: "21" }, { company: "9999999999" }, { number: "4440001" }, { id: "EMP7" }])(
  "mismatch 1: a change with our trace but %j is held for a person",
  (changes) => {
    const { office, account, answer } = draftSent();
    expect(answer("C03", { data: "091400606   7770001234", ...changes })).toMatchObject([
      { isHeld: true },
    ]);
    expect(autopayOf(office, account)).toMatchObject({ routing: ROUTING, lastFour: "4321" });
  },
);

describe("mismatch 4", () => {
  test("a revoked authorization takes back the draft that is waiting", () => {
    const { office, account, answer } = draftSent();
    payOnce(office, account, 5000);
    answer("R07");
    expect([drafted(office), balance(office, account)]).toEqual([[], "98.97"]);
  });

  test.each([
    ["R02", { cents: 2000 }, undefined],
    ["C01", { data: "5550001" }, "0001"],
  ])(
    "%s on a one-time draft reaches autopay on the same bank account",
    (code, changes, lastFour) => {
      const { office, account } = billedInMarch();
      enroll(office, account);
      payOnce(office, account, 2000);
      fileOf(office);
      answering(office, account).answer(code, changes);
      expect(autopayOf(office, account)?.lastFour).toBe(lastFour);
    },
  );
});

describe("mismatch 7", () => {
  test.each(["R06", "R11", "R17", "R18"])("%s costs no fee, no late fee and no autopay", (code) => {
    const { office, account, answer } = draftSent();
    answer(code);
    mornings(office, "2026-03-26", "2026-04-03");
    expect([balance(office, account), !!autopayOf(office, account)]).toEqual(["93.97", true]);
  });

  test.each(["R24", "R61", "R68", "R77"])(
    "%s changes nothing, and is held for a person",
    (code) => {
      const { office, account, answer } = draftSent();
      expect([answer(code)[0].isHeld, balance(office, account)]).toEqual([true, "0.00"]);
    },
  );
});

describe("mismatch 8", () => {
  test("a return under the bank's own trace is found by its account and amount", () => {
    const { office, account, answer } = draftSent();
    answer("R01", { trace: "091400600000777" });
    expect(balance(office, account)).toBe("98.97");
  });

  test("one that matches nothing posts nothing, and is on Today until it is dealt with", () => {
    const { office, account, answer } = draftSent();
    const before = todo(office);
    const [{ id, outcome }] = answer("R01", { cents: 9396 });
    expect([outcome, balance(office, account)]).toEqual([
      expect.stringContaining("Not posted"),
      "0.00",
    ]);
    expect(todo(office)).not.toBe(before);
    settleReply(office, id);
    expect(todo(office)).toBe(before);
  });
});

test("mismatch 25: a file may lack its header or its line breaks, and may be empty", () => {
  const { apply, file } = draftSent();
  const lines = file("R01").split("\n");
  const expected = readNacha(lines.join("\n"));
  expect(expected).toMatchObject([
    { cents: 9397, reply: { code: "R01", trace: "123123120000001" } },
  ]);
  expect(readNacha(lines.map((line) => line.padEnd(94)).join(""))).toEqual(expected);
  expect(readNacha(lines.slice(1, -1).join("\n"))).toEqual(expected);
  expect(apply([lines[0], `9000000000001${"0".repeat(42)}`].join("\n"))).toEqual([]);
});

test.each([
  ["not NACHA", () => "account,amount\n1,2", "not a NACHA file"],
  ["cut short", (text) => text.split("\n").slice(0, 4).join("\n"), "incomplete"],
  ["altered", (text) => text.replace("0000009397", "0000009398"), "Record 5 has control totals"],
  [
    "garbled",
    (text) => text.replace("0000009397", "00000O9397"),
    "Record 3 should have digits at positions 30 to 39",
  ],
  ["missing a record", (text) => text.replace(/^5.*\n/m, ""), "Record 2 is out of order"],
])("a file that is %s is refused, and posts nothing", (_, spoil, message) => {
  const { office, account, apply, file } = draftSent();
  expect(() => apply(spoil(file("R01")))).toThrow(message);
  expect(balance(office, account)).toBe("0.00");
});
