// Hourly reads for tests.
import { leaksSheet } from "@/lib/output/reports/hourly";
import { openOffice } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { importFile } from "./importing";
import { addAccount, on, testOffice } from "./office";

/** An account on meter M1, which read 0 on March 1, 2026. */
export function hourlyHome({
  tariff = "wimberley",
  today = "2026-03-12",
  meter,
  settings,
  ...terms
} = {}) {
  const office = testOffice(tariff, { today, settings: { hourly: USUAL_HOURLY, ...settings } });
  const account = addAccount(office, {
    openedOn: "2026-03-01",
    meter: { serial: "M1", ...meter },
    customer: { email: "ada@example.com" },
    ...terms,
  });
  const send = (rows, day = today) =>
    importFile(
      on(openOffice(office, tariff), day),
      "intervals",
      ["meter,time,reading,estimated", ...rows].join("\n"),
    );
  return { office, account, send };
}

/** A row for each hour's gallons, after one for the start. `null` is a read that is missing. */
export function rowsOf(start, gallons, { reading = 0, meter = "M1" } = {}) {
  return [0, ...gallons].flatMap((used, hour) => {
    reading += used ?? 0;
    return used === null
      ? []
      : `${meter},${new Date(Date.parse(start) + hour * 3_600_000).toISOString()},${reading},0`;
  });
}

export const hours = (count, gallons) => Array(count).fill(gallons);

/** 100 gallons a day, all at 7 in the morning. */
export const days = (count) => hours(count, [...hours(7, 0), 100, ...hours(16, 0)]).flat();

export const runsOf = (office) =>
  leaksSheet
    .load(office, {})
    .rows.map(({ kind, start, end, gallons }) => [kind, start, end, gallons]);
