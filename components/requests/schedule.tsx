import { Card } from "@/components/ui/layout";
import { Facts, Total } from "@/components/ui/lists";
import { sumCents } from "@/lib/core/numbers";
import type { Words } from "@/lib/platform/i18n/words";
import type { Installment } from "@/lib/rules/payment-plans";

export function Schedule({
  words,
  title,
  installments,
}: {
  words: Words;
  title: string;
  installments: Installment[];
}) {
  return (
    <Card title={title} lead={words.t("account.planHelp")}>
      <Facts
        facts={installments.map(({ date, cents }) => [words.date(date), words.money(cents)])}
      />
      <Total name={words.t("line.total")} amount={words.money(sumCents(installments))} />
    </Card>
  );
}
