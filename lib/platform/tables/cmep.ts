// Sensus's CMEP files, in which a line holds many reads of one channel. They are opened as a table with a row for each read.
import { parse } from "csv-parse/sync";
import type { FileRow } from "@/db/schema";
import { DAY, HOUR, instantsShowing, withOffset } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { Refusal } from "@/lib/core/refusal";
import { linesOf, type TextSource } from "./encoding";
import { inBatches, type Table } from "./rows";

export function isCmep(sample: string): boolean {
  if (/^\s*"?MEPMD01"?,/.test(sample)) return true;
  if (/^"?MEPMD01"?[,;\t]/m.test(sample))
    throw new Refusal(
      "This CMEP file has lost its commas or gained a heading, as if saved from a spreadsheet. Use it as it was exported.",
    );
  return false;
}

/** Stands in for the unit, in the one row of a meter whose use cannot be turned into readings. */
export const USE_ALONE = "use alone";

const HEADERS = ["meter", "time", "reading", "unit", "estimated"];

interface Triple {
  /** As the file has it, or with an offset where it has none and means one interval later. */
  time: string;
  flag: string;
  value: string;
}

interface Channel {
  number: number;
  meter: string;
  /** Without its `REG`. */
  unit: string;
  isRegister: boolean;
  triples: Triple[];
}

const spelled = (packed: string) =>
  packed.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3 $4:$5");
const isRead = ({ flag }: Triple) => !/^n/i.test(flag);

/** `MMDDHHMM`, of which no hourly feed uses the months. */
const secondsIn = (interval: string) => {
  const [days = 0, hours = 0, minutes = 0] = [2, 4, 6].map((at) =>
    Number(interval.padStart(8, "0").slice(at, at + 2)),
  );
  return days * DAY + hours * HOUR + minutes * 60;
};

const instantOfTime = (time: string, zone: string) =>
  time.includes("T")
    ? Date.parse(time) / 1000
    : /^\d{4}-/.test(time) && Date.parse(`${time}Z`)
      ? instantsShowing(Date.parse(`${time}Z`) / 1000, zone)[0]
      : undefined;

function cellsOf(line: string, number: number): string[] {
  try {
    return line.includes('"')
      ? ((parse(line, { relax_quotes: true }) as string[][])[0] ?? [])
      : line.split(",");
  } catch {
    throw new Refusal(`Row ${number} opens a quotation mark (") that is not closed on that row.`);
  }
}

function channelOf(line: string, number: number, zone: string): Channel | undefined {
  const cells = cellsOf(line, number).map((cell) => cell.trim());
  const [meter = "", purpose, commodity, unit = "", multiplier, interval = "", count] =
    cells.slice(7);
  if (cells[0] !== "MEPMD01") {
    if (line.trim() && !/^M[A-Z]{4}\d\d$/.test(cells[0] ?? ""))
      throw new Refusal(`Row ${number} is not a CMEP record.`);
    return undefined;
  }
  if (!/^\d+$/.test(count ?? "") || cells.length < 14 + 3 * Number(count))
    throw new Refusal(`Row ${number} has fewer reads than it says. The file may be cut short.`);
  if (purpose !== "OK" || commodity !== "W") return undefined;
  const triples: Triple[] = [];
  for (let at = 14; triples.length < Number(count); at += 3) {
    const [time = "", flag = "", value = ""] = cells.slice(at, at + 3);
    const before = !time && instantOfTime(triples.at(-1)?.time ?? "", zone);
    const isScaled = Number(multiplier || 1) !== 1 && /^[\d.]+$/.test(value);
    triples.push({
      time:
        before && secondsIn(interval)
          ? withOffset(before + secondsIn(interval), zone)
          : spelled(time),
      flag,
      value: isScaled
        ? String(Number((Number(value) * Number(multiplier)).toPrecision(15)))
        : value,
    });
  }
  return {
    number,
    meter,
    unit: unit.replace(/REG$/i, ""),
    isRegister: /REG$/i.test(unit),
    triples,
  };
}

/** Counts the register back and on from one reading of it, as far as each interval's use is known. */
function asRegister({ triples }: Channel, anchors: Triple[], zone: string): Triple[] | undefined {
  const instants = triples.map(({ time }) => instantOfTime(time, zone) ?? NaN);
  const [first = NaN, second = first + HOUR] = instants;
  for (const anchor of anchors) {
    const at = instantOfTime(anchor.time, zone) ?? NaN;
    const index = instants.indexOf(at);
    if (index < 0 && at !== 2 * first - second) continue;
    const isKnown = (triple?: Triple): triple is Triple =>
      !!triple && isRead(triple) && !Number.isNaN(Number(triple.value));
    const found: Triple[] = [];
    const add = ({ time }: Triple, flag: string, total: number) =>
      found.push({ time, flag, value: total.toFixed(4) });
    for (
      let [next, total] = [index + 1, Number(anchor.value)], use;
      isKnown((use = triples[next]));
      next++
    )
      add(use, use.flag, (total += Number(use.value)));
    for (
      let [next, total] = [index, Number(anchor.value)], use;
      next > 0 && isKnown((use = triples[next]));
      next--
    )
      add(mustExist(triples[next - 1]), use.flag, (total -= Number(use.value)));
    return found;
  }
}

export function openCmep(text: TextSource, zone: string): Table {
  async function* channels(): AsyncGenerator<Channel> {
    let number = 0;
    for await (const line of linesOf(text)) {
      const channel = channelOf(line, ++number, zone);
      if (channel) yield channel;
    }
  }

  async function* rows(): AsyncGenerator<FileRow> {
    // A meter's use is needed only where its register is sent less often.
    const registers = new Map<
      string,
      { unit: string; reads: number; uses: number; anchors: Triple[] }
    >();
    for await (const { meter, unit, isRegister, triples } of channels()) {
      const seen = rowFor(registers, meter, () => ({ unit, reads: 0, uses: 0, anchors: [] }));
      seen[isRegister ? "reads" : "uses"] += triples.length;
      if (isRegister && triples.length <= 4)
        Object.assign(seen, { unit, anchors: [...seen.anchors, ...triples.filter(isRead)] });
    }
    for await (const channel of channels()) {
      const { number, meter, unit, isRegister } = channel;
      const seen = mustExist(registers.get(meter));
      if (!isRegister && seen.reads >= seen.uses) continue;
      const triples = isRegister
        ? channel.triples
        : seen.unit === unit
          ? asRegister(channel, seen.anchors, zone)
          : undefined;
      if (!triples)
        yield {
          number,
          cells: [meter, channel.triples[0]?.time ?? "", "0", USE_ALONE, "0"],
        };
      for (const triple of triples ?? [])
        yield {
          number,
          cells: [
            meter,
            triple.time,
            isRead(triple) ? triple.value : "",
            unit,
            /^e/i.test(triple.flag) ? "1" : "0",
          ],
        };
    }
  }
  return { headers: HEADERS, batches: () => inBatches(rows()) };
}
