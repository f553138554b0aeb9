import nacha from "@midlandsbank/node-nacha";
import { describe, expect, test } from "vitest";
import { toDollars } from "@/lib/core/numbers";
import { postFee } from "@/lib/operations/billing/fees";
import { onlineMethods } from "@/lib/operations/payments/online";
import { returnPayment } from "@/lib/operations/payments/record";
import { audited } from "@/lib/platform/host/host";
import { entriesOf } from "@/lib/records/ledger/balances";
import { post } from "@/lib/records/ledger/post";
import { autopayOf } from "@/lib/records/standing/autopay";
import { tasksOf } from "@/lib/system/today/tasks";
import {
  BANK,
  bankAccount,
  billedInMarch,
  mornings,
  penalties,
  ROUTING,
} from "@/testing/collections";
import { act, addAccount, balance, on, pay, testOffice, told } from "@/testing/office";
import { autopayOutlook, startAutopay } from "./autopay";
import {
  bankFileById,
  bankFilesOf,
  contentOf,
  createBankFile,
  markBankFile,
  waitingDrafts,
} from "./files";
import { payByDraft, recordMandate } from "./mandates";
import { readNacha } from "./nacha-read";
import { isRoutingNumber } from "./numbers";
import { applyBankFile } from "./replies";

const enroll = (office, account, date = "2026-03-05", changes = {}) =>
  act(office, () => startAutopay(on(office, date), account, bankAccount(changes)));
const drafted = (office) => waitingDrafts(office).map(({ cents }) => toDollars(cents));
const fileOf = (office, date = "2026-03-23") =>
  contentOf(
    bankFileById(
      office,
      act(office, () => createBankFile(on(office, date))),
    ),
  );

test.each([
  ["123123123", true],
  ["091400606", true],
  ["123123124", false],
  ["000000000", false],
  ["12312312", false],
  ["999999992", false], // a good check digit, in no Federal Reserve range
])("%s is a routing number: %s", (digits, expected) =>
  expect(isRoutingNumber(digits)).toBe(expected),
);

test("case 11: autopay drafts a bill once, however often it is run or signed up for", () => {
  const { office, account } = billedInMarch();
  enroll(office, account);
  enroll(office, account);
  mornings(office, "2026-03-22");
  expect(drafted(office)).toEqual([]);
  mornings(office, "2026-03-23", "2026-03-23", "2026-03-24");
  const draft = entriesOf(office, account.id)[0];
  act(office, () => returnPayment(on(office, "2026-03-23"), account, draft.id, "R01"));
  enroll(office, account, "2026-03-23");
  mornings(office, "2026-03-23", "2026-03-25");
  expect(entriesOf(office, account.id).filter(({ kind }) => kind === "payment")).toMatchObject([
    { cents: -9397 },
  ]);
  const again = { accountId: account.id, kind: "payment", date: "2026-03-25", key: draft.key };
  expect(() => act(office, () => post(office, again, []))).toThrow("UNIQUE");
});

test("case 12: each of 101 payers is in the file once, and an independent parser agrees", () => {
  const office = testOffice("wimberley", { today: "2026-03-05", settings: { bank: BANK } });
  for (let payer = 1; payer <= 101; payer++) {
    const account = addAccount(office, { class: payer > 100 ? "commercial" : "residential" });
    const given = bankAccount({
      type: payer % 2 ? "checking" : "savings",
      channel: payer > 90 ? "paper" : "web",
    });
    const send = () =>
      act(office, () =>
        payByDraft(office, account, { cents: 100 * payer, shownCents: 0, key: `k${payer}` }, given),
      );
    send();
    send();
  }
  const content = fileOf(office, "2026-03-06");
  const records = content.split("\r\n").slice(0, -1);
  expect([records.length % 10, new Set(records.map((record) => record.length))]).toEqual([
    0,
    new Set([94]),
  ]);

  const { file, batches } = nacha.from(content).data;
  expect(
    batches.map(({ entryClassCode, entries, effectiveDate }) => [
      entryClassCode,
      entries.length,
      effectiveDate,
    ]),
  ).toEqual([
    ["WEB", 90, "260309"],
    ["PPD", 10, "260309"],
    ["CCD", 1, "260309"],
  ]);
  // $1 + $2 + … + $101, and 101 × 12312312.
  expect(file.footer).toMatchObject({
    totalDebit: 515_100,
    totalCredit: 0,
    entryHash: 1_243_543_512,
    batchCount: 3,
    blockCount: 11,
  });
  expect(batches[0].entries[1]).toMatchObject({
    transactionCode: "37",
    dfiAccount: "000987654321",
    amount: 200,
    receivingCompanyName: "ADA MUNOZ",
  });
  expect(() => fileOf(office)).toThrow("No draft is waiting");
});

test("case 13: with part of a bill paid at the counter, autopay drafts the rest", () => {
  const { office, account } = billedInMarch("richland", { gallons: 0, openingCents: 5879 });
  enroll(office, account);
  expect(balance(office, account)).toBe("80.00");
  pay(office, account, "2026-03-12", "30");
  mornings(office, "2026-03-23");
  expect(drafted(office)).toEqual(["50.00"]);
});

test("case 14: a file that is never sent stays on the day's work, and costs the customer nothing", () => {
  const { office, account } = billedInMarch();
  enroll(office, account);
  mornings(office, "2026-03-23");
  const todo = () => tasksOf(office).map(({ what }) => what);
  expect(todo()).toEqual(["Make the bank file"]);
  fileOf(office);
  mornings(office, "2026-04-15");
  expect([todo(), penalties(office)]).toEqual([["Send the bank file of March 23, 2026"], "0.00"]);
  const [{ id }] = bankFilesOf(office);
  expect(() => markBankFile(office, id, "settled", "2026-04-15")).toThrow("sent first");
  markBankFile(office, id, "sent", "2026-04-15");
  expect(todo()).toEqual(["Check that the bank file of March 23, 2026 settled"]);
  markBankFile(office, id, "settled", "2026-04-16");
  expect(todo()).toEqual([]);
});

