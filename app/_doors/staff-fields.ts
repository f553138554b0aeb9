// Form fields that staff fill in. Each takes its name, so that its message can say what is wrong.
import { z } from "zod";
import { instantAt, localTime } from "@/lib/core/calendar";
import { parseFigure, type Figure } from "@/lib/core/numbers";
import { counterMethods } from "@/lib/operations/payments/record";
import type { Office } from "@/lib/platform/office/office";
import { parseDate } from "@/lib/platform/tables/dates";
import { parseMoney } from "@/lib/platform/tables/money";
import { MAX_USAGE, METER_USES } from "@/lib/rates/terms/vocabulary";
import { MOST_DIALS } from "@/lib/records/meters/placements";
import { optional } from "./resident-fields";

const LONGEST = 300;

export const text = (name: string) =>
  z
    .string(`Enter ${name}.`)
    .trim()
    .min(1, `Enter ${name}.`)
    .max(LONGEST, `Keep ${name} to ${LONGEST} characters.`);

export { optional };

export const note = (name: string) =>
  z
    .string(`Enter ${name}.`)
    .trim()
    .min(1, `Enter ${name}.`)
    .max(2000, `Keep ${name} to 2,000 characters.`);

function parsed<T>(name: string, parse: (typed: string) => T | undefined, example: string) {
  return text(name).transform((typed, context) => {
    const value = parse(typed);
    if (value !== undefined) return value;
    context.addIssue(`Enter ${name} as ${example}.`);
    return z.NEVER;
  });
}

export const date = (name: string) =>
  parsed(name, (typed) => parseDate(typed)?.match(/^\d.*/)?.[0], "a date, such as 3/5/2026");

function figureFrom(typed: string, least: number, most: number) {
  const figure = parseFigure(typed);
  return figure && Number(figure) >= least && Number(figure) <= most ? figure : undefined;
}

export const quantity = (name: string) =>
  parsed(name, (typed) => figureFrom(typed, 0, MAX_USAGE), "a number from 0 to 1,000,000,000");

export const positive = (name: string) =>
  parsed(name, (typed) => figureFrom(typed, Number.MIN_VALUE, MAX_USAGE), "a number above 0");

export const whole = (name: string, least: number, most: number) =>
  parsed(
    name,
    (typed) => figureFrom(typed, least, most)?.match(/^\d+$/)?.map(Number)[0],
    `a whole number from ${least} to ${most.toLocaleString("en-US")}`,
  );

export const percent = (name: string, most: number) =>
  parsed(
    name,
    (typed) => figureFrom(typed.replace(/\s*%$/, ""), 0, most),
    `a percentage from 0 to ${most}`,
  );

export const centsOrZero = (name: string) =>
  parsed(name, parseMoney, "dollars and cents, such as 25.00").refine(
    (amount) => amount >= 0,
    `Make ${name} $0.00 or more.`,
  );

export const cents = (name: string) =>
  parsed(name, parseMoney, "dollars and cents, such as 25.00").refine(
    (amount) => amount > 0,
    `Make ${name} more than $0.00.`,
  );

export const choice = <const T extends string>(name: string, values: readonly T[]) =>
  z.enum(values, `Choose ${name}.`);

export const checkbox = z
  .string()
  .optional()
  .transform((value) => value === "yes");

/** A hidden field. Whether the record is this utility's is for the query to decide. */
export const id = z.coerce.number().int().positive();

/** The fields of `MeterFields`. */
export const meter = ({ version }: Office) => ({
  serial: optional(text("the meter's serial")),
  size: choice("a meter size", version.meter_sizes),
  dials: optional(whole("the dials", 1, MOST_DIALS)),
  multiplier: positive("the multiplier"),
});

