// Reads one row of a file of hourly reads. A file has a million, so whatever repeats is worked out once.
import type { Mapping } from "@/db/schema";
import { DAY, HOUR, instantsShowing, secondsOf, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { USE_ALONE } from "@/lib/platform/tables/cmep";
import { clockIn, parseDate, type FileOrder } from "@/lib/platform/tables/dates";
import { isSupplied, type Field } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import { rowVetter } from "@/lib/platform/tables/vetting";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import type { IncomingRead } from "@/lib/records/intervals/merge";
import {
  hourlyMeterById,
  hourlyMeterFinder,
  type HourlyMeter,
} from "@/lib/records/intervals/meters";
import { currentMeters } from "@/lib/records/meters/swap";
import { COUNTS_IN_ONE } from "@/lib/rules/interval-use";
import { REGISTER_FIELD } from "./registers";

/** Each unit's name, the ways that files write it, and its liters. */
const VOLUMES: [name: string, written: RegExp, liters: number][] = [
  ["gallons", /^(us )?(g|gal|gals|gallons?)$/i, 3.785411784],
  [
    "thousands of gallons",
    /^(kgals?|kilogallons?|(thousands?|1,?000s?) (of )?gal\w*)$/i,
    3785.411784,
  ],
  ["cubic feet", /^(cf|ft3|cu ?ft|cubic f(ee|oo)t)$/i, 28.316846592],
  ["CCF", /^[ch]cf$/i, 2831.6846592],
  ["liters", /^(l|lit(er|re)s?)$/i, 1],
  ["cubic meters", /^(m3|kl|kilolit(er|re)s?|cubic met(er|re)s?)$/i, 1000],
  ["acre-feet", /^(af|acre f(ee|oo)t)$/i, 1_233_481.83754752],
  ["oil barrels", /^oil barrels?$/i, 158.987294928],
  ["fluid barrels", /^fluid barrels?$/i, 119.240471196],
];

const litersIn = (unit: string) =>
  VOLUMES.find(([, written]) => written.test(unit.replace(/[_.-]+/g, " ").trim()))?.[2];

export const INTERVAL_FIELDS: Field[] = [
  {
    name: "meter",
    label: "Meter serial",
    aliases: ["meter id", "serial", "serial no", "meter no", "meter sn"],
    kind: "identifier",
    required: true,
  },
  {
    name: "time",
    label: "Time of the read",
    aliases: ["read time", "timestamp", "datetime", "date time", "read date time", "reading time"],
    kind: "date",
    required: true,
    unless: ["date"],
  },
  {
    name: "date",
    label: "Its date, if that is apart",
    aliases: ["read date", "reading date"],
    kind: "date",
  },
  {
    name: "reading",
    label: "Register reading",
    aliases: [
      "read",
      "meter reading",
      "register read",
      "encoder value",
      ...["liters", "litres", "l", "m3", "cubic meters", "cubic feet", "cf"].map(
        (unit) => `reading (${unit})`,
      ),
    ],
    required: true,
  },
  {
    name: "unit",
    label: "Unit",
    aliases: ["read unit", "units", "uom"],
    choices: VOLUMES.map(([name]) => ({ value: name, label: name })),
  },
  { name: "estimated", label: "Estimated", aliases: ["estimated flag", "is estimated"] },
  REGISTER_FIELD,
];

/** The same limit as for a reading that is typed. */
const MOST_COUNTS = MAX_USAGE * COUNTS_IN_ONE;
const BARE_NUMBER = /^\d+(\.\d+)?$/;
const MOST_REMEMBERED = 100_000;

function instantsIn(text: string, order: FileOrder | undefined, zone: string): Seconds[] {
  const written = text.replace(
    /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?$/,
    (_, ...[year, month, day, hour, minute, second = "00"]: string[]) =>
      `${year}-${month}-${day} ${hour}:${minute}:${second}`,
  );
  // Meter vendors may write the midnight that ends a day as 24:00.
  const ofNextDay = /[ T]24:00(?!:(?!00))/.test(written) ? DAY : 0;
  const [date, clock] = [
    /^\d{5}(\.|$)/.test(written) ? undefined : parseDate(written, order),
    clockIn(ofNextDay ? written.replace(/(?<=[ T])24:/, "00:") : written) ?? { minutes: 0 },
  ];
  if (date === "ambiguous")
    throw new Refusal(
      `In "${text}" either number may be the month. Write it as 2026-03-05 14:00.`,
      "time",
    );
  if (!date || clock === "unreadable")
    throw new Refusal(
      `"${text}" is not a time, such as 2026-03-05 14:00 or 2026-03-05T14:00-06:00.`,
      "time",
    );
  const shown =
    Date.parse(date) / 1000 + ofNextDay + clock.minutes * 60 + Math.floor(clock.seconds ?? 0);
  if (shown < DAY) throw new Refusal(`"${text}" is too long ago to be a read's time.`, "time");
  const instants =
    clock.offset === undefined ? instantsShowing(shown, zone) : [shown - clock.offset * 60];
  if (instants.length === 0)
    throw new Refusal(
      `"${text}" is in the hour that the clocks skip in spring. If the file keeps standard time, give each time its offset.`,
      "time",
    );
  return instants;
}

/** A compound meter has one serial in BEACON, and two main meters here. Its high side is the larger. */
function sideOf(office: Office, meter: HourlyMeter, isHigh: boolean): HourlyMeter | undefined {
  const mains = currentMeters(office, meter.locationId).filter(({ use }) => use === "main");
  const bySize = mains.toSorted(
    (a, b) =>
      office.version.meter_sizes.indexOf(a.size) - office.version.meter_sizes.indexOf(b.size),
  );
  const side = mains.length === 2 && meter.use === "main" && bySize[Number(isHigh)];
  return side ? hourlyMeterById(office, side.meterId) : isHigh ? undefined : meter;
}

export interface IntervalRow extends IncomingRead {
  meter: HourlyMeter;
}

/** `halves` gathers the meters that turn out to be half of a compound one. The reader gives nothing for a row with no reading. */
export function intervalReader(
  office: Office,
  table: Table,
  mapping: Mapping,
  order: FileOrder | undefined,
  halves: Set<number>,
) {
  const { time_zone: zone, unit: billed } = office.utility.tariff;
  const [vet, findMeter] = [rowVetter(table, mapping, INTERVAL_FIELDS), hourlyMeterFinder(office)];
  const latest = secondsOf(office.clock()) + HOUR;
  const [meters, times, units] = [
    new Map<string, HourlyMeter>(),
    new Map<string, Seconds[]>(),
    new Map<string, number | undefined>(),
  ];
  const has = (field: string) => isSupplied(mapping, field);
  const [hasDate, hasUnit, hasEstimates, hasRegister] = [
    "date",
    "unit",
    "estimated",
    "register",
  ].map(has);
  const headed =
    /(?:[([]|^reading[ _-]+(?![([]))([^)\]]+)/i.exec(
      table.headers[mapping.columns.reading ?? -1] ?? "",
    )?.[1] ?? "";
  const [unitOfFile, litersBilled] = [
    litersIn(headed) ? headed : undefined,
    mustExist(litersIn(billed)),
  ];

  function meterOf(cells: Cells): HourlyMeter {
    const serial = cells.text("meter");
    const register = (hasRegister && cells.optional("register")) || "";
    const key = register ? `${serial}\0${register}` : serial;
    const known = meters.get(key);
    if (known) return known;
    vet(cells);
    const meter = findMeter(serial);
    if (!meter) throw new Refusal(`No meter has the serial "${serial}".`, "meter");
    const side = /^[l0h2]$/i.test(register)
      ? sideOf(office, meter, /^[h2]$/i.test(register))
      : meter;
    if (side) meters.set(key, side);
    else halves.add(meter.meterId);
    if (!side)
      throw new Refusal(
        "This is the high side of a compound meter. Add it to the account as a second main meter.",
        "register",
      );
    return side;
  }

  function instantsOf(cells: Cells): Seconds[] {
    const own = cells.optional("time") ?? "";
    const text =
      hasDate && !/\d[/.-]\d+[/.-]\d/.test(own)
        ? `${cells.text("date")} ${own}`.trim()
        : cells.text("time");
    if (times.size > MOST_REMEMBERED) times.clear();
    const instants = times.get(text) ?? rowFor(times, text, () => instantsIn(text, order, zone));
    if (mustExist(instants[0]) > latest) throw new Refusal(`"${text}" is in the future.`, "time");
    return instants;
  }

  /** With a unit, a reading is a volume, and the multiplier is already in it. */
  function countOf(
    cells: Cells,
    typed: string,
    reading: number,
    { multiplier, dials }: HourlyMeter,
  ): number {
    const unit = (hasUnit && cells.optional("unit")) || unitOfFile;
    const liters = unit && rowFor(units, unit, () => litersIn(unit));
    if (unit === USE_ALONE)
      throw new Refusal(
        "The file has this meter’s use, with no register reading to count from.",
        "unit",
      );
    if (unit && !liters)
      throw new Refusal(
        `"${unit}" is not a unit that can be read. Use ${english.any(VOLUMES.map(([name]) => name))}.`,
        "unit",
      );
    const count = Math.round(
      COUNTS_IN_ONE * (liters ? (reading * liters) / litersBilled / Number(multiplier) : reading),
    );
    if (count > MOST_COUNTS || (dials && count >= 10 ** dials * COUNTS_IN_ONE))
      throw new Refusal(
        `"${typed}" is more than this meter's dials can show. Check its unit and multiplier.`,
        "reading",
      );
    return count;
  }

  const { meter: meterAt = -1, time: timeAt = -1, reading: readingAt = -1 } = mapping.columns;
  const isPlain =
    !(hasDate || hasUnit || hasEstimates || hasRegister || table.mayUseDecimalComma) &&
    !mapping.replacements &&
    !mapping.joins;

  /** Most rows have a meter and a time that earlier rows had, and a bare number. Those need no tidying. */
  function usualRow(cells: Cells): IntervalRow | undefined {
    const row = cells.row.cells;
    const [meter, instants, typed = ""] = [
      meters.get(row[meterAt] ?? ""),
      times.get(row[timeAt] ?? ""),
      row[readingAt],
    ];
    const at = instants?.[0];
    if (!meter || !at || at > latest || !BARE_NUMBER.test(typed)) return undefined;
    return {
      meter,
      at,
      orAt: instants[1],
      count: countOf(cells, typed, Number(typed), meter),
      isEstimated: false,
    };
  }

  return (cells: Cells): IntervalRow | undefined => {
    if (cells.row.cells.length > table.headers.length) vet(cells);
    const usual = isPlain && !cells.hasFixes() && usualRow(cells);
    if (usual) return usual;
    const meter = meterOf(cells);
    const typed = cells.optional("reading");
    if (typed === undefined) return undefined;
    const instants = instantsOf(cells);
    const reading = Number(
      !table.mayUseDecimalComma && BARE_NUMBER.test(typed) ? typed : cells.quantity("reading"),
    );
    const isEstimated = !!hasEstimates && /^(1|y|t|e)/i.test(cells.optional("estimated") ?? "");
    return {
      meter,
      at: mustExist(instants[0]),
      orAt: instants[1],
      count: countOf(cells, typed, reading, meter),
      isEstimated,
    };
  };
}
