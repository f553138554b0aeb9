import { Empty } from "@/components/ui/layout";
import { Amount, Amounts, Total } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import {
  feeName,
  mostInWords,
  quotedAmount,
  quotedTotal,
  quoteWorking,
  reviewInWords,
} from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { isOpenEnded, type Quote } from "@/lib/rates/quotes/quote";
import type { QuoteItem } from "@/lib/rates/quotes/quote-item";

export function QuoteRow({ words, item }: { words: Words; item: QuoteItem }) {
  const name = (
    <>
      {feeName(words, item.fee)}{" "}
      {item.fee.refundable && <Badge tone="good">{words.t("fee.refundable")}</Badge>}
    </>
  );
  return (
    <Amount name={name} amount={quotedAmount(words, item)} cite={citation(item.fee, words)}>
      {quoteWorking(words, item)}
    </Amount>
  );
}

export function QuoteView({ words, quote }: { words: Words; quote: Quote }) {
  const { t } = words;
  const { items, review } = quote;
  if (items.length === 0) return <Empty>{t("apply.noFees")}</Empty>;
  const isOpen = isOpenEnded(quote);
  return (
    <div className="space-y-4" data-testid="quote">
      {review && isOpen && (
        <Notice title={t("apply.review.title")}>{reviewInWords(words, review)}</Notice>
      )}
      <Amounts>
        {items.map((item) => (
          <QuoteRow key={item.fee.id} words={words} item={item} />
        ))}
      </Amounts>
      <Total name={t("line.total")} amount={quotedTotal(words, quote)} />
      {isOpen && (
        <p className="text-muted">
          {mostInWords(words, quote)} {t("apply.plusAtCost")}
        </p>
      )}
    </div>
  );
}
