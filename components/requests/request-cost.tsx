import { QuoteRow } from "@/components/apply/quote-view";
import { Card } from "@/components/ui/layout";
import { Amounts } from "@/components/ui/lists";
import type { RequestFee } from "@/lib/operations/billing/request-fees";
import type { Words } from "@/lib/platform/i18n/words";

export function RequestCost({
  words,
  title,
  fee: { item, terms },
}: {
  words: Words;
  title?: string;
  fee: RequestFee;
}) {
  const { t } = words;
  return (
    <Card title={title ?? t("request.cost")}>
      <div data-testid="fee" className="space-y-2">
        {item && (
          <Amounts>
            <QuoteRow words={words} item={item} />
          </Amounts>
        )}
        {(terms || !item) && <p>{t(terms ? `request.terms.${terms}` : "request.free")}</p>}
      </div>
    </Card>
  );
}
