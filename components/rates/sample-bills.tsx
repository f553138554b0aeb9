import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { choiceName } from "@/lib/i18n/choices";
import { usualAnswers } from "@/lib/rates/inputs";
import { priceMonth } from "@/lib/rates/price";
import type { RatesProps } from "./monthly-charges";

const SAMPLE_USES = ["2500", "5000", "10000"];

export function SampleBills({
  words,
  tariff,
  version,
  estimator,
}: RatesProps & { estimator: string }) {
  const { t } = words;
  const attributes = usualAnswers(tariff, version);
  const size = choiceName(words, "meter_size", attributes.meter_size ?? "");
  return (
    <Card title={t("utility.sample")} lead={t("utility.sampleHelp", { size })}>
      <ul className="divide-y">
        {SAMPLE_USES.map((usage) => (
          <li key={usage} className="flex items-center justify-between font-medium">
            <MoreLink href={`${estimator}?usage=${usage}`}>
              {t("line.gallons", { gallons: words.number(usage) })}
            </MoreLink>
            {words.money(priceMonth(version, { usage, attributes }).cents)}
          </li>
        ))}
      </ul>
    </Card>
  );
}
