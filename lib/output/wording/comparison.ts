import { Decimal, sumCents } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import type { Comparison } from "@/lib/operations/billing/comparison";
import { pricingOf } from "@/lib/operations/billing/propose";
import { lineName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Part } from "@/lib/rates/difference";
import { drained, sewerVolumeOf } from "@/lib/rates/terms/use";
import type { Bill } from "@/lib/records/bills/bills";
import { directionOf, wasSwapped } from "./bill-notes";

export const signedMoney = ({ money }: Words, cents: number) =>
  cents > 0 ? `+${money(cents)}` : money(cents);

export function partName(words: Words, part: Part): { name: string; detail?: string } {
  if (part.cause === "use") {
    const change = {
      direction: part.quantity.startsWith("-") ? "down" : "up",
      gallons: words.number(part.quantity.replace("-", "")),
    };
    return { name: lineName(words, part.line), detail: words.t("why.quantity", change) };
  }
  return { name: "line" in part ? lineName(words, part.line) : words.t(`why.parts.${part.cause}`) };
}

/** How much the bill changed, and the cause that did most of it. */
export function comparisonSentence(
  words: Words,
  { against, earlier, bill, parts }: Comparison,
): string {
  const { t } = words;
  const cents = bill.cents - earlier.cents;
  const headline = t("why.headline", {
    against,
    direction: directionOf(cents),
    amount: words.money(Math.abs(cents)),
  });
  const weightOf = (cause: Part["cause"]) =>
    Math.sign(cents) * sumCents(parts.filter((part) => part.cause === cause));
  const causes = [...new Set(parts.map(({ cause }) => cause))].filter(
    (cause) => weightOf(cause) > 0,
  );
  const [main] = causes.sort((a, b) => weightOf(b) - weightOf(a));
  if (!main)
    return bill.facts.sewer?.basis === "winter_average" &&
      !bill.facts.sewer.isCap &&
      bill.usage !== earlier.usage
      ? `${headline} ${t("why.sewerSteady")}`
      : headline;

  const volumeOf = (priced: Bill) => sewerVolumeOf(pricingOf(priced));
  const more = volumeOf(bill).minus(volumeOf(earlier));
  const isAveraged = [bill, earlier].some((each) => !volumeOf(each).eq(drained(pricingOf(each))));
  const values = {
    direction: directionOf(more.comparedTo(0)),
    gallons: words.number(more.abs().toFixed()),
  };
  const isSewerAlone =
    isAveraged && parts.every((part) => part.cause !== "use" || part.line.service === "sewer");
  const used = new Decimal(bill.usage).minus(earlier.usage);
  // With several meters, use can move to a dearer one while the total falls.
  const isShifted =
    (bill.facts.byMeter ?? earlier.facts.byMeter) && used.comparedTo(0) !== Math.sign(cents);
  const reason =
    main !== "use"
      ? t(`why.because.${main}`)
      : isSewerAlone
        ? t("why.because.sewer", values)
        : isShifted
          ? t("why.because.meters")
          : t(bill.basis === "estimated" ? "why.because.estimate" : "why.because.use", {
              direction: directionOf(used.comparedTo(0)),
              gallons: words.number(used.abs().toFixed()),
            });
  return `${headline} ${reason}`;
}

/** Fewer days than this between two periods' lengths is only the calendar. */
const NOTABLE_DAYS = 3;

/** What played a part without being a line of its own. */
export function comparisonNotes({ t }: Words, { earlier, bill }: Comparison): string[] {
  const [days, daysThen] = [
    daysBetween(bill.start, bill.end),
    daysBetween(earlier.start, earlier.end),
  ];
  const isNewMeter =
    wasSwapped(bill) ||
    bill.facts.meters.some(({ position, serial }) => {
      const then = earlier.facts.meters.find((meter) => meter.position === position);
      return then && then.serial !== serial;
    });
  return [
    Math.abs(days - daysThen) >= NOTABLE_DAYS &&
      t("why.days", { days, daysThen, direction: directionOf(days - daysThen) }),
    bill.basis !== "read" && t("why.estimate", { which: "this" }),
    earlier.basis !== "read" && t("why.estimate", { which: "that" }),
    isNewMeter && t("why.newMeter"),
  ].filter((note) => typeof note === "string");
}
