import { Decimal } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import type { Statement } from "@/lib/operations/billing/statement";
import type { Words } from "@/lib/platform/i18n/words";
import { daysInFullPeriod } from "@/lib/rates/terms/units";

/** A sentence for each thing that made this bill other than an ordinary month. */
export function billNotes(words: Words, { bill, lines, tariff }: Statement): string[] {
  const { t, number } = words;
  const { spread, sewer, offSchedule, meters, byDays, sizes, outages = [] } = bill.facts;
  const moment = (time: number) => words.moment(new Date(time), tariff.time_zone);
  const days = daysBetween(bill.start, bill.end);
  return [
    bill.replacesId !== null && t("bill.notes.replaces"),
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
      t("bill.notes.prorated", { days }),
    offSchedule && t("bill.notes.offSchedule", offSchedule),
    ...outages.map(({ from, to }) =>
      t("bill.notes.outage", { from: moment(from), to: moment(to) }),
    ),
    meters.length > 1 && t("bill.notes.swapped"),
    meters.some((meter) => meter.rolledOver) && t("bill.notes.rolledOver"),
    lines.some((line) => line.version !== lines[0]?.version) && t("bill.notes.split"),
    sewer &&
      t(`bill.notes.${sewer.basis}`, {
        gallons: number(sewer.monthly ?? sewer.usage),
        months: words.all(sewer.averaged.map(number)),
      }),
    sewer?.monthly && t("bill.notes.sewerShare", { gallons: number(sewer.usage), days }),
  ].filter((note) => typeof note === "string");
}

export const directionOf = (sign: number) => (sign > 0 ? "up" : sign < 0 ? "down" : "same");

export function changeSinceLastMonth(
  words: Words,
  { bill, previous }: Statement,
): string | undefined {
  if (!previous) return undefined;
  const more = new Decimal(bill.usage).minus(previous.usage);
  const cents = bill.cents - previous.cents;
  return words.t("bill.costChange", {
    use: words.t("bill.useChange", {
      direction: directionOf(more.comparedTo(0)),
      gallons: words.number(more.abs().toFixed()),
    }),
    direction: directionOf(cents),
    amount: words.money(Math.abs(cents)),
  });
}
