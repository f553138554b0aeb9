import { describe, expect, test } from "vitest";
import { levyAssessment, postFee } from "@/lib/operations/billing/fees";
import { statementOf } from "@/lib/operations/billing/statement";
import { editService } from "@/lib/operations/service/edit";
import { closeAccount } from "@/lib/operations/service/moves";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { standingOf } from "@/lib/records/standing/standing";
import { billedInMarch } from "@/testing/collections";
import {
  act,
  addAccount,
  ask,
  bill,
  billed,
  liveBills,
  on,
  pay,
  read,
  testOffice,
} from "@/testing/office";
import { adjustBalance, adjustForLeak, reverseEntry } from "./credits";
import { correctMeter, correctRead, disregardRead } from "./meter-errors";
import { cancelAndRebill, cancelLatestBill } from "./rebill";

const reason = "Our mistake";

function twoMonths(tariff = "wimberley", options = {}) {
  const office = testOffice(tariff, options);
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 5000, "2026-03-01": 25_000 });
  bill(office, "2026-03-03");
  return { office, account, bills: liveBills(office, account) };
}

const bookTotal = (office, book) =>
  office.db.$client.prepare("select sum(cents) from postings where book = ?").pluck().get(book);

describe("cancel and rebill", () => {
  test("a corrected read replaces the bills on both sides of it, with the reason", () => {
    const { office, account, bills } = twoMonths();
    act(office, () => correctRead(office, account, "2026-02-01", "12500", { reason }));
    expect(billed(office, account)).toEqual(Array(2).fill([12_500, "93.97"]));
    expect(liveBills(office, account)).toMatchObject(
      bills.map(({ id }) => ({ replacesId: id, reason, issueDate: "2026-12-01" })),
    );
    expect(balanceOf(office, account.id)).toBe(2 * 9397);
    expect(verifyBooks(office)).toEqual([]);
  });

  test("a correction that would make a month run backward changes nothing", () => {
    const { office, account } = twoMonths();
    expect(() =>
      act(office, () => correctRead(office, account, "2026-02-01", "26000", { reason })),
    ).toThrow("went backward");
    expect(billed(office, account)).toEqual([
      [5000, "51.26"],
      [20_000, "146.73"],
    ]);
  });

  test("the last billed read cannot be set aside", () => {
    const { office, account } = twoMonths();
    expect(() =>
      act(office, () => disregardRead(office, account, "2026-03-01", { reason })),
    ).toThrow("no closing read");
  });

  test("a change of class reaches old bills only when staff rebill them", () => {
    const { office, account, bills } = twoMonths();

    editService(office, account, {
      address: "1 Creek Road",
      attributes: account.attributes,
      class: "state_agency",
    });
    const agency = accountById(office, account.id);
    expect(
      act(office, () => correctRead(office, agency, "2026-02-01", "5000", { reason })).replaced,
    ).toBe(0);
    act(office, () => cancelAndRebill(office, agency, bills[1].id, { reason }));
    expect(billed(office, account)).toEqual([
      [5000, "51.26"],
      [20_000, "146.00"],
    ]);
  });

  test("canceling the latest bill frees its period, and leaves an older debt standing", () => {
    const { office, account, bills } = twoMonths();
    expect(() => act(office, () => cancelLatestBill(office, account, bills[0].id, reason))).toThrow(
      "Only the latest",
    );
    act(office, () => cancelLatestBill(office, account, bills[1].id, reason));
    expect(
      standingOf(office, account).debts.map(({ charge, cents }) => [charge.billId, cents]),
    ).toEqual([[bills[0].id, 5126]]);
    bill(office, "2026-03-04");
    expect(balanceOf(office, account.id)).toBe(5126 + 14_673);
  });

  test("a final bill is corrected like any other", () => {
    const office = testOffice("richland");
    const account = addAccount(office);
    closeAccount(office, account.id, "2026-01-16", "9500");
    bill(office, "2026-01-20");
    act(office, () => correctRead(office, account, "2026-01-16", "2500", { reason }));
    expect(billed(office, account)).toEqual([[2500, "12.37"]]);
  });
});

describe("back-billing", () => {
  function misrecorded(wrong, correction) {
    const office = testOffice("college-mound", { today: "2027-01-20" });
    const account = addAccount(office, { meter: { multiplier: wrong } });
    read(office, account, { "2026-02-01": 1000, "2026-03-01": 2000 });
    bill(office, "2026-03-03");
    const result = act(office, () =>
      correctMeter(
        office,
        account,
        { size: "5/8", reading: "0", multiplier: "5" },
        { reason, ...correction },
      ),
    );
    return [result.tooOld, ...billed(office, account).map(([, total]) => total)];
  }

  test("an undercharge goes back twelve months", () =>
    expect(misrecorded("2")).toEqual([1, "52.00", "84.50"]));
  test("tampering has no limit", () =>
    expect(misrecorded("2", { tampering: true })).toEqual([0, "84.50", "84.50"]));
  test("an overcharge is given back in full", () =>
    expect(misrecorded("10")).toEqual([0, "84.50", "84.50"]));
});

