import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { questionHourlyReadings } from "@/lib/operations/field/doubts";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import { concernsSheet } from "@/lib/output/reports/hourly";
import { disputedReads, letReadStand, takeHourlyReading } from "@/lib/records/intervals/taken";
import { currentMeters, swapMeter } from "@/lib/records/meters/swap";
import { edgesOfDays, gallonsBetween, sourcesOf } from "@/lib/records/intervals/use";
import { readsAt } from "@/lib/records/meters/reads";
import { workQueue } from "@/lib/system/schedule/work";
import { tasksOf } from "@/lib/system/today/tasks";
import { days, hourlyHome, hours, rowsOf, runsOf } from "@/testing/hourly";
import { act, addAccount, bill, billed, fresh, mailOf, on, told } from "@/testing/office";
import { billSoFar } from "./bill-so-far";
import { chartOf } from "./chart";
import { askToTakeReads } from "./take-reads";
import { chooseWatches, explainLeak, runningLeaks } from "./watches";

const START = "2026-03-02T00:00-06:00";

test.each([
  ["3 gallons for 24 hours", hours(24, 3), [["continuous", 72]]],
  ["3 gallons for 23 hours", hours(23, 3), []],
  ["2.9 gallons for two days", hours(48, 2.9), []],
  ["30 gallons for 8 hours", hours(8, 30), [["burst", 240]]],
  [
    "a burst within a slow leak",
    [...hours(10, 5), ...hours(8, 105), ...hours(10, 5)],
    [
      ["continuous", 940],
      ["burst", 840],
    ],
  ],
  ["a missing read halfway", [...hours(20, 5), null, ...hours(20, 5)], []],
  ["a backward step halfway", [...hours(20, 5), -1, ...hours(20, 5)], []],
])("%s", async (_, gallons, found) => {
  const { office, send } = hourlyHome();
  await send(rowsOf(START, [0, 0, ...gallons, 0], { reading: 10 }));
  expect(runsOf(office).map(([kind, , , gallons]) => [kind, gallons])).toEqual(found);
});

test("reads every 15 minutes are judged by the hour", async () => {
  const { office, send } = hourlyHome();
  await send(
    Array.from(
      { length: 4 * 26 },
      (_, at) =>
        `M1,${new Date(Date.parse(START) + at * 900_000).toISOString()},${10 + 4 * Math.floor(at / 4)}`,
    ),
  );
  expect(runsOf(office).map(([kind]) => kind)).toEqual(["continuous"]);
});

test("a class has its own rules, and a declared flow is no leak", async () => {
  const leakRules = {
    commercial: { continuous: { gallons: 10, hours: 168 }, burst: { gallons: 300, hours: 8 } },
  };
  const shop = hourlyHome({
    class: "commercial",
    settings: { hourly: { leakRules, daysOfHours: 400 } },
  });
  const home = hourlyHome();
  for (const { send } of [shop, home]) await send(rowsOf(START, hours(100, 12)));
  expect([runsOf(shop.office).length, runsOf(home.office).length]).toEqual([0, 1]);
  chooseWatches(home.office, home.account, {
    normalFlow: 10,
    awayFrom: null,
    awayTo: null,
    billLimitCents: null,
  });
  expect(runsOf(home.office)).toEqual([]);
});

test("the same runs are found however the reads are cut into files and ordered", async () => {
  const spell = fc
    .tuple(fc.integer({ min: 1, max: 40 }), fc.constantFrom(0, 0, 4, 4, 40, -2, null))
    .map(([count, gallons]) => hours(gallons > 0 ? count : 1, gallons));
  await fc.assert(
    fc.asyncProperty(
      fc.array(spell, { minLength: 3, maxLength: 8 }),
      fc.infiniteStream(fc.nat(5)),
      async (spells, picks) => {
        const rows = rowsOf(START, spells.flat(), { reading: 100 });
        const [whole, pieces] = [
          hourlyHome({ today: "2026-04-01" }),
          hourlyHome({ today: "2026-04-01" }),
        ];
        await whole.send(rows);
        const files = Array.from({ length: 6 }, () => []);
        let file = 0;
        for (const row of rows)
          files[(file = picks.next().value === 0 ? picks.next().value : file)].unshift(row);
        for (const some of [...files, files[0]].filter(({ length }) => length > 0))
          await pieces.send(some);
        expect(runsOf(pieces.office)).toEqual(runsOf(whole.office));
      },
    ),
    { numRuns: 20 },
  );
}, 60_000);

