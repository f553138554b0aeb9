import { expect, test } from "vitest";
import { buffer } from "node:stream/consumers";
import { instantAt } from "@/lib/core/calendar";
import { reconnect, reconnectBy } from "@/lib/operations/collections/shutoffs";
import { declineRequest } from "@/lib/operations/requests/requests";
import { rationingNoticesPdf } from "@/lib/output/print/advisories";
import { rationingTasks } from "@/lib/output/reports/advisories";
import { english } from "@/lib/platform/i18n/catalogs";
import { shutoffOf } from "@/lib/records/standing/service";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  billed,
  mailOf,
  on,
  read,
  testOffice,
  textOfPdf,
  told,
} from "@/testing/office";
import { wateringFeed } from "./calendar-feed";
import { capOf } from "./caps";
import { declareRationing, liftRationing, recordRationingNotice } from "./declare-rationing";
import { currentRationings, rationingById } from "./rationing";
import { recordDuty } from "./regulator";
import { recordViolation } from "./violations";

const at = (local) => instantAt(...local.split(" "), "America/Chicago");
const [ALTERNATE, FIVE_DAY, HOSE] = [
  { stage: 1, kind: "alternate" },
  { stage: 1, kind: "five_day" },
  { stage: 2, kind: "hose" },
];
const BAN = { stage: 3, kind: "ban", livestockExempt: true };

function town(tariff = "richland", settings = {}) {
  const office = testOffice(tariff, { today: "2026-06-01", settings });
  const account = addAccount(office, {
    openedOn: "2025-12-01",
    customer: { email: "ada@example.com" },
    location: { address: "21 Creek Road" },
  });
  return { office, account };
}

const declare = (office, rule, startsOn = "2026-06-05", more = {}) =>
  rationingById(
    office,
    act(office, () => declareRationing(office, { rule, startsOn, endsOn: "2026-08-31", ...more })),
  );

/** Alternate days from June 2, with the notice mailed at noon on June 1. Number 21 has the odd days. */
function rationed(...args) {
  const { office, account } = town(...args);
  recordRationingNotice(
    office,
    declare(office, ALTERNATE, "2026-06-02"),
    "mail",
    at("2026-06-01 12:00"),
  );
  const catchAt = (seen, penalty, more, today = seen.slice(0, 10)) => {
    const then = on(office, today);
    act(then, () =>
      recordViolation(then, account, {
        key: seen,
        seenAt: at(seen),
        note: "Sprinklers",
        penalty,
        ...more,
      }),
    );
  };
  return { office, account, catchAt };
}

test("the notice holds the two dates, the rules and the penalties, with the account's own days", async () => {
  const { office } = town();
  const rationing = declare(office, FIVE_DAY);
  for (const text of [
    mailOf(office)[0].text,
    await textOfPdf(await buffer(rationingNoticesPdf(office, rationing))),
  ]) {
    expect(text).toContain("Stage I rationing begins on June 5, 2026 and ends on August 31, 2026.");
    expect(text).toMatch(
      /June 2026: 6, 11, 16, 21, 26\sJuly 2026: 1, 6, 11, 16, 21, 26, 31\sAugust 2026: 5, 10/,
    );
    expect(text).toMatch(/written warning.*up to \$50\.00.*7 days/);
  }
});

test("stages go in order, unless there is an emergency", () => {
  const { office } = town();
  expect(() => declare(office, HOSE)).toThrow(
    "Stage I must be in force up to the day before Stage II starts",
  );
  declare(office, ALTERNATE);
  expect(() => declare(office, HOSE)).toThrow("Stage I must be in force");
  expect(() => declare(office, BAN, "2026-06-20")).toThrow("Stage II must be in force");
  declare(office, BAN, "2026-06-20", { emergency: "The only well has failed." });
  declare(office, HOSE, "2026-07-01");
  expect(currentRationings(office).map(({ rule, lastDay }) => [rule.stage, lastDay])).toEqual([
    [1, "2026-06-19"],
    [3, "2026-06-30"],
    [2, "2026-08-31"],
  ]);
});

