import fc from "fast-check";
import { expect, test } from "vitest";
import { localDate } from "@/lib/core/calendar";
import { DAY, dayAt } from "@/lib/core/instants";
import { chartOf } from "@/lib/operations/hourly/chart";
import { thinOldHours } from "@/lib/operations/hourly/thin";
import { swapMeter } from "@/lib/records/meters/swap";
import { days, hourlyHome, hours, rowsOf, runsOf } from "@/testing/hourly";
import { pack, unpack } from "./packing";
import { edgesOfDays, gallonsBetween, readsOf, sourcesOf } from "./use";

const total = (bars) =>
  Math.round(bars.reduce((sum, { gallons = 0 }) => sum + gallons, 0) * 1e4) / 1e4;

test("any day's reads come back from their bytes", () => {
  const read = fc.record({
    at: fc.nat(DAY - 1),
    count: fc.nat(2 ** 30).chain((n) => fc.constantFrom(n, n * 1e4, n * 2 ** 20)),
    isEstimated: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.uniqueArray(read, { selector: ({ at }) => at }), (some) => {
      const reads = some
        .map((one) => ({ ...one, at: one.at + 20_000 * DAY }))
        .sort((a, b) => a.at - b.at);
      expect(unpack(20_000, pack(20_000, reads))).toEqual(reads);
    }),
  );
});

test("hours sum to days, and days to the registers' differences, under gaps, rollovers, swaps and a change of clocks", async () => {
  const step = fc.record({
    minutes: fc.constantFrom(15, 60, 60, 60, 61, 200, 2000),
    tenths: fc.integer({ min: -3, max: 900 }),
  });
  const steps = fc.array(step, { minLength: 2, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(
      steps,
      steps,
      fc.integer({ min: 9000, max: 9999 }),
      async (before, after, first) => {
        const { office, account, send } = hourlyHome({
          today: "2026-08-01",
          meter: { dials: 4, reading: String(first) },
        });
        let at = Date.parse("2026-03-07T05:07-06:00");
        // The register never shows exactly 0, which would be a missed read, and never steps back across it.
        function rowsFor(meter, start, steps) {
          let tenths = start * 10;
          const row = () =>
            `${meter},${new Date(at).toISOString()},${(tenths % 100_000) / 10 + 0.01}`;
          const rows = [
            row(),
            ...steps.map(
              (step) => (
                (at += step.minutes * 60_000),
                (tenths += Math.max(step.tenths, -(tenths % 100_000))),
                row()
              ),
            ),
          ];
          return { rows, gallons: tenths / 10 - start };
        }
        const old = rowsFor("M1", first, before);
        swapMeter(office, account.locationId, localDate(new Date(at), "America/Chicago"), "1", {
          serial: "M2",
          size: "5/8",
          reading: "5",
          multiplier: "10",
        });
        const fresh = rowsFor("M2", 5, after);
        await send([...old.rows, ...fresh.rows]);

        const sources = sourcesOf(office, account);
        const daily = gallonsBetween(
          office,
          sources,
          edgesOfDays(office, "2026-03-06", localDate(new Date(at), "America/Chicago")),
        );
        expect(total(daily)).toBeCloseTo(old.gallons + 10 * fresh.gallons, 3);
        for (const day of daily)
          expect(
            total(chartOf(office, sources, "day", dayAt(day.start, "America/Chicago")).bars),
          ).toBeCloseTo(day.gallons ?? 0, 3);
      },
    ),
    { numRuns: 30 },
  );
}, 60_000);

test("a missing hour is marked and is not zero, and an hour before any read has no figure", async () => {
  const { office, account, send } = hourlyHome();
  await send([
    "M1,2026-03-03 02:00,10",
    "M1,2026-03-03 03:00,10",
    "M1,2026-03-03 04:00,",
    "M1,2026-03-03 05:00,30",
  ]);
  const { bars } = chartOf(office, sourcesOf(office, account), "day", "2026-03-03");
  expect(bars.slice(1, 6).map(({ gallons, hasGap }) => [gallons, hasGap])).toEqual([
    [undefined, false],
    [0, false],
    [10, true],
    [10, true],
    [undefined, false],
  ]);
});

test("old hours become days, and keep their totals and their leaks", async () => {
  const { office, account, send } = hourlyHome({
    today: "2026-06-01",
    settings: { hourly: { leakRules: {}, daysOfHours: 35 } },
  });
  await send(rowsOf("2026-03-02T00:20-06:00", [...hours(60, 7), ...days(50)]));
  const sources = sourcesOf(office, account);
  const state = () => [chartOf(office, sources, "month", "2026-03-01").bars, runsOf(office)];
  const [before, reads] = [state(), readsOf(office, sources[0]).length];
  thinOldHours(office);
  expect(state()).toEqual(before);
  expect(readsOf(office, sources[0]).length).toBeLessThan(reads - 15 * 22);
  await send(rowsOf("2026-03-02T00:20-06:00", hours(60, 7)));
  expect(state()).toEqual(before);
});
