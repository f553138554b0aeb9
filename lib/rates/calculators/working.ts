// How a calculator rounds and prints the figures in its working.
import { Decimal, type Figure } from "@/lib/core/numbers";

export const cents = (value: Decimal) => value.toDecimalPlaces(2);
export const show = (value: Decimal | Figure) =>
  new Decimal(value).toNumber().toLocaleString("en-US", { maximumFractionDigits: 6 });
export const usd = (value: Decimal | Figure) =>
  new Decimal(value)
    .toNumber()
    .toLocaleString("en-US", { style: "currency", currency: "USD", maximumFractionDigits: 6 });
