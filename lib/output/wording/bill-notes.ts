import { Decimal } from "@/lib/core/numbers";
import { daysBetween, firstOfMonth } from "@/lib/core/period";
import type { Statement } from "@/lib/operations/billing/statement";
import { pricedVolume } from "@/lib/operations/billing/statement";
import type { Words } from "@/lib/platform/i18n/words";
import { winterFor, type SewerVolume } from "@/lib/rates/charges/winter-average";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import type { Bill } from "@/lib/records/bills/bills";

function correctionNote({ t, money, number, date }: Words, bill: Bill, replaced: Bill): string {
  const charges = t("bill.notes.replaces", {
    date: date(replaced.issueDate),
    was: money(replaced.cents),
    now: money(bill.cents),
  });
  return replaced.usage === bill.usage
    ? charges
    : `${charges} ${t("bill.notes.replacesUse", { was: number(replaced.usage), now: number(bill.usage) })}`;
}

function sewerNote(words: Words, { bill, version }: Statement, sewer: SewerVolume): string {
  const rule = version.winter_average;
  const months = rule ? winterFor(rule, bill.end).months.toSorted((a, b) => a - b) : [];
  return words.t(`bill.notes.${sewer.basis}`, {
    gallons: words.number(sewer.monthly ?? sewer.usage),
    months: words.all(months.map((month) => words.monthAndYear(firstOfMonth(month)))),
    dropped: rule?.drop_highest ?? 0,
    uses: words.all(sewer.averaged.map(words.number)),
  });
}

/** A sentence for each thing that made this bill other than an ordinary month. */
export function billNotes(words: Words, statement: Statement): string[] {
  const { bill, lines, tariff, replaced } = statement;
  const { t, number } = words;
  const { spread, sewer, offSchedule, meters, byDays, sizes, outages = [] } = bill.facts;
  const moment = (time: number) => words.moment(new Date(time), tariff.time_zone);
  const days = daysBetween(bill.start, bill.end);
  return [
    replaced && correctionNote(words, bill, replaced),
    bill.reason && t("bill.notes.reason", { reason: bill.reason }),
    bill.basis === "estimated" && t("bill.notes.estimated"),
    spread &&
      t("bill.notes.spread", {
        gallons: number(spread.usage),
        period: words.period(spread),
        bills: spread.bills,
      }),
    byDays &&
      days !== daysInFullPeriod(words.measures) &&
      t("bill.notes.byDays", { days, ofDays: daysInFullPeriod(words.measures) }),
    sizes && t("bill.notes.sizes"),
    !byDays &&
      bill.prorated &&
      days < daysInFullPeriod(words.measures) &&
      t("bill.notes.prorated", {
        days,
        isFinal: statement.position.closedOn === bill.end ? "yes" : "no",
      }),
    offSchedule && t("bill.notes.offSchedule", offSchedule),
    ...outages.map(({ from, to }) =>
      t("bill.notes.outage", { from: moment(from), to: moment(to) }),
    ),
    meters.length > 1 && t("bill.notes.swapped"),
    meters.some((meter) => meter.rolledOver) && t("bill.notes.rolledOver"),
    lines.some((line) => line.version !== lines[0]?.version) && t("bill.notes.split"),
    sewer && sewerNote(words, statement, sewer),
    sewer?.monthly && t("bill.notes.sewerShare", { gallons: number(sewer.usage), days }),
  ].filter((note) => typeof note === "string");
}

export const directionOf = (sign: number) => (sign > 0 ? "up" : sign < 0 ? "down" : "same");

export function leakNote({ t, number }: Words, { leak }: Statement): string | undefined {
  return leak && t("bill.leak.paper", { now: number(leak.now), usual: number(leak.usual) });
}

/** An estimate is never stated as fact, nor compared with. */
function usageSinceLastMonth({ t, number }: Words, bill: Bill, previous: Bill): string {
  if (bill.basis === "estimated") return t("bill.estimatedUse", { gallons: number(bill.usage) });
  if (previous.basis === "estimated")
    return t("bill.afterEstimate", { gallons: number(bill.usage) });
  const more = new Decimal(bill.usage).minus(previous.usage);
  return t("bill.useChange", {
    direction: directionOf(more.comparedTo(0)),
    gallons: number(more.abs().toFixed()),
  });
}

export function changeSinceLastMonth(words: Words, statement: Statement): string | undefined {
  const { bill, previous } = statement;
  if (!previous) return undefined;
  const cents = bill.cents - previous.cents;
  return words.t(
    pricedVolume(statement) === bill.usage ? "bill.costChange" : "bill.costChangeSewer",
    {
      use: usageSinceLastMonth(words, bill, previous),
      direction: directionOf(cents),
      amount: words.money(Math.abs(cents)),
    },
  );
}
