import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import { routeFile } from "@/lib/output/reports/route-file";
import { layoutNamed } from "@/lib/output/reports/route-layout";
import { addNote } from "@/lib/records/accounts/notes";
import { billsOf } from "@/lib/records/bills/bills";
import { readsAt, recordRead } from "@/lib/records/meters/reads";
import { swapMeter } from "@/lib/records/meters/swap";
import { checkReading } from "@/lib/rules/read-check";
import { tasksOf } from "@/lib/system/today/tasks";
import { billedInMarch } from "@/testing/collections";
import { act, addAccount, bill, on, testOffice } from "@/testing/office";
import { questionReadings } from "./doubts";
import { takePhoneRead } from "./phone-reads";
import { allStopsOf } from "./stops";

// It has counted 150 to 300 gallons a day, so 30 days are questioned under 1,125 gallons and over 18,000.
const METER = {
  lastReading: "990000",
  lastReadOn: "2026-03-01",
  multiplier: "1",
  dials: 6,
  usual: { least: 150, most: 300 },
  mostWithoutHistory: 100_000,
};

test.each([
  ["996000", {}, { usage: "6000" }],
  ["2000", {}, { usage: "12000" }],
  ["9000", {}, { doubt: "backward" }],
  ["0", {}, { doubt: "backward" }],
  ["990000", {}, { usage: "0", doubt: "none_used" }],
  ["991000", {}, { usage: "1000", doubt: "low" }],
  ["9960000", {}, { doubt: "too_long" }],
  ["990200", { multiplier: "100" }, { usage: "20000", doubt: "high" }],
  ["990200", { multiplier: "100", usual: undefined }, { usage: "20000" }],
])("the reader types %s", (reading, changes, answer) => {
  expect(checkReading({ ...METER, ...changes }, reading, "2026-03-31")).toEqual(answer);
});

describe("a read from a phone", () => {
  async function route() {
    const { office: march, account } = billedInMarch();
    const office = on(march, "2026-04-01");
    const [{ accountId, placementId }] = await allStopsOf(office, [account.id]);
    const send = (reading, changes = {}) =>
      takePhoneRead(office, {
        accountId,
        placementId,
        date: office.today,
        reading,
        replaces: [],
        ...changes,
      });
    const kept = () => readsAt(office, account.locationId).map(({ reading }) => reading);
    return { office, account, send, kept };
  }

  test("is kept once however often it comes, and can be typed over", async () => {
    const { office, account, send, kept } = await route();
    expect([send("17000"), send("17000"), kept()]).toEqual([null, null, ["17000", "12500"]]);
    expect([send("17500", { replaces: ["17000"] }), kept()]).toEqual([null, ["17500", "12500"]]);
    expect(await allStopsOf(office, [account.id])).toMatchObject([
      { lastReading: "12500", taken: { reading: "17500" } },
    ]);
  });

  test("never writes over someone else's, or one that is billed", async () => {
    const { office, send, kept } = await route();
    send("17000");
    expect(send("18000")).toContain("already has the reading 17000");
    bill(office, "2026-04-01");
    expect(send("18000", { replaces: ["17000"] })).toContain("already has the reading 17000");
    expect(send("18000", { date: "2026-04-02" })).toContain("has not come yet");
    expect(kept()).toEqual(["17000", "12500"]);
  });

  test("that is refused reaches Today once, with its figure", async () => {
    const { office, send } = await route();
    for (const reading of ["170000", "17000", "17000"]) send(reading);
    expect(
      tasksOf(office).filter(({ why }) => why.includes("17,000 of April 1, 2026 was not saved")),
    ).toHaveLength(1);
  });

  test.each([
    ["0", "3500"],
    ["100", "3600"],
  ])("of %s is taken on the day of a swap, and billed once", async (reading, usage) => {
    const { office, account } = await route();
    swapMeter(office, account.locationId, office.today, "16000", { size: "5/8", reading: "0" });
    const [{ accountId, placementId }] = await allStopsOf(office, [account.id]);
    expect(
      takePhoneRead(office, { accountId, placementId, date: office.today, reading, replaces: [] }),
    ).toBeNull();
    expect(await allStopsOf(office, [account.id])).toMatchObject([{ taken: { reading } }]);
    bill(office, "2026-04-01");
    recordRead(on(office, "2026-05-01"), account, "2026-05-01", "4000");
    bill(office, "2026-05-01");
    expect(
      billsOf(office, account)
        .slice(0, 2)
        .map((bill) => Number(bill.usage)),
    ).toEqual([7500 - Number(usage), Number(usage)]);
  });

  test("goes to whoever has moved in since, and not to a meter that has been swapped", async () => {
    const { office, account, send, kept } = await route();
    const terms = { customer: { name: "Next" }, class: "residential", openedOn: "2026-03-20" };
    act(office, () => moveIn(office, account.id, "15000", terms));
    expect([send("16000", { date: "2026-03-30" }), kept()[0]]).toEqual([null, "16000"]);
    swapMeter(office, account.locationId, "2026-03-31", "16100", { size: "5/8", reading: "0" });
    expect(send("16200")).toContain("another meter");
  });
});

