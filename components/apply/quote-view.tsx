import { Empty } from "@/components/ui/layout";
import { Amount, Amounts, Total } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { feeName, quotedAmount, quoteWorking } from "@/lib/i18n/fees";
import { citation } from "@/lib/i18n/lines";
import type { Words } from "@/lib/i18n/words";
import type { Quote } from "@/lib/rates/quote";

export function QuoteView({ words, quote: { items, cents } }: { words: Words; quote: Quote }) {
  const { t } = words;
  if (items.length === 0) return <Empty>{t("apply.noFees")}</Empty>;
  const has = (basis: string) => items.some((item) => item.basis === basis);
  return (
    <div className="space-y-4" data-testid="quote">
      <Amounts>
        {items.map((item) => (
          <Amount
            key={item.fee.id}
            name={
              <>
                {feeName(words, item.fee)}{" "}
                {item.fee.refundable && <Badge tone="good">{t("fee.refundable")}</Badge>}
              </>
            }
            amount={quotedAmount(words, item)}
            cite={citation(item.fee)}
          >
            {quoteWorking(words, item)}
          </Amount>
        ))}
      </Amounts>
      <Total
        name={t("line.total")}
        amount={quotedAmount(words, { cents, basis: has("capped") ? "capped" : "fixed" })}
      />
      {has("at_cost") && <p className="text-muted">{t("apply.plusAtCost")}</p>}
    </div>
  );
}
