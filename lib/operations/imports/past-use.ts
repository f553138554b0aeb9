import { and, eq, gt, lt, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { pastUse } from "@/db/schema";
import { addMonths, later, onDayOfMonth, wholeMonthsBetween } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import { monthOf, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { parseDate, parseMonth } from "@/lib/platform/tables/dates";
import type { Field } from "@/lib/platform/tables/mapping";
import { refuseOtherUnit, UNIT_FIELD } from "@/lib/platform/tables/units";
import type { AccountRef } from "@/lib/records/accounts/find";
import { accountFinder } from "./account-finder";
import { ACCOUNT_FIELD, type Importer, type Step } from "./importer";

const insertUse = inserter(pastUse);

const endingBetween = prepared((db) =>
  db
    .select()
    .from(pastUse)
    .where(
      and(
        eq(pastUse.accountId, sql.placeholder("accountId")),
        gt(pastUse.end, sql.placeholder("start")),
        lt(pastUse.start, sql.placeholder("end")),
      ),
    )
    .prepare(),
);

const MONTH_NAMES = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}$/i;

/** A column that holds one period's use, and the day or month that heads it. */
interface PeriodField extends Field {
  end?: IsoDate;
  month?: IsoDate;
  /** Its heading gave no year, so `month` has any. */
  isYearless?: boolean;
}

function periodFields(headers: readonly string[]): PeriodField[] {
  const found = headers.flatMap((heading): PeriodField[] => {
    const text = heading
      .replace(/\b(usage|use|gallons|gal|consumption|cons)\b|[()]/gi, "")
      .replace(/^(usage|use)_/i, "")
      .trim();
    const isYearless = MONTH_NAMES.test(text);
    const month = parseMonth(isYearless ? `${text} 2000` : text);
    const end = month
      ? undefined
      : /\D/.test(text)
        ? parseDate(text)?.match(/^\d.*/)?.[0]
        : undefined;
    return month || end
      ? [
          {
            name: `use_${month ?? end}`,
            label: `Use for ${text}`,
            aliases: [heading],
            kind: "volume",
            month,
            end,
            isYearless,
          },
        ]
      : [];
  });
  // A spreadsheet stores the heading Jul-26 as the first of July.
  const areMonths = found.every(({ end }) => end?.endsWith("-01"));
  return areMonths ? found.map(({ end, ...field }) => ({ ...field, month: end })) : found;
}

/**
 * A month's use ends on the account's day for reads, in that month or early in the next. Where the
 * latest month would then end after the account's last read, the months are those of the reads.
 */
function endOf(
  { end, month = "", isYearless }: PeriodField,
  latest: IsoDate,
  lastRead: IsoDate,
): IsoDate {
  if (end) return end;
  const monthsTo = (day: IsoDate) => wholeMonthsBetween(monthOf(day), monthOf(lastRead));
  if (isYearless) return addMonths(lastRead, -(monthsTo(month) % 12));
  const isReadNextMonth = Number(lastRead.slice(8)) <= 15 && latest < monthOf(lastRead);
  return onDayOfMonth(addMonths(month, isReadNextMonth ? 1 : 0), Number(lastRead.slice(8)));
}

function stepFor(
  office: Office,
  account: AccountRef,
  use: { start?: IsoDate; end: IsoDate; usage: Figure },
  fields: { end: string; usage: string },
): Step {
  const { end, usage, start = addMonths(end, -1) } = use;
  if (start >= end) throw new Refusal("The period must end after it starts.", fields.end);
  if (end > account.openedOn)
    throw new Refusal(
      `Use after ${english.date(account.openedOn)} comes from this account's reads.`,
      fields.end,
    );

  const row = { accountId: account.id, start, end, usage };
  // A start that was only assumed may run a few days into the month before.
  const known = endingBetween(office.db)
    .all(row)
    .find((other) => use.start || other.end === end);
  if (known && (known.end !== end || known.usage !== usage)) {
    const what = `${inUnits(office.utility.tariff, known.usage)} for ${english.period(known)}`;
    throw new Refusal(`Account ${account.number} already has ${what}.`, fields.usage);
  }
  return {
    claims: [
      { key: `${account.id} ${end}`, value: usage, about: "the account's use in that period" },
    ],
    write: known ? undefined : () => insertUse(office.db, row),
  };
}

function wideStep(office: Office, cells: Cells, account: AccountRef, periods: PeriodField[]): Step {
  const latest = periods.map(({ month = "" }) => month).reduce(later);
  const steps = periods.flatMap((period) => {
    const usage = cells.maybe(period.name, cells.quantity);
    if (usage === undefined) return [];
    const year =
      period.isYearless && cells.maybe("year", (field) => cells.whole(field, 1950, 2199));
    const end = year
      ? onDayOfMonth(`${year}${period.month?.slice(4)}`, Number(account.openedOn.slice(8)))
      : endOf(period, latest, account.openedOn);
    return stepFor(office, account, { end, usage }, { end: period.name, usage: period.name });
  });
  const writes = steps.flatMap(({ write }) => write ?? []);
  return {
    claims: steps.flatMap(({ claims }) => claims),
    write: writes.length > 0 ? () => writes.forEach((write) => write()) : undefined,
    remarks: latest
      ? ["Accounts whose months are taken to end on the same day of the month as their last read"]
      : [],
  };
}

export const pastUseImporter: Importer = {
  title: "Past use",
  description:
    "Months that your old system billed, for charts, winter averages and high-use checks. Give a row or a column for each month.",
  fields(_office, headers = []) {
    const periods = periodFields(headers);
    const unless = periods.map(({ name }) => name);
    return [
      ACCOUNT_FIELD,
      {
        name: "period_start",
        label: "Period start",
        aliases: ["start", "start date", "from"],
        kind: "date",
      },
      {
        name: "period_end",
        label: "Period end",
        aliases: ["end", "end date", "to", "read date", "date", "month"],
        kind: "date",
        required: true,
        unless,
      },
      {
        name: "usage",
        label: "Gallons",
        aliases: ["use", "consumption", "gallons used", "usage ccf", "usage kgal"],
        kind: "volume",
        required: true,
        unless,
      },
      UNIT_FIELD,
      ...(periods.some(({ isYearless }) => isYearless)
        ? [{ name: "year", label: "Year", aliases: ["yr"] }]
        : []),
      ...periods,
    ];
  },

  begin(office, { mapping, headers }) {
    const findAccount = accountFinder(office);
    const periods = periodFields(headers).filter(({ name }) => name in mapping.columns);
    return (cells) => {
      const account = findAccount(cells);
      refuseOtherUnit(cells, office.utility.tariff.unit);
      if (periods.length > 0) return wideStep(office, cells, account, periods);
      // With no row to say which is the latest, a month is that of the read.
      const month = parseMonth(cells.text("period_end"));
      const end = month
        ? onDayOfMonth(month, Number(account.openedOn.slice(8)))
        : cells.date("period_end");
      const use = {
        start: cells.maybe("period_start", cells.date),
        end,
        usage: cells.quantity("usage"),
      };
      return stepFor(office, account, use, { end: "period_end", usage: "usage" });
    };
  },
};
