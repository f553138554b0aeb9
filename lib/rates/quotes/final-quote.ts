// Turns a quote into the price that is charged, once staff have costed its open items.
import { Decimal, toDollars, type Figure } from "@/lib/core/numbers";
import type { Version } from "@/lib/rates/tariff/schema";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import { quoteConnection, quoteOf, type Quote } from "./quote";
import { itemFor, type QuoteItem, type QuoteRequest } from "./quote-item";

export interface Costs {
  /** By fee id. For an extension it is the cost of the whole line. */
  cents: Record<string, number | undefined>;
  /** What a main larger than the applicant needs adds to the line. The utility bears it. */
  oversizingCents?: number;
  /** How many applicants share the line equally. */
  sharedBy?: number;
  taxPercent?: Figure;
}

/** A cost that the tariff does not allow, or one that is missing. */
export class BadCost extends Unpriceable {
  readonly field: string;

  constructor(message: string, field: string) {
    super(message);
    this.field = field;
  }
}

export const costField = (feeId: string) => `cost.${feeId}`;

/** What an item comes to once its actual cost is known. */
export function actualCost(item: QuoteItem, cents: number | undefined, field: string): number {
  const { fee, basis, cents: cap } = item;
  if (basis === "fixed") return cap ?? 0;
  if (cents === undefined)
    throw new BadCost(`Enter the actual cost of the ${fee.term}, or 0.`, field);
  if (cap !== null && cents > cap) {
    throw new BadCost(`The ${fee.term} is at most $${toDollars(cap)} (§${fee.section}).`, field);
  }
  return cents;
}

const OPTIONAL_KINDS: FeeKind[] = ["unique_costs", "easement", "impact"];

/** Fees that an applicant's answers did not call for, but that the site visit may. */
export function optionalItems(version: Version, request: QuoteRequest): QuoteItem[] {
  const { kind, capacity_paid } = request.answers;
  const quoted = quoteConnection(version, request).items.map(({ fee }) => fee.id);
  return version.fees
    .filter((fee) => kind === "new_tap" && OPTIONAL_KINDS.includes(fee.kind))
    .filter((fee) => fee.basis === "at_cost" && !quoted.includes(fee.id))
    .filter((fee) => fee.kind !== "impact" || capacity_paid !== "yes")
    .map((fee) => itemFor(version, fee, request));
}

/** A fee that the applicant was unsure of is charged as the tariff prices it, or not at all. */
function decided(
  { fee }: QuoteItem,
  price: Pick<QuoteItem, "basis" | "cents">,
  costs: Costs,
): QuoteItem[] {
  const [cents, field] = [costs.cents[fee.id], costField(fee.id)];
  if (cents === 0) return [];
  if (price.basis === "fixed" && cents !== price.cents) {
    const amount = `$${toDollars(price.cents ?? 0)}`;
    throw new BadCost(`Enter ${amount} if the ${fee.term} applies, or 0 if it does not.`, field);
  }
  return [{ fee, ...price }];
}

function settled(item: QuoteItem, costs: Costs): QuoteItem {
  if (item.basis === "fixed") return item;
  if (item.working?.kind === "extension" && item.working.mayBeFree) {
    throw new BadCost(
      "The applicant was not sure of the answers that decide the free feet. Correct their answers first.",
      costField(item.fee.id),
    );
  }
  const cents = actualCost(item, costs.cents[item.fee.id], costField(item.fee.id));
  if (item.working?.kind !== "extension") return { fee: item.fee, basis: "fixed", cents };

  const { oversizingCents = 0, sharedBy = 1 } = costs;
  if (oversizingCents > cents) {
    throw new BadCost(
      "Oversizing is a part of the line's cost, so it cannot be more.",
      "oversizingCents",
    );
  }
  const { feet, free } = item.working;
  const share = new Decimal(cents - oversizingCents).times(feet - free).div(feet * sharedBy);
  return {
    ...item,
    basis: "fixed",
    cents: share.round().toNumber(),
    working: { ...item.working, cost: { cents, oversizingCents, sharedBy } },
  };
}

/** The addition is itself taxed, so it is base × t ÷ (1 − t), which leaves the utility whole. */
function grossUp({ fee }: QuoteItem, others: QuoteItem[], percent: Figure | undefined): QuoteItem {
  if (percent === undefined || Number(percent) >= 100) {
    throw new BadCost("Enter the utility's income tax rate, below 100.", "taxPercent");
  }
  const baseCents = quoteOf(
    others.filter(({ fee }) => ["extension", "facilities"].includes(fee.kind)),
  ).cents;
  const cents = new Decimal(baseCents).times(percent).div(new Decimal(100).minus(percent));
  const working = { kind: "income_tax", baseCents, percent } as const;
  return { fee, basis: "fixed", cents: cents.round().toNumber(), working };
}

export function finalQuote(version: Version, request: QuoteRequest, costs: Costs): Quote {
  const { items, review } = quoteConnection(version, request);
  const added = optionalItems(version, request).filter(({ fee }) => costs.cents[fee.id]);
  // A property never pays both an impact fee and a buy-in.
  const paysImpact = added.some(({ fee }) => fee.kind === "impact");
  const priced = [...items, ...added]
    .filter(({ fee }) => fee.kind !== "income_tax" && !(paysImpact && fee.kind === "equity_buy_in"))
    .flatMap((item) =>
      item.working?.kind === "unsure" ? decided(item, item.working.price, costs) : item,
    )
    .map((item) => settled(item, costs));
  const tax = items.find(({ fee }) => fee.kind === "income_tax");
  return quoteOf(tax ? [...priced, grossUp(tax, priced, costs.taxPercent)] : priced, review);
}
