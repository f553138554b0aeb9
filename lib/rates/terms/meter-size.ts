import { Decimal } from "@/lib/core/numbers";

const EIGHTHS = ["", "1/8", "1/4", "3/8", "1/2", "5/8", "3/4", "7/8"];
const INCH_MARK = /["'”″’]+|inch(es)?|in\b\.?|in(?=x)|pulgadas?/g;
const METER_TYPE = /\b(multi|cmpd|compound|meter)\b/g;

function inchesIn(text: string): number | undefined {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  // A numerator is one digit, so the `11/2` that a scanner makes of 1½ reads properly too.
  const fraction = /^(\d*?)[\s_+|-]*([1357])\s*\/\s*([248])$/.exec(text);
  if (!fraction) return undefined;
  const [whole = 0, numerator = 0, denominator = 1] = fraction.slice(1).map(Number);
  return numerator < denominator ? whole + numerator / denominator : undefined;
}

/**
 * The standard spelling (`5/8`, `1`, `1-1/2`) of a meter size however it was typed. In
 * `5/8" x 3/4"` the first figure is the meter and the second only its couplings.
 */
export function parseMeterSize(typed: string): string | undefined {
  if (/^(5\/8|3\/4|1-1\/2|[1-4])$/.test(typed)) return typed;
  const [meter = ""] = typed
    .replace(/[¼-¾⅛-⅞]/g, (fraction) => ` ${fraction.normalize("NFKD").replace("⁄", "/")}`)
    .toLowerCase()
    .replace(INCH_MARK, " ")
    .replace(METER_TYPE, " ")
    .split(/[x×]|\bby\b/);
  const inches = inchesIn(meter.trim().replace(/-$/, "").trim());
  if (!inches || !Number.isInteger(inches * 8)) return undefined;
  return [Math.floor(inches) || "", EIGHTHS[(inches * 8) % 8]].filter(Boolean).join("-");
}

/** The diameter of a size in its standard spelling. Eighths are exact in binary. */
export function diameterOf(size: string): Decimal {
  return new Decimal(inchesIn(size) ?? 0);
}

export function bySize(a: string, b: string): number {
  return diameterOf(a).comparedTo(diameterOf(b));
}
