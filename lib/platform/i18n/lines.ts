// Puts a priced line into words. Nothing here does arithmetic on money.
import { Decimal, type Figure } from "@/lib/core/numbers";
import { soleMeterUse } from "@/lib/rates/kinds/volume";
import type { Heading } from "@/lib/rates/subtotals";
import { isBlock, type Line } from "@/lib/rates/terms/line";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import type { Words } from "./words";

type Named = Pick<Line, "role"> &
  Partial<Pick<Line, "label" | "service" | "meterUse">> & { meters?: readonly MeterUse[] };

/** The plain name of a line, or of the charge that it comes from. */
export function chargeName(words: Words, named: Named): string {
  const { role, label, service } = named;
  const meterUse = named.meterUse ?? soleMeterUse(named);
  if (label) return words.local(label);
  if (role === "gallonage" && meterUse === "irrigation") return words.t("line.irrigation");
  if (meterUse && (role === "minimum" || role === "gallonage"))
    return words.t(`choice.meters.${meterUse}`);
  if (role === "gallonage") return words.t(`choice.services.${service ?? "water"}`);
  return words.t(`line.${role}`, { service: service ?? "water" });
}

export const headingName = ({ t }: Words, heading: Heading) => t(`choice.services.${heading}`);

/** A discount's name says that it is taken off, so its percent needs no sign. */
const unsigned = ({ role, price }: Line) => (role === "discount" ? price.replace("-", "") : price);

/** Whether a line is one amount, with nothing to multiply. */
export const isPlainAmount = ({ kind, quantity, per, days }: Line) =>
  kind === "fixed" && quantity === "1" && per === "1" && days === null;

export function rangeName({ t, number }: Words, above: Figure, upTo: Figure | null): string {
  const isFirst = Number(above) === 0;
  if (upTo === null)
    return t(isFirst ? "line.range.all" : "line.range.last", { above: number(above) });
  const from = number(new Decimal(above).floor().plus(1).toFixed());
  return t(isFirst ? "line.range.first" : "line.range.middle", { from, upTo: number(upTo) });
}

/** Such as "Water, 5,001 to 10,000 gallons" or "State fee (0.5%)". */
export function lineName(words: Words, line: Line): string {
  if (line.kind === "outage") return words.t("line.outage", { service: line.service ?? "water" });
  const name = chargeName(words, line);
  if (isBlock(line)) {
    return words.t("line.block", {
      service: name,
      range: rangeName(words, line.above ?? "0", line.upTo),
    });
  }
  if (line.kind !== "percent") return name;
  return words.t("line.withPercent", { name, percent: words.number(unsigned(line)) });
}

function wholeSum(words: Words, line: Line): string {
  const { t, number } = words;
  const [quantity, price] = [number(line.quantity), words.price(line.price).replace("-", "−")];
  switch (line.kind) {
    case "fixed":
      if (isPlainAmount(line)) return t("line.sum.month");
      if (line.per !== "1")
        return t("line.sum.itemsPer", { quantity, price, per: number(line.per) });
      return line.quantity === "1" ? price : t("line.sum.items", { quantity, price });
    case "included":
      return t("line.sum.included", { quantity });
    case "percent":
      return t(line.role === "discount" ? "line.sum.percentOff" : "line.sum.percent", {
        percent: number(unsigned(line)),
        base: words.price(line.quantity),
      });
    case "outage":
      return t("line.sum.outage", {
        price,
        hours: number(line.quantity.replace("-", "")),
        ofHours: number(line.per),
      });
    case "per_inch":
      return t("line.sum.inches", { quantity, price });
    default:
      return t(line.per === "1" ? "line.sum.each" : "line.sum.volume", {
        quantity,
        price,
        per: number(line.per),
      });
  }
}

/** The sum that a person can redo, such as "2,500 gal × $7.00 per 1,000". */
export function lineArithmetic(words: Words, line: Line): string {
  const whole = wholeSum(words, line);
  const sum = line.bound ? words.t(`line.sum.${line.bound}`, { sum: whole }) : whole;
  const { days, ofDays } = line;
  if (days === null || ofDays === null || line.kind === "included") return sum;
  return words.t("line.sum.days", { sum, days, ofDays });
}

/** A bare number gets its sign. The name of a rule or a plan stands as it is. */
export function sectionName(section: string): string {
  return /§|^\p{L}{3,} \p{L}/u.test(section) ? section : `§${section}`;
}

/** The term stays in English, as the tariff prints it. Given `words`, the section is in their language. */
export function citation(
  { term, section }: { term: string; section: string },
  words?: Words,
): string {
  const name = sectionName(section);
  return `${term}, ${words?.section(name) ?? name}`;
}