describe("the route file", () => {
  function town() {
    const office = testOffice("wimberley", { today: "2026-02-01" });
    const add = (number, route, sequence, more = {}) =>
      addAccount(office, {
        number,
        location: {
          route,
          sequence,
          meter: { size: "5/8", serial: `M${number}`, reading: "1200" },
        },
        ...more,
      });
    add("3", "South", 1);
    addNote(office, add("2", "North", 10, { customer: { name: "=Muñoz, Ana" } }).id, {
      text: "Dog\nbites",
      isForReader: true,
    });
    add("1", "North", 9);
    act(office, () => closeAccount(office, add("4", "North", 1).id, "2026-01-20", "1300"));
    return office;
  }

  test("lists the meters in service in route order, with text that stays text", async () => {
    const office = town();
    const rows = parse(await routeFile(office, layoutNamed(office)), { columns: true });
    expect(rows.map(({ account, meter }) => account + meter)).toEqual(["1M1", "2M2", "3M3"]);
    expect(rows[1]).toMatchObject({
      name: "'=Muñoz, Ana",
      note: "Dog bites",
      last_reading: "1200",
      last_read_date: "2026-01-01",
    });
  });

  test("has the layout that is asked for", async () => {
    const office = town();
    const lineOf = async (layout, at) =>
      (await routeFile(office, layoutNamed(office, layout))).split(/\r?\n/)[at];
    expect(await lineOf("name=1-6, account=9-11, last_reading=12-17", 1)).toBe("=Munoz  2    1200");
    expect(await lineOf('meter=Meter_ID\n"W, cold"=Type', 1)).toBe('M1,"W, cold"');
    const sensus = await lineOf("sensus", 0);
    expect([sensus.length, sensus.slice(28, 43).trim(), sensus.slice(104, 114).trim()]).toEqual([
      155,
      "1",
      "1200",
    ]);
  });

  test.each([
    ["acount", '"acount" is not a field'],
    ["account=1-5,meter=5-9", "both have position 5"],
    ["account=1-5,meter", '"meter" needs its positions'],
    ["account=9-2", "needs its positions"],
    ["last_reading=1-3", "On account 1, last_reading 1200 does not fit"],
    [" , ", "Name from 1 to"],
  ])("refuses the layout %s", async (layout, why) => {
    const office = town();
    await expect(async () => routeFile(office, layoutNamed(office, layout))).rejects.toThrow(why);
  });
});

test("a reading on an order or a swap is questioned if it is backward or very high", () => {
  const { office: march, account } = billedInMarch();
  const office = on(march, "2026-04-01");
  const typed = (reading, confirmed) => () =>
    questionReadings(office, account, { date: office.today, reading, confirmed });
  expect(typed("1700")).toThrow("1,700 is lower than the reading of 12,500");
  expect(typed("170000", "1700")).toThrow("170,000 is much more than usual");
  expect(typed("170000", "170000")).not.toThrow();
  expect(typed("17000")).not.toThrow();
});
