// Puts a priced line into words. Nothing here does arithmetic on money.
import { Decimal, type Figure } from "@/lib/core/numbers";
import { isBlock, type Line } from "@/lib/rates/terms/line";
import type { Words } from "./words";

type Named = Pick<Line, "role"> & Partial<Pick<Line, "label" | "service">>;

export function chargeName(words: Words, { role, label, service }: Named): string {
  if (label) return words.local(label);
  if (role === "gallonage") return words.t(`choice.services.${service ?? "water"}`);
  return words.t(`line.${role}`, { service: service ?? "water" });
}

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
  return words.t("line.withPercent", { name, percent: words.number(line.price) });
}

function wholeSum(words: Words, line: Line): string {
  const { t, number } = words;
  const [quantity, price] = [number(line.quantity), words.price(line.price)];
  switch (line.kind) {
    case "fixed":
      return line.days === null ? t("line.sum.month") : price;
    case "included":
      return t("line.sum.included", { quantity });
    case "percent":
      return t("line.sum.percent", {
        percent: number(line.price),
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
  const sum = wholeSum(words, line);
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