describe("a resident", () => {
  // The period runs from March 1 to April 1. The leak starts at 1 a.m. on the 11th.
  const LEAKING = [...days(9), 0, ...hours(26, 10)];
  const said = ({ office, account }) => told(office, account).reverse();

  test("is told once, across missing reads, and again when it has stopped", async () => {
    const home = hourlyHome({ today: "2026-03-16" });
    const later = [null, ...hours(30, 10), null, null, 10, 0];
    for (const count of [0, 1, 31, 34, 35, 35])
      await home.send(
        rowsOf(START, [...LEAKING, ...later.slice(0, count)]),
        count ? "2026-03-14" : "2026-03-12",
      );
    expect(said(home)).toEqual([
      expect.stringMatching(
        /^You may have a leak.* on March 11, 2026, at 10 gallons an hour or more. It was still running/,
      ),
      expect.stringMatching(/^The leak has stopped.*about 550 gallons/),
    ]);
  });

  const listed = ({ office }) =>
    concernsSheet.load(office, {}).rows.map(({ what, gallons }) => [what, gallons]);

  test("is told of the whole leak, when one file has it with a read missing", async () => {
    const home = hourlyHome({ today: "2026-03-18" });
    const leaking = [...days(9), 0, ...hours(120, 10), null, ...hours(31, 10)];
    await home.send(rowsOf(START, leaking));
    await home.send(rowsOf(START, [...leaking, 0]));
    // The hour after the missing read is not known to have leaked.
    expect([said(home), listed(home)]).toEqual([
      [
        expect.stringContaining("on March 11, 2026, at 10 gallons"),
        expect.stringContaining("about 1,500 gallons"),
      ],
      [["Continuous, 10 an hour: stopped", 1500]],
    ]);
  });

  describe("with a burst on top of a slow leak", () => {
    const SLOW = [...days(9), 0, ...hours(48, 8)];
    const BURST = [...SLOW, ...hours(9, 108)];
    const AFTER = [...BURST, ...hours(20, 8)];
    const shown = ({ office, account }) =>
      runningLeaks(office, account).map(({ facts }) => [
        facts.leak,
        facts.state,
        facts.rateUse,
        facts.sinceOn,
      ]);

    test("hears of each once, sees the one that is running, and gets one total", async () => {
      const home = hourlyHome({ today: "2026-03-14" });
      const seen = [];
      for (const gallons of [SLOW, BURST, AFTER, [...AFTER, 0]]) {
        await home.send(rowsOf(START, gallons));
        seen.push(shown(home));
      }
      const slow = [["continuous", "running", 8, "2026-03-11"]];
      expect(seen).toEqual([slow, [["burst", "running", 108, "2026-03-13"]], slow, []]);
      // 77 hours of 8 gallons, and 9 of 100 more.
      expect(said(home)).toEqual([
        expect.stringMatching(/^You may have a leak/),
        expect.stringMatching(/^A pipe may have burst.*March 13/),
        expect.stringMatching(/^The leak has stopped.*about 1,516 gallons/),
      ]);
    });

    test("is not told that a burst is running once it is over", async () => {
      const [atOnce, later] = [
        hourlyHome({ today: "2026-03-14" }),
        hourlyHome({ today: "2026-03-14" }),
      ];
      await later.send(rowsOf(START, SLOW));
      for (const { send } of [atOnce, later]) await send(rowsOf(START, AFTER));
      expect([said(atOnce), said(later)[1], listed(atOnce)]).toEqual([
        [
          expect.stringMatching(
            /March 11, 2026, at 8 gallons an hour or more. It was still running/,
          ),
        ],
        expect.stringContaining("at 108 gallons an hour or more. It has since slowed"),
        [["Continuous, 8 an hour: running", 1516]],
      ]);
    });

    test("still hears of the slow one after saying that the burst was their pool", async () => {
      const home = hourlyHome({ today: "2026-03-14" });
      await home.send(rowsOf(START, BURST));
      explainLeak(home.office, home.account, runningLeaks(home.office, home.account)[0].id);
      await home.send(rowsOf(START, AFTER));
      expect([said(home)[1], listed(home)[0][0]]).toEqual([
        expect.stringMatching(/^You may have a leak.*March 11/),
        "Continuous, 8 an hour: running",
      ]);
    });
  });

  test("is not said to have lost the ordinary use that lifts a leak over the limit for a burst", async () => {
    const home = hourlyHome({ today: "2026-03-14" });
    const day = [...hours(7, 20), ...hours(14, 30), ...hours(3, 20)];
    await home.send(rowsOf(START, [...days(9), ...day, ...day, ...day]));
    expect(listed(home)).toEqual([["Continuous, 20 an hour: running", 72 * 20]]);
  });

  test("is told what it costs, as the tariff prices that water", async () => {
    const home = hourlyHome({ tariff: "richland" });
    await home.send(rowsOf(START, LEAKING));
    // 900 gallons in 11 days is 2,536 in 31, and the 260 lost so far fit in the 3,000 included. 500 more hours
    // run to the end of April 1, which makes 7,796: 4,796 at $1.75 a thousand is $8.39, and 1% adds $0.08.
    expect(said(home)[0]).toContain(
      "adds about $0.00 to your next bill. If it goes on, that will be about $8.47 by April 1, 2026.",
    );
  });

  test("who says that it is their pool hears no more of it", async () => {
    const home = hourlyHome();
    await home.send(rowsOf(START, LEAKING));
    explainLeak(home.office, home.account, runningLeaks(home.office, home.account)[0].id);
    await home.send(rowsOf(START, [...LEAKING, 10, 0]));
    expect([said(home).length, runningLeaks(home.office, home.account)]).toEqual([1, []]);
  });

  test("is told again of a pool that is still filling three days later", async () => {
    const home = hourlyHome({ today: "2026-03-15" });
    const filling = [...days(9), 0, ...hours(10, 300)];
    await home.send(rowsOf(START, filling), "2026-03-11");
    explainLeak(home.office, home.account, runningLeaks(home.office, home.account)[0].id);
    const counts = [];
    for (const more of [72, 73, 80]) {
      await home.send(rowsOf(START, [...filling, ...hours(more, 40)]));
      counts.push(said(home).length);
    }
    expect(counts).toEqual([1, 2, 2]);
  });

  test("hears no more after a meter is swapped, until the new one shows the stop", async () => {
    const home = hourlyHome({ today: "2026-03-14" });
    const { office, account, send } = home;
    await send(rowsOf(START, LEAKING));
    act(office, () =>
      swapMeter(office, account.locationId, "2026-03-12", "1160", {
        size: currentMeters(office, account.locationId)[0].size,
        serial: "M2",
        reading: "0",
      }),
    );
    const swapped = (gallons) => send(rowsOf("2026-03-12T09:00-05:00", gallons, { meter: "M2" }));
    await swapped(hours(30, 10));
    expect([said(home).length, runningLeaks(office, account).length]).toEqual([1, 1]);
    await swapped([...hours(30, 10), 0]);
    expect(said(home)[1]).toMatch(/^The leak has stopped.*about 560 gallons/);
    expect(listed(home)).toEqual([["Continuous, 10 an hour: stopped", 560]]);
  });

  test("is told when corrected reads show that it was no leak", async () => {
    const home = hourlyHome();
    await home.send(rowsOf(START, LEAKING));
    await home.send(rowsOf(START, [...days(9), ...hours(27, 0)]));
    expect(said(home)[1]).toMatch(/^We no longer see a leak.*March 11, 2026/);
  });

  test("hears nothing of old history, or from estimates", async () => {
    const [old, estimated] = [hourlyHome({ today: "2026-04-12" }), hourlyHome()];
    await old.send(rowsOf(START, LEAKING));
    await estimated.send(rowsOf(START, LEAKING).map((row) => row.replace(/0$/, "1")));
    expect([runsOf(old.office).length, said(old), runsOf(estimated.office)]).toEqual([1, [], []]);
  });

  test("is told once of use while away, and once of a bill over their sum, in Spanish", async () => {
    const home = hourlyHome({ customer: { email: "ada@example.com", language: "es" } });
    chooseWatches(on(home.office, "2026-03-02"), home.account, {
      normalFlow: null,
      awayFrom: "2026-03-10",
      awayTo: "2026-03-20",
      billLimitCents: 1000,
    });
    for (const count of [9, 10]) await home.send(rowsOf(START, days(count)));
    expect(mailOf(home.office).map(({ subject }) => subject)).toEqual([
      expect.stringContaining("Se usó agua"),
      expect.stringContaining("Su factura va camino"),
    ]);
  });

  test("who moves in sees none of the last one's hours, and the move takes the day's last read", async () => {
    const { office, account, send } = hourlyHome();
    await send(rowsOf(START, days(10)));
    const next = fresh(office, {
      id: act(office, () =>
        moveIn(
          office,
          account.id,
          {},
          { customer: { name: "Next" }, class: "residential", openedOn: "2026-03-06" },
        ),
      ),
    });
    const total = (whose) =>
      gallonsBetween(
        office,
        sourcesOf(office, whose),
        edgesOfDays(office, "2026-03-01", "2026-03-12"),
      ).reduce((sum, { gallons = 0 }) => sum + gallons, 0);
    expect([
      readsAt(office, account.locationId)[0].reading,
      total(fresh(office, account)),
      total(next),
    ]).toEqual(["500", 500, 500]);
  });
});

