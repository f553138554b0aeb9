// Meter vendors' fixed-width files, each turned into the columns of a plain reads file.
// BEACON's CSV needs no reader: its headings are among the reads importer's aliases.
import type { FileRow } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { linesOf, type TextSource } from "./encoding";
import { cut, openFixedWidth } from "./fixed-width";
import { inBatches, type Table } from "./rows";

const HEADERS = ["account", "meter", "date", "reading"];

/** This layout, SmartFusion's K3, gives a month and day but no year, so the date is the latest such day that has passed. */
export function openSensus(text: TextSource, today: IsoDate): Table {
  return openFixedWidth(text, HEADERS, (line) => {
    const monthAndDay = [cut(line, 53, 54), cut(line, 55, 56)]
      .map((n) => n.padStart(2, "0"))
      .join("-");
    const year = Number(today.slice(0, 4)) - (monthAndDay > today.slice(5) ? 1 : 0);
    return [cut(line, 1, 12), cut(line, 13, 27), `${year}-${monthAndDay}`, cut(line, 44, 52)];
  });
}

export const isNeptune = (sample: string) => /^\s*COMHD/.test(sample);

interface NeptuneMeter {
  line: number;
  account: string;
  serial?: string;
  date: string;
  readings: string[];
}

/** Neptune nests its records: a route, its premises, their meters, and each meter's readings. */
async function neptuneMeters(text: TextSource): Promise<NeptuneMeter[]> {
  const meters: NeptuneMeter[] = [];
  let [line, scheduled] = [0, ""];
  for await (const record of linesOf(text)) {
    line += 1;
    const type = cut(record, 1, 5);
    const meter = meters.at(-1);
    if (type === "RTEHD") scheduled = cut(record, 24, 31);
    if (type === "PRMDT") {
      meters.push({ line, account: cut(record, 104, 123), date: scheduled, readings: [] });
    }
    if (!meter) continue;
    if (type === "MTRDT") {
      const serial = cut(record, 38, 57);
      if (meter.serial === undefined) meter.serial = serial;
      else meters.push({ line, account: meter.account, serial, date: scheduled, readings: [] });
    }
    if (type === "ORDST" && /[1-9]/.test(cut(record, 6, 13))) meter.date = cut(record, 6, 13);
    if (type === "RDGDT") meter.readings.push(cut(record, 89, 98));
  }
  return meters;
}

export async function openNeptune(text: TextSource): Promise<Table> {
  const rows = (await neptuneMeters(text)).flatMap(
    ({ line, account, serial = "", date, readings }) =>
      (readings.length > 0 ? readings : [""]).map((reading, index): FileRow => ({
        number: line,
        cells: [
          account,
          serial,
          date,
          reading,
          readings.length > 1 ? `${index + 1} of ${readings.length}` : "",
        ],
      })),
  );
  return { headers: [...HEADERS, "register"], batches: () => inBatches(rows) };
}
