import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { choiceName } from "@/lib/platform/i18n/choices";
import { priceMonth } from "@/lib/rates/price";
import { usualAnswers } from "@/lib/rates/questions";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { gallonsAsUse } from "@/lib/rates/terms/units";
import type { RatesProps } from "./monthly-charges";

const SAMPLE_GALLONS = [2500, 5000, 10_000];

export function SampleBills({
  words,
  tariff,
  version,
  estimator,
}: RatesProps & { estimator: string }) {
  const { t } = words;
  const attributes = usualAnswers(tariff, version);
  const size = choiceName(words, "meter_size", attributes.meter_size ?? "");
  const samples = orUnpriceable(() =>
    SAMPLE_GALLONS.map((gallons) => gallonsAsUse(tariff, gallons)).map((usage) => ({
      usage,
      ...priceMonth(version, { usage, attributes }),
    })),
  );
  if (samples instanceof Unpriceable) return null;
  return (
    <Card title={t("utility.sample")} lead={t("utility.sampleHelp", { size })}>
      <ul className="divide-y">
        {samples.map(({ usage, cents }) => (
          <li key={usage} className="flex items-center justify-between font-medium">
            <MoreLink href={`${estimator}?usage=${usage}`}>
              {t("line.gallons", { gallons: words.number(usage) })}
            </MoreLink>
            {words.money(cents)}
          </li>
        ))}
      </ul>
    </Card>
  );
}