test("a billing read is taken from the day's last, and a later file never changes it in silence", async () => {
  const { office, account, send } = hourlyHome({ today: "2026-04-03" });
  await send([
    "M1,2026-04-01 22:59,12490.4",
    "M1,2026-04-01 23:59,12500.9",
    "M1,2026-04-02 00:59,12600",
  ]);
  askToTakeReads(office, "2026-04-01");
  await workQueue(office);
  bill(office, "2026-04-03");
  await send(["M1,2026-04-01 23:59,12495"]);
  expect([billed(office, account), tasksOf(office).map(({ what }) => what)]).toEqual([
    [[12_500, "93.97"]],
    expect.arrayContaining(["Billing reads that a later file disagrees with: 1"]),
  ]);
  const [{ meterId, at }] = disputedReads(office);
  letReadStand(office, meterId, at);
  expect(disputedReads(office)).toEqual([]);
});

test.each([
  ["a spike", [100, 900_100, 100, 110], "100"],
  ["a dip", [100, 7, 100, 110], "100"],
  ["a rollover", [999_990, 999_995, 3, 8], "999995"],
])("a billing read after %s", async (_, readings, taken) => {
  const { office, account, send } = hourlyHome({ today: "2026-04-03", meter: { dials: 6 } });
  const times = ["04-01 22:00", "04-01 23:00", "04-02 00:00", "04-02 01:00"];
  await send(readings.map((reading, at) => `M1,2026-${times[at]},${reading}`));
  const [meter] = currentMeters(office, account.locationId);
  expect(takeHourlyReading(office, meter, "2026-04-01")).toBe(taken);
});

