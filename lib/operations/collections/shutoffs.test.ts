import { buffer } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { postFee } from "@/lib/operations/billing/fees";
import { declineRequest, withdrawRequest } from "@/lib/operations/requests/requests";
import { noticesPdf } from "@/lib/output/print/notice";
import { paymentPlansOf } from "@/lib/records/standing/grace";
import { noticeOf, shutoffOf } from "@/lib/records/standing/service";
import { shutoffVerdictOf, standingOf } from "@/lib/records/standing/standing";
import { billedInMarch, mailNotices, mornings, penalties } from "@/testing/collections";
import { act, ask, balance, bill, inBook, on, pay, read, textOfPdf, told } from "@/testing/office";
import { declareCold, endCold } from "./calendar";
import { dateNotices, openNotices, recordNoticeMailed } from "./notices";
import { reconnect, reconnectBy, shutOffAtOnce, shutOffForNonpayment } from "./shutoffs";

/** Billed on March 5, due on the 23rd, and mailed its notice on the 24th. */
function underNotice(name = "richland", options = {}) {
  const { office, account } = billedInMarch(name, options);
  mornings(office, "2026-03-24");
  mailNotices(office, "2026-03-24");
  return { office, account };
}

const shutOff = (office, account, date) =>
  act(office, () => shutOffForNonpayment(on(office, date), account));
const verdict = (office, account, date) => {
  const { bars, earliest } = shutoffVerdictOf(
    on(office, date),
    standingOf(on(office, date), account),
  );
  return [bars.map(({ reason }) => reason), earliest];
};

test("with a notice mailed March 24, April 3 is a Friday, so the earliest day is Monday the 6th", () => {
  const { office, account } = underNotice();
  expect(() => shutOff(office, account, "2026-03-30")).toThrow(
    /not before March 31, 2026 \(§2\.07\)[^]*not before April 3[^]*earliest lawful day is April 6, 2026/,
  );
  expect(() => shutOff(office, account, "2026-04-03")).toThrow("April 6");
  shutOff(office, account, "2026-04-06");
  expect(() => shutOff(office, account, "2026-04-07")).toThrow("already shut off");
});

test("the customer has all of Friday the 3rd to pay, even with someone on duty on Saturday", () => {
  const { office, account } = underNotice("richland", { settings: { dutyDays: [6] } });
  expect(verdict(office, account, "2026-04-02")[1]).toBe("2026-04-06");
});

test.each([
  ["2026-04-10", "2026-04-13"], // a Friday
  ["2026-06-18", "2026-06-22"], // the eve of Juneteenth
  ["2026-05-25", "2026-05-26"], // Memorial Day
])("nobody is shut off on %s, and %s is the next day allowed", (date, next) => {
  const { office, account } = underNotice();
  expect(verdict(office, account, date)).toEqual([["no_staff"], next]);
});

test("a notice counts only once its mailing is recorded, in time to give its ten days", () => {
  const { office, account } = billedInMarch("richland");
  mornings(office, "2026-03-24");
  dateNotices(on(office, "2026-03-24"));
  expect(verdict(office, account, "2026-05-05")).toEqual([["no_notice"], undefined]);
  expect(() => recordNoticeMailed(office, noticeOf(office, account.id), "2026-03-25")).toThrow(
    "Print them again",
  );
});

test("the notice is in both languages, with all that the rule lists", async () => {
  const { office } = billedInMarch("wimberley", { customer: { name: "Nguyễn <b>" } });
  mornings(office, "2026-03-24");
  dateNotices(on(office, "2026-03-24"));
  const text = await textOfPdf(await buffer(noticesPdf(office, openNotices(office, "to_mail"))));
  expect(text).toMatch(
    /Nguyễn <b>.*TERMINATION NOTICE Past due \$98\.97 Pay by April 3, 2026 Shutoff on or after April 6, 2026 Fee to reconnect \$50\.00 Fee after hours \$75\.00/,
  );
  expect(text).toMatch(/1 Example Street.*555-0100.*8 to 5.*AVISO DE CORTE.*6 de abril de 2026/);
});

test.each([
  ["complaint", { description: "Too high" }, "complaint"],
  ["medical_hold", { hasDoctor: "yes" }, "medical_hold"],
  ["payment_plan", { months: "3" }, "plan_asked"],
])("an open %s bars a shutoff until it is closed", (kind, details, reason) => {
  const { office, account } = underNotice();
  const request = ask(on(office, "2026-04-01"), account, kind, details);
  expect(verdict(office, account, "2026-04-07")).toEqual([[reason], undefined]);
  withdrawRequest(office, request);
  expect(verdict(office, account, "2026-04-07")).toEqual([[], "2026-04-07"]);
});

