// The fees for work on an account that is already open.
import type { Version } from "@/lib/rates/tariff/schema";
import type { Attributes } from "@/lib/rates/terms/attributes";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import { chargeableFees, limitOf } from "./fee-limits";
import { itemFor, type QuoteItem } from "./quote-item";

/** The first of these kinds of fee that the tariff charges this account. */
export function serviceFee(
  version: Version,
  attributes: Attributes,
  ...kinds: FeeKind[]
): QuoteItem | undefined {
  const fees = chargeableFees(version, attributes);
  const [fee] = kinds.flatMap((kind) => fees.filter((fee) => fee.kind === kind));
  return fee && itemFor(version, fee, { answers: attributes, figures: {} });
}

/**
 * Turning service back on after the customer asked for it off. The seasonal fee takes the place of
 * the ordinary one from the first whole month away until its time to return runs out.
 */
export function restartFee(
  version: Version,
  attributes: Attributes,
  monthsAway: number,
): QuoteItem | undefined {
  const seasonal = version.fees.find((fee) => fee.basis === "minimum_per_month_away");
  if (!seasonal || monthsAway < 1 || monthsAway > seasonal.return_within_months) {
    return serviceFee(version, attributes, "reconnect_requested", "reconnect");
  }
  const months = Math.min(monthsAway, seasonal.most_months);
  const { exactly: cents = 0 } = limitOf(version, seasonal, { attributes, monthsAway });
  return {
    ...itemFor(version, seasonal, { answers: attributes, figures: {} }),
    basis: "fixed",
    cents,
    working: { kind: "months_away", months, monthlyCents: cents / months },
  };
}
