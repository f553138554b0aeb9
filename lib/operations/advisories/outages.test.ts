import { expect, test } from "vitest";
import { instantAt } from "@/lib/core/calendar";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { outageReportPdf } from "@/lib/output/print/advisories";
import { outageTasks } from "@/lib/output/reports/advisories";
import { english } from "@/lib/platform/i18n/catalogs";
import { lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import { linesOf } from "@/lib/records/bills/lines";
import { verifyBooks } from "@/lib/records/ledger/verify";
import {
  act,
  addAccount,
  bill,
  billed,
  fresh,
  liveBills,
  mailOf,
  on,
  read,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import {
  advisoryById,
  closeAdvisory,
  logAdvisory,
  openAdvisories,
  recordOutageReport,
  withdrawAdvisory,
} from "./advisories";

const at = (local) => instantAt(...local.split(" "), "America/Chicago");

/** Richland, with a 5/8 meter first read on April 1, which makes a 30-day period. */
function richland(terms = {}) {
  const office = testOffice("richland", { today: "2026-05-02" });
  const account = addAccount(office, {
    openedOn: "2026-04-01",
    location: { attributes: {} },
    ...terms,
  });
  read(office, account, { "2026-05-01": 3000 });
  return { office, account };
}

function log(office, from, to, more = {}) {
  const advisory = {
    key: crypto.randomUUID(),
    kind: "emergency",
    service: "water",
    cause: "pump",
    area: { kind: "system" },
    isMajor: false,
    startsAt: at(from),
    endsAt: to && at(to),
    ...more,
  };
  return advisoryById(
    office,
    act(office, () => logAdvisory(office, advisory)),
  );
}

const creditsOn = (office, account) =>
  liveBills(office, account).map(({ id }) =>
    linesOf(office, id)
      .filter(({ kind }) => kind === "outage")
      .map(({ cents }) => cents),
  );

test("36 hours of a 30-day period take $1.05 off the minimum, and the assessment falls with it", () => {
  const { office, account } = richland();
  log(office, "2026-04-10 06:00", "2026-04-11 18:00");
  bill(office, "2026-05-02");
  const lines = linesOf(office, liveBills(office, account)[0].id);
  expect(
    lines.map(
      (line) =>
        `${lineName(english, line)}: ${lineArithmetic(english, line)} = ${english.money(line.cents)}`,
    ),
  ).toContain("Credit for time without water: −$21.00 × 36 of 720 hours = −$1.05");
  // $19.95 and 1% of it.
  expect(billed(office, account)).toEqual([[3000, "20.15"]]);
  expect(verifyBooks(office)).toEqual([]);
});

test.each([
  ["23 hours", [["2026-04-10 06:00", "2026-04-11 05:00"]], []],
  ["24 hours", [["2026-04-10 06:00", "2026-04-11 06:00"]], [-70]],
  ["one that is still open", [["2026-04-10 06:00"]], []],
  [
    "the same one logged twice",
    [
      ["2026-04-10 06:00", "2026-04-11 18:00"],
      ["2026-04-10 06:00", "2026-04-11 18:00"],
    ],
    [-105],
  ],
  [
    "two short ones that overlap",
    [
      ["2026-04-10 06:00", "2026-04-11 02:00"],
      ["2026-04-10 22:00", "2026-04-11 18:00"],
    ],
    [-105],
  ],
  [
    "two short ones an hour apart",
    [
      ["2026-04-10 06:00", "2026-04-11 02:00"],
      ["2026-04-11 03:00", "2026-04-11 23:00"],
    ],
    [],
  ],
  [
    "two long ones",
    [
      ["2026-04-10 06:00", "2026-04-11 18:00"],
      ["2026-04-20 06:00", "2026-04-21 06:00"],
    ],
    [-105, -70],
  ],
])("the credit for %s", (_, outages, cents) => {
  const { office, account } = richland();
  for (const [from, to] of outages) log(office, from, to);
  bill(office, "2026-05-02");
  expect(creditsOn(office, account)).toEqual([cents]);
});

test("an hour is credited once, through later bills, later records and a correction", () => {
  const { office, account } = richland();
  const first = log(office, "2026-04-10 06:00", "2026-04-11 18:00");
  bill(office, "2026-05-02");
  expect(() => withdrawAdvisory(office, first)).toThrow("Bills have credited this outage");
  log(office, "2026-04-11 12:00", "2026-04-12 06:00");
  act(office, () =>
    correctRead(office, fresh(office, account), "2026-05-01", "2900", { reason: "Misread" }),
  );

  const july = on(office, "2026-07-02");
  read(july, account, { "2026-06-01": 5000 });
  bill(july, "2026-06-02");
  read(july, account, { "2026-07-01": 7000 });
  bill(july, "2026-07-02");
  // The further 12 hours are a share of April's 720, though May has 744.
  expect(creditsOn(office, account)).toEqual([[-105], [-35], []]);
});

test("only those on the street are told and credited, each in their language", () => {
  const { office, account } = richland({ customer: { email: "ada@example.com", language: "es" } });
  const other = addAccount(office, {
    openedOn: "2026-04-01",
    customer: { email: "bo@example.com" },
    location: { address: "2 Creek Road North", attributes: {} },
  });
  read(office, other, { "2026-05-01": 3000 });
  const outage = log(office, "2026-04-10 06:00", undefined, {
    area: { kind: "streets", streets: ["CREEK RD."] },
  });
  expect([account, other].map((each) => openAdvisories(office, each).length)).toEqual([1, 0]);
  expect(mailOf(office)).toMatchObject([
    { to: "ada@example.com", subject: expect.stringContaining("No hay servicio de agua") },
  ]);

  act(office, () =>
    closeAdvisory(office, outage, {
      startsAt: outage.startsAt,
      endsAt: at("2026-04-11 18:00"),
      remedy: "New pump",
    }),
  );
  expect(mailOf(office).map(({ isOutdated }) => isOutdated)).toEqual([true, false]);
  bill(office, "2026-05-02");
  expect([account, other].map((each) => creditsOn(office, each))).toEqual([[[-105]], [[]]]);
});

test("a boil-water notice earns no credit, and says what to do", () => {
  const { office, account } = richland({ customer: { email: "ada@example.com" } });
  const notice = log(office, "2026-04-10 06:00", undefined, { kind: "boil" });
  expect(mailOf(office)[0].text).toContain("rolling boil for two minutes");
  act(office, () =>
    closeAdvisory(office, notice, { startsAt: notice.startsAt, endsAt: at("2026-04-14 06:00") }),
  );
  bill(office, "2026-05-02");
  expect(creditsOn(office, account)).toEqual([[]]);
});

test("a major outage is reported once it passes four hours", async () => {
  const { office } = richland();
  log(office, "2026-04-10 06:00", "2026-04-10 10:00");
  log(office, "2026-04-12 06:00", "2026-04-12 20:00", {
    area: { kind: "streets", streets: ["Creek Road"] },
  });
  expect(outageTasks(office)).toEqual([]);
  const major = log(office, "2026-04-14 06:00", "2026-04-14 10:30");
  expect(outageTasks(office)).toMatchObject([
    { what: "Report an outage to the regulator in writing" },
  ]);
  expect(await textOfPdf(outageReportPdf(office, major))).toMatch(
    /A pump or well failure.*Hours without service 4\.5/,
  );
  recordOutageReport(office, major, office.today);
  expect(outageTasks(office)).toEqual([]);
});

test.each([
  ["2026-04-10 06:00", "2026-04-10 05:00", {}, "It must end after it starts"],
  ["2026-05-01 06:00", "2026-05-03 06:00", {}, "That time has not come yet"],
  ["2026-05-03 06:00", undefined, {}, "Only a planned outage"],
  ["2016-05-01 06:00", undefined, {}, "over a year from today"],
  [
    "2026-05-01 06:00",
    undefined,
    { area: { kind: "streets", streets: ["Creek"] } },
    'No account is on "Creek". Did you mean Creek Road?',
  ],
  ["2026-05-01 06:00", undefined, { area: { kind: "routes", routeIds: [99] } }, "No account there"],
])("an outage from %s to %s with %j is refused", (from, to, more, why) => {
  expect(() => log(richland().office, from, to, more)).toThrow(why);
});