test("withdrawing a stage before it starts leaves the one before it, and a repeat declares nothing", () => {
  const { office } = town();
  declare(office, FIVE_DAY);
  declare(office, FIVE_DAY);
  liftRationing(office, declare(office, HOSE, "2026-06-20"));
  expect(currentRationings(office).map(({ lastDay }) => lastDay)).toEqual(["2026-08-31"]);
  expect(declare(office, FIVE_DAY, "2026-09-01", { endsOn: "2026-09-30" }).rule.cycleFrom).toBe(
    "2026-06-01",
  );
});

test.each([
  [ALTERNATE, { endsOn: "2026-06-04" }, "The last day cannot be before the first"],
  [ALTERNATE, { startsOn: "2026-05-01", endsOn: "2026-05-20" }, "already passed"],
  [ALTERNATE, { endsOn: "2062-08-31" }, "at most a year"],
  [{ stage: 1, kind: "hours", hours: [{ from: "06:00", to: "06:00" }] }, {}, "Give the hours"],
  [
    { ...BAN, cap: { kind: "fixed", usage: "6000", approvedOn: "2026-06-03" } },
    { emergency: "Well" },
    "needs the regulator's approval",
  ],
  [
    { ...BAN, cap: { kind: "winter" } },
    { emergency: "Well" },
    "Last winter's use is not on record",
  ],
])("declaring %j with %j is refused", (rule, more, why) => {
  expect(() => declare(town().office, rule, "2026-06-05", more)).toThrow(why);
});

test("the regulator is owed a call, a copy in 10 days and a report every 30, across stages", () => {
  const { office } = town();
  const { id } = declare(office, ALTERNATE);
  const owed = () => rationingTasks(office).map(({ what, deadline }) => `${deadline} ${what}`);
  const done = (duty, date) => recordDuty(office, rationingById(office, id), duty, date);
  expect(owed()).toContain("2026-06-04 Phone the regulator");
  recordRationingNotice(office, rationingById(office, id), "hand", office.clock());
  done("call", "2026-06-01");
  expect(owed()).toEqual([
    "2026-06-11 Send the regulator a copy of the notice",
    "2026-07-05 Send the regulator a status report",
  ]);
  done("report", "2026-07-03");
  declare(office, HOSE, "2026-07-10");
  expect(owed()).toContain("2026-08-04 Send the regulator a status report");
});

test("nothing is enforced early, on the address's own day or without notice", () => {
  const { catchAt } = rationed();
  expect(() => catchAt("2026-06-04 11:59", "warning")).toThrow(
    /Not before June 4, 2026 at 12:00\sPM: 72 hours after the notice was mailed \(§4.01\)/,
  );
  expect(() => catchAt("2026-06-05 08:00", "warning")).toThrow(
    "one of this address's watering days",
  );
  expect(() => catchAt("2026-06-01 08:00", "warning")).toThrow("There was no rationing");
  const { office, account } = town();
  declare(office, HOSE, "2026-05-20", { emergency: "Well" });
  expect(() =>
    recordViolation(office, account, { key: "k", seenAt: office.clock(), penalty: "warning" }),
  ).toThrow("until the written notice is recorded");
});

test("a warning, then a restrictor of at most $50, then a shutoff to the month's end and the reconnect fee", () => {
  const { office, account, catchAt } = rationed();
  expect(() => catchAt("2026-06-04 12:00", "restrictor", { cents: 4000 })).toThrow(
    "a written warning at most",
  );
  catchAt("2026-06-04 12:00", "warning", {}, "2026-06-07");
  expect(() => catchAt("2026-06-06 08:00", "restrictor", { cents: 4000 }, "2026-06-07")).toThrow(
    "a written warning at most",
  );
  expect(() => catchAt("2026-06-10 08:00", "shutoff")).toThrow("a flow restrictor at most");
  expect(() => catchAt("2026-06-10 08:00", "restrictor", { cents: 5001 })).toThrow("$50.00");
  catchAt("2026-06-10 08:00", "restrictor", { cents: 4200 });
  catchAt("2026-06-10 08:00", "restrictor", { cents: 4200 });
  expect(balance(office, account)).toBe("42.00");

  catchAt("2026-06-26 08:00", "shutoff", {}, "2026-06-27");
  expect(reconnectBy(office, shutoffOf(office, account.id))).toEqual(at("2026-06-30 23:59"));
  expect(told(office, account)[0]).toContain(
    "back on by June 30, 2026, and the reconnection fee is $25.00",
  );
  act(office, () => reconnect(on(office, "2026-06-30"), account, {}));
  expect(balance(office, account)).toBe("67.00");
});

