import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instantOf } from "@/lib/core/instants";
import { readsOf, sourcesOf } from "@/lib/records/intervals/use";
import { COUNTS_IN_ONE } from "@/lib/rules/interval-use";
import { hourlyHome } from "@/testing/hourly";
import { importFile } from "@/testing/importing";

async function stored(files, terms) {
  const { office, account } = hourlyHome({ today: "2026-12-01", ...terms });
  const outcomes = [];
  for (const file of files) outcomes.push(await importFile(office, "intervals", file));
  const reads = sourcesOf(office, account).flatMap((source) => readsOf(office, source));
  return {
    outcomes,
    reads: reads.map(
      ({ at, count }) => `${instantOf(at).toISOString().slice(5, 16)} ${count / COUNTS_IN_ONE}`,
    ),
  };
}

const file = (...rows) => ["meter,time,reading,unit,estimated", ...rows].join("\n");

describe("the hour that autumn repeats", () => {
  const rows = [
    "M1,2026-11-01 00:30,10",
    "M1,2026-11-01 01:30,11",
    "M1,2026-11-01 01:30,13",
    "M1,2026-11-01 02:30,16",
  ];
  test.each([
    ["in one file", [file(...rows)]],
    ["backward", [file(...rows.toReversed())]],
    [
      "in two files, the later first and twice",
      [file(...rows.slice(2)), file(...rows.slice(0, 2)), file(...rows.slice(2))],
    ],
  ])("%s", async (_, files) =>
    expect((await stored(files)).reads).toEqual([
      "11-01T05:30 10",
      "11-01T06:30 11",
      "11-01T07:30 13",
      "11-01T08:30 16",
    ]),
  );
});

test("spring's reads are an hour apart, and midnight keeps its offset", async () => {
  const { reads } = await stored([
    file("M1,3/8/2026 1:59 AM,1", "M1,3/8/2026 3:59 AM,2", "M1,2026-03-09T00:00:00Z,3"),
  ]);
  expect(reads).toEqual(["03-08T07:59 1", "03-08T08:59 2", "03-09T00:00 3"]);
});

test("meters are found alike before and after a file proves to have many", async () => {
  const unknown = Array.from({ length: 500 }, (_, at) => `X${at},2026-03-03 01:00,1`);
  const rows = ["M1,2026-03-03 01:00,1000,GAL"];
  const terms = { meter: { multiplier: "10" } };
  for (const before of [[], unknown])
    expect((await stored([file(...before, ...rows)], terms)).reads).toEqual(["03-03T07:00 100"]);
});

test("a file of three columns gives the same reads as one with a unit, which takes the slower way", async () => {
  const row = fc.tuple(
    fc.constantFrom("M1", " M1", "M2"),
    fc.constantFrom(
      "2026-03-03 01:00",
      "2026-03-03 02:00",
      "2026-11-01 01:30",
      "2027-01-01 01:00",
      "soon",
    ),
    fc.constantFrom("5", "5.25", "007", " 9", "", "-1", "1e3", "99999999999"),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 8, maxLength: 30 }), async (rows) => {
      const lines = rows.map((cells) => cells.join());
      const [quick, slow] = [
        await stored([["meter,time,reading", ...lines].join("\n")]),
        await stored([file(...lines.map((line) => `${line},gal,0`))]),
      ];
      expect([quick.reads, quick.outcomes[0].rejected]).toEqual([
        slow.reads,
        slow.outcomes[0].rejected,
      ]);
    }),
    { numRuns: 15 },
  );
});

test("a day may end at 24:00, and a heading may give the unit", async () => {
  for (const heading of ["Reading (liters)", "reading_liters"]) {
    const { reads } = await stored([`meter,time,${heading}\nM1,2026-03-02 24:00,3785.411784`]);
    expect(reads).toEqual(["03-03T06:00 1000"]);
  }
});

test("a reading that no meter could show is refused, and so is CMEP that a spreadsheet saved", async () => {
  const { reads } = await stored([
    file("M1,2026-03-03 01:00,5", "M1,2026-03-03 02:00,99999999999"),
  ]);
  expect(reads).toEqual(["03-03T07:00 5"]);
  await expect(stored(["MEPMD01;19970819;SENSUS"])).rejects.toThrow("has lost its commas");
});

