import { expect, test } from "vitest";
import { addDays, addMonths } from "@/lib/core/calendar";
import { recordMailing } from "@/lib/operations/billing/runs";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { payByDraft } from "@/lib/operations/payments/bank/mandates";
import { returnPayment } from "@/lib/operations/payments/record";
import { post } from "@/lib/records/ledger/post";
import { noticeOf } from "@/lib/records/standing/service";
import { standingOf } from "@/lib/records/standing/standing";
import { bankAccount, billedInMarch, mornings, penalties } from "@/testing/collections";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  liveBills,
  on,
  pay,
  read,
  testOffice,
  told,
} from "@/testing/office";
import { declareCold, endCold, setHoliday } from "./calendar";
import { recordReceipt } from "./due-checks";

test.each([
  ["wimberley", 12_500, "5.00"], // on $93.97
  ["wimberley", 23_000, "8.69"], // on $173.87
  ["monarch", 12_500, "17.22"], // on $172.22
])(
  "%s charges a bill for %i gallons a late fee of %s, once, the morning after it is due",
  (name, gallons, fee) => {
    const { office, account } = billedInMarch(name, { gallons });
    mornings(office, "2026-03-23");
    expect(penalties(office)).toBe("0.00");
    mornings(office, "2026-03-24", "2026-03-24", "2026-03-10", "2026-06-01");
    expect(penalties(office)).toBe(fee);
    expect(told(office, account)[0]).toContain("was unpaid at 5 p.m. on March 23, 2026");
  },
);

test("case 20: a bill that would be due on Saturday and is paid on Monday at noon draws no fee", () => {
  const { office, account } = billedInMarch("monarch");
  pay(office, account, "2026-03-23", "172.22");
  mornings(office, "2026-03-24");
  expect([penalties(office), noticeOf(office, account.id)]).toEqual(["0.00", undefined]);
});

test.each([
  ["2026-03-23T21:59:00Z", "0.00"], // 4:59 p.m. in Texas, on daylight time
  ["2026-03-23T22:00:00Z", "17.22"],
  ["2026-03-24T03:00:00Z", "17.22"],
])("a draft authorized at %s draws %s, though it reaches the bank days later", (instant, fee) => {
  const { office, account } = billedInMarch("monarch");
  const then = { ...on(office, "2026-03-23"), clock: () => new Date(instant) };
  act(then, () =>
    payByDraft(then, account, { cents: 17_222, shownCents: 17_222, key: "k" }, bankAccount()),
  );
  mornings(office, "2026-03-24");
  expect(penalties(office)).toBe(fee);
});

test("the fee is on the unpaid part of the bill's own charges, never on an older balance or a penalty", () => {
  const { office, account } = billedInMarch("monarch", { openingCents: 5000 });
  pay(office, account, "2026-03-10", "122.22");
  read(office, account, { "2026-04-01": 25_000 });
  bill(office, "2026-04-06");
  mornings(office, "2026-04-30");
  // 10% of the $100.00 left of March's bill, and of April's $172.22.
  expect(penalties(office)).toBe("27.22");
  expect(() =>
    act(office, () =>
      post(
        office,
        {
          accountId: account.id,
          kind: "late_fee",
          date: "2026-05-01",
          billId: liveBills(office, account)[0].id,
        },
        [],
      ),
    ),
  ).toThrow("already has such an entry");
});

test.each([
  ["172.22", "0.00"],
  ["72.22", "10.00"],
])("%s entered late but received on time leaves a fee of %s", (amount, left) => {
  const { office, account } = billedInMarch("monarch");
  mornings(office, "2026-03-24");
  pay(on(office, "2026-03-26"), account, "2026-03-23", amount);
  expect(penalties(office)).toBe(left);
  expect(told(office, account)[0]).toContain("a payment or credit came in time");
});

test("there is no fee without a mailing date, and a late mailing moves the day", () => {
  const { office, account, run } = billedInMarch("monarch", { mailed: false });
  mornings(office, "2026-03-24");
  expect([penalties(office), told(office, account)[0]]).toEqual([
    "0.00",
    expect.stringContaining("no record of mailing"),
  ]);
  recordMailing(on(office, "2026-03-24"), run.id, "2026-03-10");
  mornings(office, "2026-03-26");
  expect(penalties(office)).toBe("0.00");
  mornings(office, "2026-03-27");
  expect(penalties(office)).toBe("17.22");
});

test("a holiday moves the day, even one added after the fee", () => {
  const { office, account } = billedInMarch("monarch");
  mornings(office, "2026-03-24");
  pay(office, account, "2026-03-24", "172.22");
  act(office, () => setHoliday(on(office, "2026-03-25"), "2026-03-23", "Ice storm"));
  expect(balance(office, account)).toBe("0.00");
});

test("at 60 there is no fee until the 25th day", () => {
  const { office, account } = billedInMarch("monarch");
  ask(office, account, "senior_delay", { isSenior: "yes" }, {});
  mornings(office, "2026-03-24", "2026-03-30");
  expect([penalties(office), standingOf(on(office, "2026-03-30"), account).overdueCents]).toEqual([
    "0.00",
    0,
  ]);
  mornings(office, "2026-03-31");
  expect(penalties(office)).toBe("17.22");
});

