import { closeSync, openSync, writeSync } from "node:fs";
import { transaction } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { DAY, dayAt, HOUR, secondsOf, timeAt, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { sendHourlyAlerts } from "@/lib/operations/hourly/alerts";
import { readStorer } from "@/lib/operations/hourly/store";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { countMail } from "@/lib/platform/outbox/outbox";
import { toCsv } from "@/lib/platform/tables/csv";
import { accountById, countAccounts } from "@/lib/records/accounts/find";
import { saveDay, utcDayOf } from "@/lib/records/intervals/days";
import type { IncomingRead } from "@/lib/records/intervals/merge";
import { hourlyMeterNumbered } from "@/lib/records/intervals/meters";
import { readsAt, recordRead } from "@/lib/records/meters/reads";
import { COUNTS_IN_ONE } from "@/lib/rules/interval-use";
import { timeYearChart } from "./pages";
import { timeCommand, timeCsvParse } from "./timing";

const DAYS_STORED = 30;
/** What a home uses in each hour, before its own share. */
const SHAPE = [0, 0, 0, 0, 0, 2, 14, 22, 15, 6, 4, 4, 7, 4, 3, 4, 7, 12, 19, 19, 14, 11, 7, 2];

/** One meter in a hundred starts to leak each day, for three days. Readings are in tenths of a gallon. */
function readsOfDay(index: number, day: number, firstDay: number, from: number): IncomingRead[] {
  const isLeaking = (index + 100 * DAYS_STORED - day) % 100 < 3;
  return SHAPE.map((share, hour) => ({
    at: (firstDay + day) * DAY + hour * HOUR + 59 * 60,
    count: (from +=
      1000 *
      (share * (1 + ((index * 7919 + day * 104_729 + hour * 31) % 19)) + (isLeaking ? 80 : 0))),
    isEstimated: false,
  }));
}

/** Imports a day of every meter by the command, with a month already stored, beside csv-parse only reading that file. */
export async function timeIntervals(opened: Office) {
  changeSettings(opened, { hourly: USUAL_HOURLY });
  const office = openOffice(opened, opened.utility.id);
  const [accounts, firstDay] = [
    countAccounts(office),
    utcDayOf(secondsOf(office.clock())) - DAYS_STORED - 1,
  ];
  const meters = Array.from({ length: accounts }, (_, index) =>
    mustExist(hourlyMeterNumbered(office, `M${index}`)),
  );
  const counts = meters.map(
    ({ locationId }) => Number(readsAt(office, locationId)[0]?.reading ?? 0) * COUNTS_IN_ONE,
  );
  // A leak is priced over the running period, which must be of the usual length.
  const readOn = dayAt(firstDay * DAY, office.utility.tariff.time_zone);
  transaction(office.db, () =>
    meters.forEach(({ accountId }, index) =>
      recordRead(
        office,
        accountById(office, mustExist(accountId)),
        readOn,
        String(mustExist(counts[index]) / COUNTS_IN_ONE),
      ),
    ),
  );
  function nextDay(index: number, day: number) {
    const reads = readsOfDay(index, day, firstDay, mustExist(counts[index]));
    counts[index] = mustExist(reads.at(-1)).count;
    return reads;
  }
  const store = readStorer(office);
  for (let day = 0; day < DAYS_STORED; day++)
    transaction(office.db, () =>
      meters.forEach((meter, index) => {
        const reads = nextDay(index, day);
        // Only the last days' leaks matter to the day that is timed.
        if (day >= DAYS_STORED - 4 || day === 0) store(meter, reads);
        else saveDay(office, meter.meterId, firstDay + day, reads);
      }),
    );
  Array.from(sendHourlyAlerts(office));

  const path = dataPath("intervals.csv");
  const file = openSync(path, "w");
  writeSync(file, "meter,time,reading\n");
  const zone = office.utility.tariff.time_zone;
  const local = new Map<Seconds, string>();
  const shown = (at: Seconds) => rowFor(local, at, () => `${dayAt(at, zone)} ${timeAt(at, zone)}`);
  for (const [index, { serial }] of meters.entries())
    writeSync(
      file,
      toCsv(
        nextDay(index, DAYS_STORED).map(({ at, count }) => [
          serial,
          shown(at),
          count / COUNTS_IN_ONE,
        ]),
      ),
    );
  closeSync(file);

  const told = countMail(office, "waiting");
  const floor = mustExist([path, path, path].map(timeCsvParse).sort((a, b) => a - b)[1]);
  const { seconds, megabytes } = timeCommand([
    "import",
    "intervals",
    path,
    "--utility",
    office.utility.slug,
  ]);
  const bytes =
    office.db.$client
      .prepare<[], number>(
        "select sum(pgsize) from dbstat where name in ('interval_days', 'interval_meters')",
      )
      .pluck()
      .get() ?? 0;
  const figures = {
    reads: accounts * 24,
    seconds: Number(seconds.toFixed(2)),
    "csv-parse, s": Number(floor.toFixed(2)),
    times: Number((seconds / floor).toFixed(1)),
    "peak MB": megabytes,
    "residents told": countMail(office, "waiting") - told,
    "bytes a read": Number((bytes / (accounts * 24 * (DAYS_STORED + 1))).toFixed(1)),
  };

  // The first meter gets a whole year, for its chart.
  let count = 0;
  const year = Array.from({ length: 335 }, (_, day) =>
    readsOfDay(50, day, firstDay - 335, count).map((read) => ({
      ...read,
      count: (count = read.count),
    })),
  );
  transaction(office.db, () => store(mustExist(meters[0]), year.flat()));
  console.table(await timeYearChart(office));
  return figures;
}
