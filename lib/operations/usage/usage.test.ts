import { expect, test } from "vitest";
import { comparisonsOf } from "@/lib/operations/billing/comparison";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { statementOf } from "@/lib/operations/billing/statement";
import { usageHistory } from "@/lib/operations/billing/usage-history";
import { yearlyStatementPdf } from "@/lib/output/print/yearly-statement";
import { comparisonNotes, comparisonSentence } from "@/lib/output/wording/comparison";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { savePreferences } from "@/lib/records/accounts/preferences";
import {
  addAccount,
  bill,
  liveBills,
  mailOf,
  on,
  pay,
  read,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import { sendUseAlerts } from "./alerts";
import { outlookOf, startingReads } from "./outlook";
import { similarHomes } from "./similar-homes";
import { layersOf } from "./tiers";
import { usageCsv } from "./year";

/** Wimberley, with 6,000 gallons billed for the 30 days of April. */
function billedForApril(today) {
  const office = testOffice("wimberley", { today });
  const account = addAccount(office, {
    openedOn: "2026-04-01",
    customer: { email: "ada@example.com" },
    meter: { dials: 6 },
  });
  read(office, account, { "2026-05-01": 6000 });
  bill(office, "2026-05-02");
  return { office, account };
}

test("a bill says why it differs, and that its period was longer", () => {
  const { office, account } = billedForApril("2026-06-06");
  read(office, account, { "2026-06-05": 14_000 });
  bill(office, "2026-06-06");
  const [comparison] = comparisonsOf(
    office,
    statementOf(office, account, liveBills(office, account)[1].id),
  );
  // 2,000 gallons at $5.00, and 0.5% of that.
  expect(comparisonSentence(english, comparison)).toBe(
    "This bill is $10.05 more than your last one. The main reason is that you used 2,000 more gallons.",
  );
  expect(comparisonSentence(wordsIn("es"), comparison)).toContain("usó 2,000 galones más");
  expect(comparisonNotes(english, comparison)).toEqual([
    "This period was longer: 35 days, against 30.",
  ]);
});

test("use is stacked by the tiers that billed it", () => {
  const { office, account } = billedForApril("2026-05-02");
  expect(layersOf(office, usageHistory(office, account, 1)[0])).toEqual([
    { tier: 1, usage: 5000 },
    { tier: 2, usage: 1000 },
  ]);
});

test("a reading of one's own gives the bill ahead and the room left in the tier", () => {
  const { office, account } = billedForApril("2026-05-11");
  const inputs = billingInputsOf(office, account.id);
  expect(startingReads(office, inputs)).toMatchObject({
    date: "2026-05-01",
    meters: [{ reading: "6000" }],
  });
  const outlook = (reading, then = office) => outlookOf(then, inputs, "2026-05-01", { 0: reading });
  // 4,032.26 gallons in 10 days is 12,500 in May's 31.
  expect(outlook("10032.26")).toMatchObject({
    projected: "12500",
    priced: { cents: 9397 },
    nextTier: { room: "967.74", price: "5.00" },
  });
  // After a missed read, 25,000 gallons are two bills of 12,500.
  expect(outlook("31000", on(office, "2026-07-01")).priced.cents).toBe(2 * 9397);
  expect([outlook("5999"), outlook("1000000"), outlook("6001", on(office, "2026-05-01"))]).toEqual([
    "backward",
    "too_high",
    "too_soon",
  ]);
});

test.each([
  [8000, true, []],
  [12_400, true, ["Your water use is higher than usual"]],
  [31_000, true, ["You may have a leak"]],
  [31_000, false, []],
])(
  "after 200 gallons a day, %d in a month with alerts %s sends %j, once",
  (usage, useAlerts, titles) => {
    const { office, account } = billedForApril("2026-06-01");
    savePreferences(office, account, { useAlerts });
    read(office, account, { "2026-06-01": 6000 + usage });
    expect([sendUseAlerts(office), sendUseAlerts(office)]).toEqual([true, false]);
    expect(mailOf(office).map(({ subject }) => subject.split(": ")[1])).toEqual(titles);
    for (const { text } of mailOf(office))
      expect(text).toMatch(/against your usual 200\.[^]*food coloring/);
  },
);

test.each([
  [19, undefined],
  [20, { homes: 20, typical: 110, thrifty: 60 }],
])("with %d other homes the comparison is %j", (others, comparison) => {
  const { office, account } = billedForApril("2026-05-02");
  const add = (usage, terms) =>
    read(office, addAccount(office, { openedOn: "2026-04-01", ...terms }), { "2026-05-01": usage });
  for (let home = 1; home <= others; home++) add(home * 300);
  add(3000, { class: "commercial" });
  add(3000, { meter: { size: "1" } });
  add(0);
  bill(office, "2026-05-02");
  expect(similarHomes(office, account, usageHistory(office, account, 1)[0])).toEqual(comparison);
});

test("the CSV and the yearly statement hold what was billed and paid", async () => {
  const office = testOffice();
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-03");
  pay(office, account, "2026-02-10", "90.00");
  expect(usageCsv(english, office, account).split("\n")[1]).toBe(
    "2026-01-01,2026-02-01,31,12500,403,,93.97",
  );
  expect(await textOfPdf(yearlyStatementPdf(english, office, account, 2026))).toMatch(
    /Bills issued \$93\.97.*Payments −\$90\.00 Balance on December 1, 2026 \$3\.97/,
  );
});

test("paperless needs an address, and the old address hears of a new one", () => {
  const { office, account } = billedForApril("2026-05-02");
  expect(() => savePreferences(office, account, { paperless: true, email: null })).toThrow(
    "Enter an email address",
  );
  savePreferences(office, account, { email: "new@example.com" });
  expect(mailOf(office)).toMatchObject([
    { to: "ada@example.com", subject: expect.stringContaining("contact details were changed") },
  ]);
});