/** Figures for the meters other than the lead, each named for its position, such as `reading.2`. */
export const byMeter = (prefix: string, name: string) =>
  z.looseObject({}).transform((typed, context) => {
    const figures: Record<number, Figure> = {};
    for (const [key, text] of Object.entries(typed)) {
      const [, start, position] = /^(\w+)\.(\d+)$/.exec(key) ?? [];
      if (start !== prefix) continue;
      const { data, error } = optional(quantity(name)).safeParse(text);
      for (const { message } of error?.issues ?? [])
        context.addIssue({ code: "custom", path: [key], message });
      if (data !== undefined) figures[Number(position)] = data;
    }
    return figures;
  });

/** The fields of `ReadingFields`. Which of them an account needs is for the operation to say. */
export const readings = z
  .object({ reading: optional(quantity("the reading")) })
  .and(byMeter("reading", "the reading").transform((otherReadings) => ({ otherReadings })));

/** Which of a location's meters is meant. The lead, if it is left out. */
export const position = optional(whole("the meter", 0, 1000));

export const meterUse = optional(choice("what the meter is for", METER_USES));

/** The fields of `LeakFields`. */
export const leak = {
  normalUsage: quantity("the normal use"),
  percent: whole("the percent forgiven", 1, 100),
  meterUse,
  isException: checkbox,
};

export const email = (name: string) =>
  text(name).pipe(
    z.email({ error: `Enter ${name} as name@example.com.`, pattern: z.regexes.unicodeEmail }),
  );

/** A day that has come, in the utility's own time zone. */
export const pastDate = ({ today }: Office, name: string) =>
  date(name).refine((day) => day <= today, `Enter today or an earlier day for ${name}.`);

/** A hidden field, new each time a form is shown, so that sending it twice posts once. */
export const key = z.string().regex(/^[\w-]{32}$/, "This page is out of date. Reload it.");

/** The answer to an "are you sure?", which the form sends back by itself. */
export const confirmed = z.string().max(100).optional();

/** The fields of `PaymentFields`. */
export const payment = (office: Office) =>
  z.object({
    cents: cents("the amount"),
    reference: optional(text("the reference")),
    tenderedCents: optional(cents("the cash handed over")),
    method: choice("a form of payment", counterMethods(office)),
    date: pastDate(office, "the day received"),
    key,
    confirmed,
  });

/** A time of day, as `20:00`. */
export const time = (name: string) =>
  text(name).pipe(z.iso.time({ precision: -1, error: `Enter ${name} as a time, such as 20:00.` }));

/** A date and time on the utility's own clocks. */
export const moment = ({ utility }: Office, name: string) =>
  text(name).transform((typed, context) => {
    const [, day = "", time = ""] =
      /^(\S+?)[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:\d\d)?$/.exec(typed) ?? [];
    const date = parseDate(day);
    const zone = utility.tariff.time_zone;
    const instant = date && date !== "ambiguous" ? instantAt(date, time, zone) : undefined;
    if (instant && localTime(instant, zone) === time) return instant;
    context.addIssue(
      instant
        ? `The clocks went forward that night, so there was no ${time}.`
        : `Enter ${name} as a real date and time.`,
    );
    return z.NEVER;
  });

/** The fields of `NewUtilityFields`. */
export const newUtility = z
  .object({
    utilityName: text("its name"),
    slug: text("its address").toLowerCase(),
    from: text("where to start"),
  })
  .transform(({ utilityName, ...rest }) => ({ name: utilityName, ...rest }));

/** A length as a ruler gives it: `4.25`, `4 1/4` or `-1/8`. */
function parseInches(typed: string): number {
  const parts = /^([-−])?(?=[\d.])(?:(\d*\.?\d+)(?:[ -]+|$))?(?:(\d+)\/([1-9]\d*))?$/.exec(
    typed.replace(/\s*("|in\.?|inches)$/, ""),
  );
  if (!parts) return NaN;
  const [, minus, whole = 0, over = 0, under = 1] = parts;
  return (minus ? -1 : 1) * (Number(whole) + Number(over) / Number(under));
}

export const inches = (name: string, least: number, most: number) =>
  parsed(
    name,
    (typed) => [parseInches(typed)].find((length) => length >= least && length <= most),
    `inches from ${least} to ${most}, such as 4.25 or 4 1/4`,
  );