describe("a leak adjustment", () => {
  const leak = { normalUsage: "5000", percent: 50, reason: "Toilet" };

  test("reprices 20,000 gallons as 12,500, state fee included, once", () => {
    const { office, account, bills } = twoMonths();
    expect(act(office, () => adjustForLeak(office, account, bills[1].id, leak))).toBe(
      14_673 - 9397,
    );
    expect(bookTotal(office, "assessment_payable")).toBe(-(26 + 47));
    expect(() => act(office, () => adjustForLeak(office, account, bills[1].id, leak))).toThrow(
      "already had",
    );
  });

  test("goes with its bill if that is canceled", () => {
    const { office, account, bills } = twoMonths();
    act(office, () => adjustForLeak(office, account, bills[1].id, leak));
    act(office, () => cancelLatestBill(office, account, bills[1].id, reason));
    expect(balanceOf(office, account.id)).toBe(5126);
  });
});

test("refunds and write-offs stop at the balance, and post once for a key", () => {
  const { office, account } = twoMonths("wimberley", { today: "2026-03-10" });
  const post = (kind, cents, key = crypto.randomUUID()) =>
    act(office, () => adjustBalance(office, account, kind, { cents, reason, key }));
  expect(() => post("refund", 1)).toThrow("has a credit of only $0.00");
  expect(() => post("write_off", 19_800)).toThrow("owes only $197.99");
  post("write_off", 9799, "same");
  post("write_off", 9799, "same");
  pay(office, account, "2026-03-10", "130");
  expect(() => post("refund", 1)).toThrow("has a credit of only $0.00");
  // $30 of the $97.99 is recovered. Of the rest, 34 cents was the state's and is no loss.
  expect(bookTotal(office, "bad_debt")).toBe(6765);
  pay(office, account, "2026-03-10", "97.99");
  post("refund", 3000);
  expect([
    balanceOf(office, account.id),
    bookTotal(office, "bad_debt"),
    bookTotal(office, "cash"),
  ]).toEqual([0, 0, 19_799]);
});

test("a payment is reversed once, and a bill not at all", () => {
  const { office, account } = twoMonths();
  const payment = pay(office, account, "2026-03-10", "50");
  const undo = (id) => act(office, () => reverseEntry(office, account, id, "Wrong account"));
  undo(payment);
  expect(balanceOf(office, account.id)).toBe(19_799);
  for (const { id } of entriesOf(office, account.id))
    expect(() => undo(id)).toThrow("cannot be reversed");
});

describe("fees", () => {
  function charge(tariff, fee) {
    const office = testOffice(tariff);
    const account = addAccount(office);
    act(office, () => postFee(office, account, { reason, key: "k", ...fee }));
    return balanceOf(office, account.id);
  }

  test.each([
    ["monarch", { feeId: "tampering" }, 10_000],
    ["monarch", { feeId: "meter_relocation", cents: 70_000 }, 70_000],
    ["monarch", { feeId: "reconnect_seasonal", monthsAway: 4 }, 19_476],
    ["monarch", { feeId: "reconnect_seasonal", monthsAway: 8 }, 29_214],
    ["wimberley", { feeId: "service_trip" }, 5000],
    ["wimberley", { feeId: "equipment_damage", cents: 31_250 }, 31_250],
  ])("%s posts %j as %i cents", (tariff, fee, cents) => expect(charge(tariff, fee)).toBe(cents));

  test.each([
    ["monarch", { feeId: "meter_relocation", cents: 70_001 }, "at most $700.00"],
    ["monarch", { feeId: "tampering", cents: 15_000 }, "This fee is $100.00"],
    ["monarch", { feeId: "reconnect_seasonal", monthsAway: 13 }, "from 1 to 12"],
    ["richland", { feeId: "flow_restrictor", cents: 5001 }, "at most $50.00"],
    ["richland", { feeId: "tampering" }, "no such fee"],
    ["wimberley", { feeId: "equipment_damage" }, "Enter the actual cost"],
    ["wimberley", { feeId: "history_report", cents: 100 }, "no such fee"],
  ])("%s refuses %j", (tariff, fee, message) => expect(() => charge(tariff, fee)).toThrow(message));

  test.each([
    ["equally", [3333, 3334, 3333]],
    ["by_meter", [2222, 2222, 5556]],
  ])("a board assessment shared %s adds up to the cent, and posts once", (share, expected) => {
    const office = testOffice();
    const members = ["5/8", "5/8", "1"].map((size) => addAccount(office, { meter: { size } }));
    const levy = () =>
      act(office, () => levyAssessment(office, { cents: 10_000, share, reason, key: "k" }));
    levy();
    levy();
    expect(members.map(({ id }) => balanceOf(office, id))).toEqual(expected);
  });
});

test("a bill that is corrected on the day that a plan is paid off puts nothing on that plan", () => {
  const { office: march, account } = billedInMarch();
  ask(on(march, "2026-03-10"), account, "payment_plan", { months: "2" }, {});
  const office = on(march, "2026-03-12");
  pay(office, account, "2026-03-12", "93.97");
  act(office, () => correctRead(office, account, "2026-03-01", "13500", { reason: "Misread" }));
  const [corrected] = liveBills(office, account);
  expect(statementOf(office, account, corrected.id).position.dues.map(({ date }) => date)).toEqual(
    standingOf(office, account).dues.map(({ date }) => date),
  );
});