test("a later file corrects a read, but an estimate never replaces a real one", async () => {
  const { reads, outcomes } = await stored([
    file("M1,2026-03-03 01:00,5", "M1,2026-03-03 02:00,9,,1"),
    file("M1,2026-03-03 01:00,6", "M1,2026-03-03 02:00,7"),
    file("M1,2026-03-03 02:00,9,,1"),
  ]);
  expect([reads, outcomes.map(({ added }) => added)]).toEqual([
    ["03-03T07:00 6", "03-03T08:00 7"],
    [2, 2, 0],
  ]);
});

test.each([
  ["1000", "", "1000"],
  ["1000", "GAL", "100"],
  ["2", "KGAL", "200"],
  ["1", "CCF", "74.8052"],
  ["100", "CUBIC_FEET", "74.8052"],
  ["3785.411784", "LITER", "100"],
])("%s %s on a meter that counts tens of gallons is %s", async (reading, unit, register) => {
  expect(
    (
      await stored([file(`M1,2026-03-03 01:00,${reading},${unit}`)], {
        meter: { multiplier: "10" },
      })
    ).reads,
  ).toEqual([`03-03T07:00 ${register}`]);
});

test("bad rows are refused by cause, and the others are kept", async () => {
  const bad = [
    "M7,2026-03-03 01:00,1",
    "M8,2026-03-03 01:00,1",
    "M1,2026-03-03 02:00,1,buckets",
    "M1,noon,1",
    "M1,2026-03-08 02:30,1",
    "M1,2027-03-03 01:00,1",
    "M1,2026-03-03 03:00,-4",
  ];
  const { reads, outcomes } = await stored([file(...bad, "M1,2026-03-03 01:00,5")]);
  expect([reads.length, outcomes[0].rejected]).toEqual([1, 7]);
  expect(outcomes[0].problems.join("\n")).toMatch(
    /serial "M7"[^]*"buckets" is not a unit[^]*"noon" is not a time[^]*skip in spring[^]*in the future/,
  );
  expect(outcomes[0].notices).toContainEqual(
    expect.stringMatching(/^Rejected 2 like row 2: No meter/),
  );
});

test("BEACON's range export is read by its register, and half of a compound meter is not taken for the whole", async () => {
  const beacon = (...rows) =>
    [
      '"Account_ID","Estimated_Flag","Flow","Flow_Time","Flow_Unit","Meter_ID","Meter_SN","Raw_Read","Read","Read_Time","Read_Unit","Register_Number"',
      ...rows,
    ].join("\n");
  const row = (register) =>
    `"1","0","5.0","2026-03-03 00:59","Gallons","M1","","022760","227.6","2026-03-03 00:59","CCF","${register}"`;
  expect((await stored([beacon(row(""))])).reads).toEqual(["03-03T06:59 170256.6234"]);
  expect(await stored([beacon(row("L"), row("H"))])).toMatchObject({
    reads: [],
    outcomes: [{ rejected: 1, leftOut: 1 }],
  });
});

describe("Sensus CMEP", () => {
  const line = (unit, ...triples) =>
    `MEPMD01,20080501,SENSUS,TOWN,1,2,202611020000,M1,OK,W,${unit},1.0,00000100,${triples.length},${triples.join(",")},A1F3`;

  test("counts blank times on through the repeated hour, and takes no N for a zero", async () => {
    const { reads } = await stored([
      [
        line("GAL", "202611010000,R0,1"),
        line("GALREG", "202611010000,R0,10", ",R0,11", ",R0,12", ",N32,0", ",E0,15"),
      ].join("\r\n"),
    ]);
    expect(reads).toEqual(["11-01T05:00 10", "11-01T06:00 11", "11-01T07:00 12", "11-01T09:00 15"]);
  });

  test("counts a daily register back through the hours' use, and refuses use alone", async () => {
    const use = line("GAL", "202603030100,R0,1", ",R0,2", ",R0,4");
    expect((await stored([[use, line("GALREG", "202603030300,R0,50")].join("\n")])).reads).toEqual([
      "03-03T07:00 44",
      "03-03T08:00 46",
      "03-03T09:00 50",
    ]);
    expect((await stored([use])).outcomes[0].problems).toEqual([
      expect.stringContaining("with no register"),
    ]);
  });

  test("that is cut short writes nothing", () =>
    expect(stored([line("GALREG", "202603030300,R0,50", ",R0,51").slice(0, -12)])).rejects.toThrow(
      "cut short",
    ));
});
