import { expect, test } from "vitest";
import { statementOf } from "@/lib/operations/billing/statement";
import { acceptUse, estimateUse } from "@/lib/operations/billing/usage-decisions";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { english } from "@/lib/platform/i18n/catalogs";
import { standingOf } from "@/lib/records/standing/standing";
import { act, addAccount, bill, liveBills, pay, read, testOffice } from "@/testing/office";
import { fateInWords, fateOf } from "./bill-fate";
import { billNotes, changeSinceLastMonth, leakNote } from "./bill-notes";

function billedFor(readings, tariff = "wimberley") {
  const office = testOffice(tariff, { today: "2026-04-03" });
  const account = addAccount(office);
  read(office, account, readings);
  return { office, account };
}
const latest = (office, account) =>
  statementOf(office, account, liveBills(office, account).at(-1).id);

test("a bill at over three times the usual says that it may be a leak, and one at twice does not", () => {
  const notes = [9300, 37_200].map((reading) => {
    const { office, account } = billedFor({ "2026-02-01": 3100, "2026-03-04": reading });
    if (reading > 10_000) {
      bill(office, "2026-02-03");
      act(office, () => acceptUse(office, account, "2026-03-04", "34100"));
    }
    bill(office, "2026-03-05");
    return leakNote(english, latest(office, account));
  });
  expect(notes).toEqual([
    undefined,
    expect.stringContaining("about 1,100 gallons a day, against your usual 100"),
  ]);
});

test("a corrected bill says what it was, and the old one what became of it", () => {
  const { office, account } = billedFor({ "2026-02-01": 2900 });
  bill(office, "2026-02-03");
  act(office, () => correctRead(office, account, "2026-02-01", "12500", { reason: "Misread" }));
  const statement = latest(office, account);
  expect(billNotes(english, statement)[0]).toContain(
    "February 3, 2026: it was $44.92, and is now $93.97",
  );

  const fate = () => fateInWords(english, fateOf(standingOf(office, account), statement.bill));
  pay(office, account, "2026-04-03", "50.00");
  expect(fate()).toContain("$43.97 of this bill is still unpaid");
  pay(office, account, "2026-04-03", "43.97");
  expect(fate()).toBe("This bill was paid in full on April 3, 2026.");
});

test("an estimate is not stated as use", () => {
  const { office, account } = billedFor({ "2026-02-01": 5000 });
  bill(office, "2026-02-03");
  act(office, () =>
    estimateUse(office, account, { date: "2026-03-01", usage: "6000", reason: "Locked gate" }),
  );
  bill(office, "2026-03-05");
  expect(changeSinceLastMonth(english, latest(office, account))).toMatch(
    /^We estimated your use at 6,000 gallons/,
  );
});