test("a medical hold lasts through its day, and so does a cold emergency", () => {
  const { office, account } = underNotice();
  ask(
    on(office, "2026-04-01"),
    account,
    "medical_hold",
    { hasDoctor: "yes" },
    { until: "2026-04-21" },
  );
  expect(verdict(office, account, "2026-04-21")).toEqual([["medical_hold"], "2026-04-22"]);
  act(office, () => declareCold(on(office, "2026-04-22"), "2026-04-22"));
  expect(verdict(office, account, "2026-04-22")).toEqual([["cold"], undefined]);
  endCold(office, "2026-04-25");
  expect(verdict(office, account, "2026-04-27")).toEqual([["cold"], "2026-04-29"]);
});

test("paying what the notice named lifts it, and a newer bill needs a notice of its own", () => {
  const { office, account } = underNotice("wimberley");
  read(office, account, { "2026-04-01": 25_000 });
  bill(office, "2026-04-02");
  pay(on(office, "2026-04-03"), account, "2026-04-03", "98.97");
  mornings(office, "2026-05-05");
  expect(verdict(office, account, "2026-05-05")).toEqual([["no_notice"], undefined]);
});

test.each([
  ["richland", false, "25.00", "0.00"],
  ["richland", true, "25.00", "0.00"],
  ["wimberley", false, "100.00", "50.00"],
  ["wimberley", true, "125.00", "75.00"],
])(
  "%s reconnects within 24 hours of payment (after hours: %s), with %s in fees and %s left to pay",
  (name, afterHours, fees, left) => {
    const { office: before, account } = underNotice(name);
    shutOff(before, account, "2026-04-06");
    const office = on(before, "2026-04-07");
    pay(office, account, "2026-04-07", "1");
    expect(reconnectBy(office, shutoffOf(office, account.id))).toBeUndefined();
    pay(office, account, "2026-04-07", balance(office, account));
    expect(reconnectBy(office, shutoffOf(office, account.id)) - office.clock()).toBe(
      24 * 3_600_000,
    );
    act(office, () => reconnect(office, account, { afterHours }));
    expect([balance(office, account), shutoffOf(office, account.id)]).toEqual([left, undefined]);
    expect(inBook(office, "fee_revenue")).toBe(fees);
  },
);

test("tampering needs no notice, and Wimberley's damage fee is paid before reconnection", () => {
  const { office, account } = billedInMarch("wimberley");
  shutOffAtOnce(office, account, "tampering", "The lock was cut.");
  act(office, () =>
    postFee(office, account, {
      feeId: "equipment_damage",
      cents: 12_000,
      reason: "A lock",
      key: "k",
    }),
  );
  expect(() => act(office, () => reconnect(office, account, {}))).toThrow(
    "$120.00 for damaged equipment",
  );
  pay(office, account, "2026-03-05", "213.97");
  act(office, () => reconnect(office, account, {}));
  expect(balance(office, account)).toBe("50.00");
});

describe("a payment plan", () => {
  /** $98.97 in three parts of $32.99, on April 27, May 26 and June 25, with a bill of $93.97 due April 20. */
  function onPlan() {
    const { office, account } = underNotice("wimberley");
    ask(on(office, "2026-03-25"), account, "payment_plan", { months: "3" }, {});
    read(office, account, { "2026-04-01": 25_000 });
    bill(office, "2026-04-02");
    pay(on(office, "2026-04-10"), account, "2026-04-10", "93.97");
    return { office, account, status: () => paymentPlansOf(office, account.id)[0].status };
  }

  test("that is kept bars a shutoff, draws no fee on new bills, and ends when paid", () => {
    const { office, account, status } = onPlan();
    for (const date of ["2026-04-27", "2026-05-26", "2026-06-25"]) {
      mornings(office, date);
      expect(verdict(office, account, date)[0]).toEqual(["plan_kept"]);
      pay(on(office, date), account, date, "32.99");
    }
    mornings(office, "2026-07-01");
    expect([status(), balance(office, account), penalties(office)]).toEqual([
      "paid",
      "0.00",
      "5.00",
    ]);
  });

  test("is broken by a missed installment, and a new notice must come before any shutoff", () => {
    const { office, account, status } = onPlan();
    mornings(office, "2026-04-28");
    expect([status(), told(office, account)[0]]).toEqual([
      "broken",
      expect.stringContaining("$32.99 that was due by April 27"),
    ]);
    expect(verdict(office, account, "2026-04-28")[0]).toEqual(["no_notice"]);
    pay(on(office, "2026-04-29"), account, "2026-04-27", "32.99");
    expect([status(), noticeOf(office, account.id)]).toEqual(["kept", undefined]);
  });

  test("cannot be declined where the tariff says that it must be offered", () => {
    const { office, account } = underNotice("richland");
    const request = ask(office, account, "payment_plan", { months: "6" });
    expect(() => declineRequest(office, request, "No")).toThrow("must be offered (§2.07)");
  });
});
