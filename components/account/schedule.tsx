import { Card } from "@/components/ui/layout";
import { Facts, Total } from "@/components/ui/lists";
import type { Words } from "@/lib/platform/i18n/words";
import { sumCents } from "@/lib/core/numbers";
import type { Instalment } from "@/lib/rules/plans";

export function Schedule({
  words,
  title,
  instalments,
}: {
  words: Words;
  title: string;
  instalments: Instalment[];
}) {
  return (
    <Card title={title} lead={words.t("account.planHelp")}>
      <Facts facts={instalments.map(({ date, cents }) => [words.date(date), words.money(cents)])} />
      <Total name={words.t("line.total")} amount={words.money(sumCents(instalments))} />
    </Card>
  );
}
