import { describe, expect, test } from "vitest";
import { toCents } from "@/lib/core/numbers";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { postFee } from "@/lib/operations/billing/fees";
import { adjustBalance } from "@/lib/operations/corrections/credits";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { bankAccount, billedInMarch } from "@/testing/collections";
import { importFile } from "@/testing/importing";
import { act, balance, inBook, on } from "@/testing/office";
import { payByDraft } from "./bank/mandates";
import { receiveOnline } from "./online";
import { returnPayment, takeAtCounter } from "./record";
import { decideTwin, twinsWaiting } from "./unmatched";

const CHECK = { date: "2026-03-10", amount: "40", method: "check", reference: "1041" };

/** An account, and each way that a payment can reach it. */
function ways() {
  const billed = billedInMarch();
  const [office, account] = [on(billed.office, "2026-03-20"), billed.account];
  const payment = (changes) => {
    const { amount, reference, ...rest } = { ...CHECK, ...changes };
    const key = crypto.randomUUID();
    return {
      ...rest,
      accountId: account.id,
      cents: toCents(amount),
      reference: reference || undefined,
      key,
    };
  };
  const file =
    (kind, columns) =>
    (...rows) => {
      const lines = rows.map((row) => [
        account.number,
        ...columns.map((name) => row[name] ?? CHECK[name]),
      ]);
      return importFile(office, kind, [["account", ...columns], ...lines].join("\n"));
    };
  return {
    office,
    account,
    counter: (changes, answer) => takeAtCounter(office, payment(changes), answer),
    payments: file("payments", ["date", "amount", "method", "reference"]),
    billpay: file("billpay", ["date", "amount", "reference"]),
    web(changes, key = crypto.randomUUID()) {
      const card = { ...payment({ ...changes, method: "card" }), key: ledgerKey.online(key) };
      act(office, () => receiveOnline(office, account, card));
    },
    /** What has come in, and how many payments wait for a clerk. */
    state: () => [inBook(office, "cash").replace("-", ""), twinsWaiting(office).length],
    decide: (isSame) => act(office, () => decideTwin(office, twinsWaiting(office)[0].id, isSame)),
  };
}

function questionOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof ConfirmationNeeded) return error;
    throw error;
  }
}

const WAYS = ["counter", "payments", "billpay"];
const thenBy = (seconds) => WAYS.flatMap((first) => seconds.map((second) => [first, second]));

describe("case 14: one check", () => {
  test.each(thenBy(["payments", "billpay"]))(
    "by %s and then by %s posts once",
    async (first, second) => {
      const way = ways();
      await way[first]({});
      expect((await way[second]({ reference: "001041" })).problems).toEqual([]);
      expect(way.state()).toEqual(["40.00", 0]);
    },
  );

  test.each(WAYS)(
    "by %s and then at the counter posts only if the clerk insists",
    async (first) => {
      const way = ways();
      await way[first]({});
      const question = questionOf(() => way.counter({ reference: "Ck #1041" }));
      expect(question.message).toContain("already posted");
      expect(way.state()).toEqual(["40.00", 0]);
      way.counter({}, question.answer);
      expect(way.state()).toEqual(["80.00", 0]);
    },
  );

  test("that a file lists twice, on two days, posts once and asks about the other", async () => {
    const way = ways();
    way.counter({});
    const outcome = await way.billpay({}, { date: "2026-03-19" });
    expect(outcome).toMatchObject({ queued: 1, queuedCents: 4000 });
    expect(way.state()).toEqual(["40.00", 1]);
  });

  test("that was returned is not posted by a late file, but may be deposited again", async () => {
    const { office, account, ...way } = ways();
    const id = way.counter({});
    act(office, () => returnPayment(office, account, id, "Insufficient funds"));
    await way.payments({});
    expect(way.state()).toEqual(["0.00", 0]);
    way.counter({ date: "2026-03-20" });
    expect(way.state()).toEqual(["40.00", 0]);
  });
});

describe("two true payments", () => {
  test.each(thenBy(WAYS))(
    "with their own numbers, by %s and %s, both post",
    async (first, second) => {
      const way = ways();
      await way[first]({});
      await way[second]({ reference: "1042" });
      expect(way.state()).toEqual(["80.00", 0]);
    },
  );

  test.each(["payments", "billpay"])("in one %s file both post, and not again", async (kind) => {
    const way = ways();
    await way[kind]({ reference: "" }, { reference: "" });
    await way[kind]({ reference: "" }, { reference: "" });
    expect(way.state()).toEqual(["80.00", 0]);
  });

  test("on the web both post, and each only once", () => {
    const way = ways();
    for (const key of ["one", "two", "one"]) way.web({}, key);
    expect(way.state()).toEqual(["80.00", 0]);
  });

  test("by check, cash and card on one day all post", async () => {
    const way = ways();
    way.counter({ reference: "" });
    await way.payments({ method: "cash", reference: "" });
    way.web({});
    expect(way.state()).toEqual(["120.00", 0]);
  });

  test("of which the counter took one leave the file's other to post", async () => {
    const way = ways();
    way.counter({ reference: "" });
    await way.payments({ reference: "" }, { reference: "" });
    expect(way.state()).toEqual(["80.00", 1]);
  });
});

describe("a doubtful payment", () => {
  test.each([
    ["no number", { reference: "" }, true, "40.00"],
    ["no number", { reference: "" }, false, "80.00"],
    ["a later day", { date: "2026-03-13" }, true, "40.00"],
    ["another amount", { amount: "45" }, false, "85.00"],
  ])("with %s waits for a clerk, whose answer stands (%#)", async (_, row, isSame, received) => {
    const way = ways();
    way.counter({});
    await way.billpay(row);
    await way.billpay(row);
    expect(way.state()).toEqual(["40.00", 1]);
    way.decide(isSame);
    await way.billpay(row);
    expect(way.state()).toEqual([received, 0]);
  });

  test.each([
    [true, "40.00"],
    [false, "80.00"],
  ])(
    "by card on the web posts at once; if it is the typed one (%s), $%s stays",
    (isSame, received) => {
      const way = ways();
      way.counter({ method: "card", reference: "" });
      way.web({});
      expect(way.state()).toEqual(["80.00", 1]);
      way.decide(isSame);
      expect(way.state()).toEqual([received, 0]);
    },
  );

  test("that the web has already posted is asked about at the counter and from a file", async () => {
    const way = ways();
    way.web({});
    expect(questionOf(() => way.counter({ method: "card" })).message).toContain("online");
    await way.payments({ method: "card" });
    expect(way.state()).toEqual(["40.00", 1]);
  });
});

test.each([
  [
    "credit",
    "83.97",
    (office, account, sent) => adjustBalance(office, account, "adjustment", sent),
  ],
  [
    "fee",
    "103.97",
    (office, account, sent) => postFee(office, account, { ...sent, feeId: "copies" }),
  ],
  [
    "bank payment",
    "83.97",
    (office, account, sent) =>
      payByDraft(office, account, { ...sent, shownCents: 0 }, bankAccount()),
  ],
])("case 32: a %s sent again posts once, and with another amount is refused", (_, left, post) => {
  const { office, account } = billedInMarch();
  const send = (cents) =>
    act(office, () => post(office, account, { cents, reason: "Test", key: "form" }));
  send(1000);
  send(1000);
  expect(() => send(2000)).toThrow(Refusal);
  expect(balance(office, account)).toBe(left);
});