test("case 15: signing up shows the first draft, and what must be paid now", () => {
  const { office, account } = billedInMarch();
  expect(autopayOutlook(office, account)).toMatchObject({
    overdueCents: 0,
    first: { date: "2026-03-23", cents: 9397 },
  });
  mornings(office, "2026-03-24");
  expect(autopayOutlook(on(office, "2026-03-24"), account)).toEqual({
    overdueCents: 9897,
    first: undefined,
  });
});

test("a draft comes ten days after its notice, never exceeds it, and is on time even if the notice was late", () => {
  const { office, account } = billedInMarch();
  act(office, () => recordMandate(office, account, "autopay", bankAccount()));
  mornings(office, "2026-03-24", "2026-04-02");
  expect([drafted(office), told(office, account)[0]]).toEqual([
    [],
    expect.stringContaining("up to $93.97 On April 3, 2026"),
  ]);
  act(office, () =>
    postFee(office, account, { feeId: "service_trip", reason: "A visit", key: "k" }),
  );
  mornings(office, "2026-04-03", "2026-04-04");
  expect([drafted(office), penalties(office)]).toEqual([["93.97"], "0.00"]);
});

test("a bank account's number is nowhere in the database in the clear", () => {
  const { office, account } = billedInMarch();
  const given = bankAccount();
  audited(office, "start autopay", given, () =>
    act(office, () => startAutopay(office, account, given)),
  );
  mornings(office, "2026-03-23");
  expect(fileOf(office)).toContain("000987654321");
  expect(office.db.$client.serialize().includes("987654321")).toBe(false);
});

test("a page left open cannot pay again, and a slip of the finger is refused", () => {
  const { office, account } = billedInMarch();
  const offer = (cents, key) => () =>
    act(office, () => payByDraft(office, account, { cents, shownCents: 9397, key }, bankAccount()));
  expect(offer(939_700, "a")).toThrow("Check the amount");
  offer(9397, "b")();
  expect(offer(9397, "c")).toThrow("nothing was charged");
  expect(drafted(office)).toEqual(["93.97"]);
});

test("a tariff that does not accept drafts takes none", () => {
  const { office, account } = billedInMarch("trinity");
  expect(onlineMethods(office)).toEqual([]);
  expect(() => enroll(office, account)).toThrow("out of date");
});

describe("the bank's reply", () => {
  const digits = (value, width) => String(value).padStart(width, "0");

  /** One entry and its addenda, laid out by position. */
  function replyFile(
    code,
    { cents = code.startsWith("C") ? 0 : 9397, trace = "123123120000001", data = "" } = {},
  ) {
    const totals = `0012312312${digits(cents, 12)}${digits(0, 12)}`;
    return [
      "101 123123123 1231231232603250900A094101",
      "5225WIMBERLEY WATER                     1000000000WEBUTIL BILL       260324   1123123120000001",
      `626123123123${"000987654321".padEnd(17)}${digits(cents, 10)}${"10001".padEnd(15)}${"ADA MUNOZ".padEnd(22)}  1123123129999999`,
      `7${code.startsWith("C") ? 98 : 99}${code}${trace}      12312312${data.padEnd(44)}123123129999999`,
      `8225000002${totals}`,
      `900000100000100000002${totals}`,
    ].join("\n");
  }

  function sent() {
    const { office, account } = billedInMarch();
    enroll(office, account);
    mornings(office, "2026-03-23");
    fileOf(office);
    return {
      office,
      account,
      apply: (text) => act(office, () => applyBankFile(on(office, "2026-03-25"), text)),
    };
  }

  test.each([
    ["R01", true],
    ["R02", false],
    ["R10", false],
  ])("%s reverses the draft once, adds the fee, and leaves autopay on: %s", (code, staysOn) => {
    const { office, account, apply } = sent();
    expect([apply(replyFile(code)).length, apply(replyFile(code)).length]).toEqual([1, 0]);
    expect([balance(office, account), autopayOf(office, account) !== undefined]).toEqual([
      "98.97",
      staysOn,
    ]);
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
    const { office, account, apply } = sent();
    apply(replyFile(code, { data }));
    expect(autopayOf(office, account)).toMatchObject(mandate);
  });

  test.each([[{ trace: "123123120000002" }], [{ cents: 9396 }]])(
    "that matches no draft (%j) is listed, and posts nothing",
    (changes) => {
      const { office, account, apply } = sent();
      expect(apply(replyFile("R01", changes))).toMatchObject([
        { outcome: expect.stringContaining("Not posted") },
      ]);
      expect(balance(office, account)).toBe("0.00");
    },
  );

  test("is read whether it has line breaks or none", () => {
    const lines = replyFile("R01").split("\n");
    const expected = readNacha(lines.join("\n"));
    expect(expected).toMatchObject([
      { cents: 9397, reply: { code: "R01", trace: "123123120000001" } },
    ]);
    expect(readNacha(lines.map((line) => line.padEnd(94)).join(""))).toEqual(expected);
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
  ])("that is %s is refused, and posts nothing", (_, spoil, message) => {
    const { office, account, apply } = sent();
    expect(() => apply(spoil(replyFile("R01")))).toThrow(message);
    expect(balance(office, account)).toBe("0.00");
  });
});