test("asking at 60 after the fee, but within the 25 days, takes it off", () => {
  const { office, account } = billedInMarch("monarch");
  mornings(office, "2026-03-24");
  ask(on(office, "2026-03-25"), account, "senior_delay", { isSenior: "yes" });
  expect(penalties(office)).toBe("0.00");
});

test("a bill due in extreme cold draws no fee until the second business day above 28°F is over", () => {
  const { office } = billedInMarch("monarch");
  act(office, () => declareCold(on(office, "2026-03-22"), "2026-03-22"));
  mornings(office, "2026-03-24", "2026-03-27");
  endCold(on(office, "2026-03-27"), "2026-03-27");
  mornings(office, "2026-03-30");
  expect(penalties(office)).toBe("0.00");
  mornings(office, "2026-03-31");
  expect(penalties(office)).toBe("17.22");
});

test("a state agency pays no late fee where the tariff sets none for it", () => {
  const { office, account } = billedInMarch("monarch", { class: "state_agency" });
  mornings(office, "2026-09-01");
  expect([penalties(office), told(office, account)[0]]).toEqual([
    "0.00",
    expect.stringContaining("sets no late fee"),
  ]);
});

test.each([
  [undefined, "2026-04-22", "0.00"], // received March 8, so the 46th day is April 23
  [undefined, "2026-04-23", "0.94"],
  [undefined, "2026-05-22", "0.94"],
  [undefined, "2026-06-23", "2.82"],
  ["2026-03-20", "2026-05-04", "0.00"],
  ["2026-03-20", "2026-05-05", "0.94"],
])(
  "a Wimberley government that received its bill on %s owes interest by %s of %s",
  (receivedOn, date, interest) => {
    const { office, account } = billedInMarch("wimberley", { class: "political_subdivision" });
    if (receivedOn)
      act(office, () =>
        recordReceipt(office, account, liveBills(office, account)[0].id, receivedOn),
      );
    mornings(office, date, date);
    expect(penalties(office)).toBe(interest);
  },
);

test("a government's payment entered late takes off only the months after it", () => {
  const { office, account } = billedInMarch("wimberley", { class: "political_subdivision" });
  mornings(office, "2026-06-23");
  pay(on(office, "2026-06-24"), account, "2026-05-01", "94.91");
  mornings(office, "2026-09-01");
  expect([penalties(office), balance(office, account)]).toEqual(["0.94", "0.00"]);
});

test("a returned check reverses, adds the tariff's fee, and reopens the debt to its late fee", () => {
  const { office, account } = billedInMarch("monarch");
  const check = pay(office, account, "2026-03-20", "172.22");
  mornings(office, "2026-03-24");
  const returnCheck = () =>
    act(office, () =>
      returnPayment(on(office, "2026-03-27"), account, check, "Insufficient funds"),
    );
  returnCheck();
  expect(returnCheck).toThrow("already been reversed");
  mornings(office, "2026-03-28");
  expect(balance(office, account)).toBe("214.44"); // $172.22 + $25.00 + $17.22
  expect(noticeOf(office, account.id)).toBeDefined();
});

test("correcting a late bill figures its fee again, and its notice stays", () => {
  const { office, account } = billedInMarch("monarch");
  mornings(office, "2026-03-24");
  act(office, () =>
    correctRead(on(office, "2026-03-25"), account, "2026-03-01", "0", { reason: "Misread" }),
  );
  // The minimum with its 1% is $49.18, and the fee is 10% of that.
  expect(balance(office, account)).toBe("54.10");
  expect(noticeOf(office, account.id)).toBeDefined();
});

test("one reminder goes three days before, and only to someone who still owes", () => {
  const reminders = ({ office, account }) => {
    mornings(office, "2026-03-19", "2026-03-20", "2026-03-21");
    return told(office, account).filter((line) => line.startsWith("Your bill is due on March 23"));
  };
  expect(reminders(billedInMarch())).toEqual([expect.stringContaining("You owe $93.97")]);
  const paid = billedInMarch();
  pay(paid.office, paid.account, "2026-03-10", "93.97");
  expect(reminders(paid)).toEqual([]);
});

test("the daily run returns a deposit after the 18th bill is paid on time", () => {
  const office = testOffice("richland");
  const account = addAccount(office, {
    openedOn: "2024-01-01",
    held: [{ kind: "deposit", cents: 5000, paidOn: "2024-01-01" }],
  });
  for (let month = 1; month <= 18; month++) {
    const date = addMonths("2024-01-01", month);
    expect(balance(office, account)).toBe("0.00");
    read(office, account, { [date]: month });
    bill(office, date);
    pay(office, account, addDays(date, 5), "21.21");
    mornings(office, addDays(date, 25));
  }
  expect(balance(office, account)).toBe("-50.00");
});
