import nacha from "@midlandsbank/node-nacha";
import { describe, expect, test } from "vitest";
import { postFee } from "@/lib/operations/billing/fees";
import { onlineMethods } from "@/lib/operations/payments/online";
import { returnPayment } from "@/lib/operations/payments/record";
import { audited } from "@/lib/platform/host/host";
import { seal } from "@/lib/platform/host/sealing";
import { entriesOf } from "@/lib/records/ledger/balances";
import { post } from "@/lib/records/ledger/post";
import { tasksOf } from "@/lib/system/today/tasks";
import { answering, drafted, enroll, fileOf } from "@/testing/bank";
import { BANK, bankAccount, billedInMarch, mornings, penalties } from "@/testing/collections";
import { act, addAccount, balance, on, pay, testOffice, told } from "@/testing/office";
import { autopayOutlook, startAutopay } from "./autopay";
import { bankFilesOf, markBankFile } from "./files";
import { payByDraft, recordMandate } from "./mandates";
import { isRoutingNumber } from "./numbers";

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

const parsed = (content) => nacha.from(content).data;

function paidOnline(date, bank, given, terms) {
  const { office, account } = billedInMarch("wimberley", {
    settings: { bank: { ...BANK, ...bank } },
    ...terms,
  });
  act(office, () =>
    payByDraft(
      on(office, date),
      account,
      { cents: 9397, shownCents: 9397, key: "k" },
      bankAccount(given),
    ),
  );
  return { office, account };
}

describe("mismatch 14: a new bank account", () => {
  test("gets a prenote, and its draft settles three banking days after that, on time", () => {
    const { office, account } = paidOnline(
      "2026-03-23",
      { skipsPrenotes: false },
      { type: "savings" },
    );
    expect(parsed(fileOf(office)).batches[0].entries).toMatchObject([
      { transactionCode: "38", amount: 0 },
    ]);
    markBankFile(office, bankFilesOf(office)[0].id, "sent", "2026-03-23");
    expect(() => fileOf(office, "2026-03-25")).toThrow("waiting for their bank accounts’ prenotes");
    expect(parsed(fileOf(office, "2026-03-26")).batches).toMatchObject([
      { effectiveDate: "260327", entries: [{ transactionCode: "37", amount: 9397 }] },
    ]);
    mornings(office, "2026-03-27");
    expect(balance(office, account)).toBe("0.00");
  });

  test("whose prenote comes back is never drawn on, and costs no fee", () => {
    const { office, account } = paidOnline("2026-03-23", { skipsPrenotes: false });
    const trace = fileOf(office).split("\r\n")[2].slice(79);
    answering(office, account).answer("R03", { cents: 0, trace });
    expect([drafted(office), balance(office, account)]).toEqual([[], "93.97"]);
  });
});

test.each([
  ["2027-06-17", "270618"],
  ["2027-12-23", "271224"],
  ["2027-12-30", "271231"],
  ["2027-07-02", "270706"],
])("mismatch 20: a file of %s is dated for the Fed's next day, %s", (date, effectiveDate) => {
  expect(parsed(fileOf(paidOnline(date).office, date)).batches).toMatchObject([{ effectiveDate }]);
});

test.each([
  ["commercial", false, "WEB"],
  ["residential", true, "CCD"],
])(
  "mismatch 23: a %s customer with a business's bank account: %s, goes as %s",
  (kind, isBusiness, entryClassCode) => {
    const { office } = paidOnline("2026-03-23", {}, { isBusiness }, { class: kind });
    expect(parsed(fileOf(office)).batches).toMatchObject([{ entryClassCode }]);
  },
);

test("mismatch 24: the origin is its own setting, and a balanced file credits the total", () => {
  const { office } = paidOnline("2026-03-23", {
    origin: "741234567",
    sealedOffset: seal("bank", "5550009"),
  });
  const content = fileOf(office);
  const { file, batches } = parsed(content);
  expect([content.slice(13, 23), batches[0].companyId]).toEqual([" 741234567", "1000000000"]);
  expect(file.footer).toMatchObject({ totalDebit: 9397, totalCredit: 9397 });
  expect(batches.at(-1).entries.at(-1)).toMatchObject({
    transactionCode: "22",
    dfiAccount: "5550009",
    amount: 9397,
  });
});
