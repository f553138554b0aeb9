import { Decimal, type Figure } from "@/lib/core/numbers";

/** A price in a message for staff, such as $1,200.00 or $0.0065. */
export const dollars = (figure: Figure | Decimal) =>
  `$${new Decimal(figure).toNumber().toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 4 })}`;
