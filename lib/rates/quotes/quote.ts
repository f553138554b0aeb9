import type { Fee } from "@/lib/rates/tariff/fees";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies } from "@/lib/rates/terms/attributes";
import { constructionItems, reviewOf, type Review } from "./construction";
import { itemFor, type QuoteItem, type QuoteRequest } from "./quote-item";

export interface Quote {
  items: QuoteItem[];
  cents: number;
  review?: Review;
}

export function quoteOf(items: QuoteItem[], review?: Review): Quote {
  return { items, cents: items.reduce((sum, item) => sum + (item.cents ?? 0), 0), review };
}

export function feesQuotedFor(version: Version, kind: string | undefined): Fee[] {
  return version.fees.filter((fee) => fee.quoted_for.some((quoted) => quoted === kind));
}

/** The itemized cost of a connection, as far as the tariff alone can tell it. */
export function quoteConnection(version: Version, request: QuoteRequest): Quote {
  const fees = feesQuotedFor(version, request.answers.kind)
    .filter((fee) => applies(fee, request.answers))
    .map((fee) => itemFor(version, fee, request));
  return quoteOf([...fees, ...constructionItems(version, request)], reviewOf(version, request));
}
