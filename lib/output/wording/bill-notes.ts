import type { Spread } from "@/db/schema";
import { Decimal } from "@/lib/core/numbers";
import { daysBetween, firstOfMonth } from "@/lib/core/period";
import { pricingOf } from "@/lib/operations/billing/propose";
import type { Statement } from "@/lib/operations/billing/statement";
import { pricedVolume } from "@/lib/operations/billing/statement";
import { meterLabel } from "@/lib/platform/i18n/choices";
import type { Words } from "@/lib/platform/i18n/words";
import { winterFor, type SewerVolume } from "@/lib/rates/charges/winter-average";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import { volumeOn } from "@/lib/rates/terms/use";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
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
  const note = words.t(`bill.notes.${sewer.basis}`, {
    cap: sewer.isCap ? "yes" : "no",
    lowest: rule?.drop_lowest ?? 0,
    gallons: words.number(sewer.monthly ?? sewer.usage),
    months: words.all(months.map((month) => words.monthAndYear(firstOfMonth(month)))),
    dropped: rule?.drop_highest ?? 0,
    uses: words.all(sewer.averaged.map(words.number)),
  });
  const step = sewer.basis === "winter_average" && rule?.round_down_to;
  return step ? `${note} ${words.t("line.roundedDown", { step: words.number(step) })}` : note;
}

const spreadInWords = ({ number, period }: Words, spread: Spread) => ({
  gallons: number(spread.usage),
  period: period(spread),
  bills: spread.bills,
});

/** What was estimated, shared out or kept off sewer. Of several meters, each is named. */
function meterNotes(words: Words, { bill, lines }: Statement) {
  const { t } = words;
  const { byMeter, spread } = bill.facts;
  if (!byMeter)
    return [
      bill.basis === "estimated" && t("bill.notes.estimated"),
      spread && t("bill.notes.spread", spreadInWords(words, spread)),
    ];
  const hasSewer = lines.some(({ service }) => service === "sewer");
  const spared = (use: MeterUse, key: "deducted" | "irrigated") => {
    const volume = volumeOn(pricingOf(bill), use);
    return (
      hasSewer &&
      volume.gt(0) &&
      t(`bill.notes.${key}`, { gallons: words.number(volume.toFixed()) })
    );
  };
  return [
    ...byMeter.flatMap((own) => {
      const meter = meterLabel(words, own);
      return [
        own.isEstimated && t("bill.notes.meterEstimated", { meter }),
        own.spread && t("bill.notes.meterSpread", { meter, ...spreadInWords(words, own.spread) }),
      ];
    }),
    spared("irrigation", "irrigated"),
    spared("deduct", "deducted"),
  ];
}

/** Whether any position had two meters in the period. */
export const wasSwapped = ({ facts: { meters } }: Bill) =>
  new Set(meters.map(({ position }) => position)).size < meters.length;

/** A sentence for each thing that made this bill other than an ordinary month. */
export function billNotes(words: Words, statement: Statement): string[] {
  const { bill, lines, tariff, replaced } = statement;
  const { t, number } = words;
  const { sewer, offSchedule, meters, byDays, sizes, stretches, outages = [] } = bill.facts;
  const moment = (time: number) => words.moment(new Date(time), tariff.time_zone);
  const days = daysBetween(bill.start, bill.end);
  const reason = bill.reason && t("bill.notes.reason", { reason: bill.reason });
  return [
    replaced && correctionNote(words, bill, replaced),
    ...(replaced
      ? [reason, ...meterNotes(words, statement)]
      : [...meterNotes(words, statement), reason]),
    byDays &&
      days !== daysInFullPeriod(words.measures) &&
      t("bill.notes.byDays", { days, ofDays: daysInFullPeriod(words.measures) }),
    sizes && t("bill.notes.sizes"),
    stretches && t("bill.notes.stretches"),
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
    wasSwapped(bill) && t("bill.notes.swapped"),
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
  const change = { direction: directionOf(cents), amount: words.money(Math.abs(cents)) };
  if (bill.facts.unmetered || previous.facts.unmetered) return words.t("bill.costOnly", change);
  return words.t(
    pricedVolume(statement) === bill.usage ? "bill.costChange" : "bill.costChangeSewer",
    {
      use: usageSinceLastMonth(words, bill, previous),
      ...change,
    },
  );
}
