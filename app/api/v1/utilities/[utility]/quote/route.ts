import { apiRoute } from "@/app/_doors/public";
import { toDollars } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import { feeName, quoteWorking, reviewInWords } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import { isOpenEnded, quoteConnection } from "@/lib/rates/quotes/quote";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";

export const GET = apiRoute(
  ({ utility, version }, typed) => readQuoteRequest(utility.tariff, version, typed),
  ({ version }, request) => {
    const quote = quoteConnection(version, request);
    const { items, cents, review } = quote;
    return {
      total: toDollars(cents),
      is_complete: !isOpenEnded(quote),
      items: items.map((item) => ({
        fee: item.fee.id,
        description: feeName(english, item.fee),
        basis: item.basis,
        amount: item.cents === null ? null : toDollars(item.cents),
        refundable: item.fee.refundable,
        working: quoteWorking(english, item) ?? null,
        citation: citation(item.fee),
      })),
      review: review ? { reason: review.reason, message: reviewInWords(english, review) } : null,
    };
  },
);
