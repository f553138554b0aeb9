import { TierMark } from "@/components/bill/tier-colors";
import { Card } from "@/components/ui/layout";
import { Amount, Amounts, Cite, Facts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { mustExist } from "@/lib/core/invariant";
import { firstOfMonth } from "@/lib/core/period";
import { chargeName, citation, rangeName, sectionName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { blocksOf } from "@/lib/rates/kinds/blocks";
import { doubtsAbout } from "@/lib/rates/price";
import { valuesOf } from "@/lib/rates/tariff/charge-values";
import type { Charge, ChargeOf } from "@/lib/rates/tariff/charges";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import {
  chosenFrom,
  combinations,
  orUnpriceable,
  Unpriceable,
  type Attributes,
} from "@/lib/rates/terms/attributes";
import { NO_LIMIT } from "@/lib/rates/terms/vocabulary";
import { audienceOf, caseName, casesOf, figureInWords } from "./conditions";

export interface RatesProps {
  words: Words;
  tariff: Tariff;
  version: Version;
}

function tierRows(
  { words, tariff }: Omit<RatesProps, "version">,
  charge: ChargeOf<"tiered">,
  attributes: Attributes,
) {
  const { t } = words;
  const blocks = orUnpriceable(() => blocksOf(charge, attributes));
  if (!(blocks instanceof Unpriceable)) {
    return blocks.map(({ tier, above, upTo, price }) => ({
      tier,
      range: rangeName(words, above.toFixed(), upTo?.toFixed() ?? null),
      price: tier ? words.price(price) : t("line.included"),
    }));
  }
  // A water budget: each account has limits of its own.
  return charge.tiers.map(({ up_to, price }, index) => ({
    tier: index + 1,
    range:
      up_to && chosenFrom(up_to, attributes) !== NO_LIMIT
        ? t("rates.tier", {
            tier: index + 1,
            limit: figureInWords(words, tariff, up_to, attributes, words.number),
          })
        : t("rates.lastTier", { tier: index + 1 }),
    price: figureInWords(words, tariff, price, attributes, words.price),
  }));
}

function Tiers({ words, tariff, charge }: RatesProps & { charge: ChargeOf<"tiered"> }) {
  const { t } = words;
  const cases = combinations(valuesOf(charge));
  return cases.map((attributes, index) => (
    <div key={index} className="space-y-2">
      {cases.length > 1 && <h3 className="font-semibold">{caseName(words, tariff, attributes)}</h3>}
      <p className="text-muted">
        {t("rates.pricesPer", { per: words.number(charge.per) })}{" "}
        {charge.tiers.length > 1 && t("rates.tiersHelp")}
      </p>
      <Amounts>
        {tierRows({ words, tariff }, charge, attributes).map(({ tier, range, price }, _, rows) => (
          <Amount
            key={tier ?? 0}
            marker={rows.length > 1 && <TierMark tier={tier} />}
            name={<span className="block first-letter:uppercase">{range}</span>}
            amount={price}
          />
        ))}
      </Amounts>
    </div>
  ));
}

function Figures({
  words,
  tariff,
  version,
  charge,
}: RatesProps & { charge: Exclude<Charge, { kind: "tiered" }> }) {
  const { t } = words;
  const value = mustExist(valuesOf(charge)[0]);
  const worded = (attributes: Attributes) => {
    const figure = figureInWords(
      words,
      tariff,
      value,
      attributes,
      charge.kind === "percent" ? words.number : words.price,
    );
    if (charge.kind === "fixed") return t("rates.perMonth", { price: figure });
    if (charge.kind === "per_unit")
      return t("rates.perGallons", { price: figure, per: words.number(charge.per) });
    const base = version.charges.filter(({ id }) => charge.of.includes(id));
    const charges = words.all(base.map((other) => chargeName(words, other).toLowerCase()));
    return t("rates.percentOf", { percent: figure, charges });
  };
  const cases = casesOf(value);
  if (typeof value === "string") return <p className="font-medium">{worded({})}</p>;

  const doubts = cases.flatMap((attributes) => doubtsAbout(version, attributes));
  return (
    <>
      <Facts
        facts={cases.map((attributes) => [
          caseName(words, tariff, attributes),
          <>
            {doubtsAbout(version, attributes).length > 0 && (
              <Badge tone="warn">{t("rates.inDoubt")}</Badge>
            )}{" "}
            {worded(attributes)}
          </>,
        ])}
      />
      {doubts.map(({ id, section }) => (
        <Notice key={id} tone="warn">
          {t("line.doubt", { section })}
        </Notice>
      ))}
    </>
  );
}

function Metering({ words, version: { rounding, winter_average: average } }: RatesProps) {
  const { t } = words;
  const monthName = (month: number) => words.month(firstOfMonth(2000 * 12 + month - 1));
  return (
    <>
      {rounding && (
        <Notice>{t(`rates.${rounding.method}`, { step: words.number(rounding.step) })}</Notice>
      )}
      {average && (
        <Notice>
          <p>
            {t("rates.winterAverage", {
              months: words.all(average.months.map(monthName)),
              from: monthName(average.applies_from),
              history: average.without_history,
            })}
          </p>
          <Cite>{words.section(sectionName(average.section))}</Cite>
        </Notice>
      )}
    </>
  );
}

export function MonthlyCharges(props: RatesProps) {
  const { words, tariff, version } = props;
  return (
    <>
      <Metering {...props} />
      <div className="gap-5 md:columns-2 [&>*]:mb-5 [&>*]:break-inside-avoid">
        {version.charges.map((charge) => (
          <Card
            key={charge.id}
            title={chargeName(words, charge)}
            lead={audienceOf(words, tariff, charge)}
          >
            {charge.kind === "tiered" ? (
              <Tiers {...props} charge={charge} />
            ) : (
              <Figures {...props} charge={charge} />
            )}
            <Cite>{citation(charge, words)}</Cite>
          </Card>
        ))}
      </div>
    </>
  );
}
