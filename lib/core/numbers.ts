import DecimalJs from "decimal.js";

/** Forty digits: the largest use times any printed rate is still exact. */
export const Decimal = DecimalJs.clone({ precision: 40, rounding: DecimalJs.ROUND_HALF_UP });
export type Decimal = DecimalJs;

/** A decimal number as text, which is how rates and quantities are stored and passed around. */
export type Figure = string;

export const ZERO = new Decimal(0);

const constants = new Map<Figure, Decimal>();

/** A figure from a tariff, parsed once. Not for use or readings, which would fill the cache. */
export function constant(figure: Figure): Decimal {
  let value = constants.get(figure);
  // A formula can give each account a figure of its own.
  if (constants.size > 10_000) constants.clear();
  if (!value) constants.set(figure, (value = new Decimal(figure)));
  return value;
}

export function toCents(dollars: Decimal | Figure): number {
  return new Decimal(dollars).times(100).round().toNumber();
}

/** Cents as `1234.50`, the form of money in files and the API. */
export function toDollars(cents: number): Figure {
  const digits = String(Math.abs(cents)).padStart(3, "0");
  return `${cents < 0 ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

export function sumCents(items: readonly { cents: number }[]): number {
  return items.reduce((sum, item) => sum + item.cents, 0);
}

export function sumFigures(figures: readonly Figure[]): Decimal {
  return figures.reduce((sum, figure) => sum.plus(figure), ZERO);
}

const WHOLE = /^(0|[1-9]\d*)$/;
const US_NUMBER = /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, ]\d{3})+)(\.\d*)?$/;

/**
 * Reads a number as Americans type it: `12500`, `12,500`, `0015`, `12.5`. A comma that is not
 * between thousands (`12,5`) is refused, since it may be a decimal comma.
 */
export function parseFigure(typed: string): Figure | undefined {
  if (WHOLE.test(typed)) return typed;
  const text = typed.normalize("NFKC").trim().replace("−", "-");
  return US_NUMBER.test(text) ? new Decimal(text.replace(/[, +]/g, "")).toFixed() : undefined;
}