test.each([
  [[9, 10, 11, 10], undefined],
  [[40, 0, 40, 0], undefined],
  [[10, 0, 30, 20], 10],
])("steps of %j show a register that counts by %s", async (gallons, coarse) => {
  const { office, account, send } = hourlyHome();
  await send(rowsOf(START, gallons, { reading: 100 }));
  const chart = chartOf(office, sourcesOf(office, account), "day", "2026-03-02");
  expect(chart.coarseGallons).toBe(coarse);
});

test("a move asks before it takes an hourly reading that is far too high", async () => {
  const { office, account, send } = hourlyHome();
  await send(["M1,2026-03-11 11:00,900", "M1,2026-03-11 12:00,900000"]);
  expect(() => questionHourlyReadings(office, account, { date: "2026-03-11" })).toThrow(
    "900,000 is much more than usual",
  );
});

test("a period that began before the tariff has no bill so far", async () => {
  const { office, account, send } = hourlyHome({ openedOn: "2001-01-01" });
  await send(rowsOf(START, days(2)));
  expect(billSoFar(office, account)).toBeUndefined();
});

test("a leak is still running after its customer leaves", async () => {
  const { office, account, send } = hourlyHome();
  await send(rowsOf(START, [...days(9), ...hours(26, 10)]));
  act(office, () => closeAccount(office, account.id, "2026-03-12", "1160"));
  await send(["M1,2026-03-12 06:00,1500"]);
  expect(concernsSheet.load(office, {}).rows[0].what).toBe("Continuous, 10 an hour: running");
});

test("staff see leaks by gallons lost, silent meters, and use at a vacant address", async () => {
  const { office, send } = hourlyHome({ number: "slow" });
  const [, vacant] = ["burst", "vacant", "silent"].map((number) =>
    addAccount(office, { number, openedOn: "2026-03-01", meter: { serial: number } }),
  );
  act(office, () => closeAccount(office, vacant.id, "2026-03-08", "700"));
  await send([
    ...rowsOf(START, [...days(8), ...hours(40, 5)]),
    ...rowsOf(START, [...days(9), ...hours(10, 300)], { meter: "burst" }),
    ...rowsOf(START, days(9), { meter: "vacant" }),
    ...rowsOf(START, days(3), { meter: "silent" }),
  ]);
  const listed = (view) =>
    concernsSheet.load(office, { view }).rows.map(({ number, gallons }) => [number, gallons]);
  expect(["leaks", "unexpected", "silent"].map(listed)).toEqual([
    [
      ["burst", 3000],
      ["slow", 200],
    ],
    [["vacant", 200]],
    [["silent", undefined]],
  ]);
});
