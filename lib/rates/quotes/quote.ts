import type { Fee } from "@/lib/rates/tariff/fees";
import type { Version } from "@/lib/rates/tariff/schema";
import { constructionItems, reviewOf, type Review } from "./construction";
import type { QuoteItem, QuoteRequest } from "./quote-item";
import { itemForAll, itemsIn, outcomesOf } from "./unsure";

export interface Quote {
  items: QuoteItem[];
  cents: number;
  review?: Review;
  /** The highest total that the unsure answers could bring, where that is more than `cents`. */
  mostCents?: number;
}

export function quoteOf(items: QuoteItem[], review?: Review): Quote {
  return { items, cents: items.reduce((sum, item) => sum + (item.cents ?? 0), 0), review };
}

export function feesQuotedFor(version: Version, kind: string | undefined): Fee[] {
  return version.fees.filter((fee) => fee.quoted_for.some((quoted) => quoted === kind));
}

/** The itemized cost of a connection, as far as the tariff alone can tell it. */
export function quoteConnection(version: Version, request: QuoteRequest): Quote {
  const outcomes = outcomesOf(request);
  const byFee = feesQuotedFor(version, request.answers.kind).map((fee) =>
    itemsIn(version, fee, outcomes),
  );
  const construction = constructionItems(version, request);
  const quote = quoteOf(
    [...byFee.flatMap((items) => itemForAll(items) ?? []), ...construction],
    reviewOf(version, request),
  );
  const totals = outcomes.map(
    (_, at) => quoteOf([...byFee.flatMap((items) => items[at] ?? []), ...construction]).cents,
  );
  const mostCents = Math.max(...totals);
  return mostCents > quote.cents ? { ...quote, mostCents } : quote;
}

/** Some item has no price yet, or may not apply. */
export const isOpenEnded = ({ items }: Quote) => items.some(({ basis }) => basis === "at_cost");

/** What is sure to be charged. A capped item may cost less than its cap, so it is left out. */
export const leastCents = ({ items }: Quote) =>
  quoteOf(items.filter(({ basis }) => basis === "fixed")).cents;
