import { expect, test } from "vitest";
import { toCents } from "@/lib/core/numbers";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { undoBatchLine } from "@/lib/operations/corrections/undo-keyed";
import { depositSlipPdf } from "@/lib/output/print/deposit-slip";
import { entriesOf } from "@/lib/records/ledger/balances";
import { oddityOf } from "@/lib/rules/odd-amount";
import { billedInMarch } from "@/testing/collections";
import { act, balance, textOfPdf } from "@/testing/office";
import {
  addToBatch,
  batchById,
  closeBatch,
  counterPaymentsOn,
  linesOfBatch,
  openBatch,
  standingLines,
} from "./batches";
import { countDrawer } from "./drawer";
import { takeKeyedPayment } from "./keyed";

test.each([
  [1_655_000, { kind: "slipped_point", meantCents: 16_550 }],
  [1655, { kind: "slipped_point", meantCents: 16_550 }],
  [15_650, { kind: "transposed", meantCents: 16_550 }],
  [50_000, { kind: "far_over" }],
  [16_550, undefined],
  [20_000, undefined],
  [5000, undefined],
])("%i cents on a bill of $165.50", (cents, oddity) => {
  expect(oddityOf(cents, 16_550, [])).toEqual(oddity);
});

const check = (dollars, more = {}) => ({
  cents: toCents(dollars),
  method: "check",
  key: crypto.randomUUID(),
  ...more,
});

function questionIn(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof ConfirmationNeeded) return error;
    throw error;
  }
}

test("an odd amount posts only once that very amount is confirmed", () => {
  const { office, account } = billedInMarch();
  const take = (dollars, confirmed) =>
    takeKeyedPayment(office, account, check(dollars, { date: office.today, confirmed }));
  const { message, answer } = questionIn(() => take("9397"));
  expect(message).toBe(
    "You typed $9,397.00 for Ada Rivers, who was asked for $93.97. Check the decimal point.",
  );
  expect(questionIn(() => take("939.70", answer))).toBeDefined();
  expect(balance(office, account)).toBe("93.97");
  take("9397", answer);
  expect(balance(office, account)).toBe("-9303.03");
});

test("cash gives change, and the drawer is counted against it", async () => {
  const { office, account } = billedInMarch();
  const take = (tenderedCents) =>
    takeKeyedPayment(
      office,
      account,
      check("93.97", { method: "cash", date: office.today, tenderedCents }),
    );
  expect(() => take(9000)).toThrow("$90.00 is less than the payment of $93.97");
  expect(take(10_000).message).toContain("Give $6.03 in change.");
  const count = (countedCents, note) =>
    countDrawer(office, { date: office.today, startCents: 5000, countedCents, note });
  expect(count(14_397)).toContain("It balances.");
  expect(() => count(14_297)).toThrow("It is $1.00 short.");
  expect(count(14_297, "Wrong change")).toContain("should hold $143.97");
  expect(balance(office, account)).toBe("0.00");
});

test("a batch closes only on its tape, and an undone line is off its slip", async () => {
  const { office, account } = billedInMarch("wimberley", { customer: { language: "es" } });
  const id = openBatch(office, { receivedOn: "2026-03-04" });
  const batch = () => batchById(office, id);
  const first = check("40.00", { reference: "101" });
  for (const payment of [
    first,
    first,
    check("12.50", { reference: "102" }),
    check("20.00", { method: "cash" }),
  ])
    addToBatch(office, batch(), account, payment);
  expect(() => closeBatch(office, batch(), 6000)).toThrow(
    "$72.50, which is $12.50 more than the tape. That is the amount keyed for Ada Rivers.",
  );

  const wrong = linesOfBatch(office, batch())[1].id;
  for (const line of [wrong, wrong]) act(office, () => undoBatchLine(office, batch(), line));
  closeBatch(office, batch(), 6000);
  expect([balance(office, account), entriesOf(office, account.id)[0].reason]).toEqual([
    "33.97",
    "Registrado por error en la oficina",
  ]);
  expect(() => addToBatch(office, batch(), account, check("1.00"))).toThrow("is closed");
  expect(counterPaymentsOn(office, "2026-03-04")).toEqual([]);
  const slip = await textOfPdf(
    depositSlipPdf(
      office,
      { what: "Batch 1", date: "2026-03-04" },
      standingLines(linesOfBatch(office, batch())),
    ),
  );
  expect(slip).toMatch(
    /Cash \$20\.00 Checks and money orders: 1 \$40\.00 Total deposit \$60\.00.* 101 \$40\.00/,
  );
  expect(slip).not.toContain("102");
});