test("any utility can switch the plan on, but charges no fee that its tariff lacks", () => {
  expect(() => declare(town("trinity").office, ALTERNATE)).toThrow("Switch the rationing plan on");
  const { office, account, catchAt } = rationed("trinity", { usesRationingPlan: true });
  catchAt("2026-06-06 08:00", "warning");
  catchAt("2026-06-08 08:00", "restrictor", { cents: 4200 });
  expect(balance(office, account)).toBe("0.00");
});

test("a variance bars a violation, and a refusal gives the right to appeal", () => {
  const { office, account, catchAt } = rationed();
  act(office, () =>
    declineRequest(
      office,
      ask(office, account, "variance", { need: "Lawn" }),
      "A lawn is not good cause.",
    ),
  );
  expect(told(office, account)[0]).toContain("You may appeal this decision in writing");
  ask(
    office,
    account,
    "variance",
    { need: "Cattle" },
    { until: "2026-06-09", note: "Troughs only" },
  );
  expect(() => catchAt("2026-06-08 08:00", "warning")).toThrow("had a variance");
  catchAt("2026-06-10 08:00", "warning");
  expect(told(office, account)[0]).toContain("Warning");
});

test("Stage III caps use at the winter average, and changes no rate", () => {
  const { office, account } = town();
  read(office, account, {
    "2026-01-01": 4000,
    "2026-02-01": 9000,
    "2026-03-01": 15_000,
    "2026-04-01": 22_000,
    "2026-05-01": 25_000,
  });
  bill(office, "2026-05-02");
  const rationing = declare(office, { ...BAN, cap: { kind: "winter" } }, "2026-05-01", {
    emergency: "Well",
  });
  read(office, account, { "2026-05-11": 27_000 });
  expect(capOf(office, rationing, account)).toMatchObject({
    usage: "5000",
    basis: "winter",
    latest: { usage: "2000", pace: "6000" },
  });
  expect(capOf(office, rationing, addAccount(office, { openedOn: "2026-05-01" }))).toMatchObject({
    usage: "5000",
    basis: "system",
  });
  read(office, account, { "2026-06-01": 28_000 });
  bill(office, "2026-06-01");
  expect(billed(office, account).slice(-2)).toEqual([
    [3000, "21.21"],
    [3000, "21.21"],
  ]);
});

test("the feed has each watering day, and keeps set hours on the clock over daylight saving", () => {
  const { office } = town();
  declare(office, FIVE_DAY, "2026-07-20", { endsOn: "2026-08-06" });
  declare(
    office,
    { stage: 1, kind: "hours", hours: [{ from: "20:00", to: "10:00" }] },
    "2026-10-31",
    { endsOn: "2026-11-01" },
  );
  expect(wateringFeed(office, english, { house: "21" }).match(/(?<=DTSTART.*:)\w+/g)).toEqual([
    "20260721",
    "20260726",
    "20260731",
    "20260805",
    "20261101T010000Z",
    "20261102T020000Z",
  ]);
});

test("mismatch 27: with no rationing, the calendar still has the one component that RFC 5545 asks for", () => {
  expect(wateringFeed(testOffice(), english, {})).toMatch(
    /BEGIN:VCALENDAR[^]*BEGIN:V(TIMEZONE|EVENT)/,
  );
});
