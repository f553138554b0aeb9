import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { apportion } from "@/lib/rates/quotes/fee-limits";
import { type Heading, headingOf } from "@/lib/rates/subtotals";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { Line } from "@/lib/rates/terms/line";

// Which of a bill's services a part payment settles. It follows from the bill and its tariff, so it never changes.

/** A service's own charges, or its tax or donations. */
export interface BillPart {
  heading: Heading;
  owedTo?: "tax" | "donation";
  cents: number;
}

type Rules = Pick<Policies, "part_payments" | "shutoff_for">;

export const isSamePart = (a: Omit<BillPart, "cents">, b: Omit<BillPart, "cents">) =>
  a.heading === b.heading && a.owedTo === b.owedTo;

export function addPart(parts: BillPart[], part: BillPart): void {
  const known = parts.find((other) => isSamePart(other, part));
  if (known) known.cents += part.cents;
  else parts.push(part);
}

export function splitIntoParts(
  lines: readonly Pick<Line, "service" | "role" | "cents">[],
): BillPart[] {
  const parts: BillPart[] = [];
  for (const line of lines) {
    const { role, cents } = line;
    const owedTo = role === "tax" || role === "donation" ? role : undefined;
    addPart(parts, { heading: headingOf(line), owedTo, cents });
  }
  return parts;
}

/** A donation never can. Fees that name no service, such as the state's, go with the water. */
export function mayLeadToShutoff(
  { shutoff_for: policy }: Rules,
  { heading, owedTo }: BillPart,
): boolean {
  return (
    owedTo !== "donation" && (!policy || heading === "fees" || policy.services.includes(heading))
  );
}

/** Lower ranks are settled first, and parts of one rank in proportion. Donations are always last. */
function rankOf(rules: Rules, part: BillPart): number {
  const order = rules.part_payments?.order;
  if (part.owedTo === "donation") return Infinity;
  if (!order) return (mayLeadToShutoff(rules, part) ? 0 : 2) + (part.owedTo === "tax" ? 1 : 0);
  const at = order.findIndex(
    (service) => service === (part.heading === "fees" ? "water" : part.heading),
  );
  return at < 0 ? order.length : at;
}

/** What is left of each part when this much of the bill is unpaid. */
export function unpaidParts(
  rules: Rules,
  parts: readonly BillPart[],
  unpaidCents: number,
): BillPart[] {
  const owed = parts.filter(({ cents }) => cents > 0);
  const lastFirst = [...new Set(owed.map((part) => rankOf(rules, part)))].sort((a, b) => b - a);
  let left = unpaidCents;
  return lastFirst.flatMap((rank) => {
    const ranked = owed.filter((part) => rankOf(rules, part) === rank);
    const cents = Math.min(left, sumCents(ranked));
    left -= cents;
    const shares = apportion(
      cents,
      ranked.map((part) => String(part.cents)),
    );
    return ranked
      .map((part, at) => ({ ...part, cents: mustExist(shares[at]) }))
      .filter(({ cents }) => cents > 0);
  });
}

/** The parts that will not be cut off for: those that cannot be, and that the order settles after all that can. */
export function sparedFromShutoff(rules: Rules, parts: readonly BillPart[]): number {
  const lastThatCan = Math.max(
    -1,
    ...parts.filter((part) => mayLeadToShutoff(rules, part)).map((part) => rankOf(rules, part)),
  );
  return sumCents(
    parts.filter((part) => !mayLeadToShutoff(rules, part) && rankOf(rules, part) >= lastThatCan),
  );
}
