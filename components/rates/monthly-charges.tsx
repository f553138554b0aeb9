import { TierMark } from "@/components/bill/tier-colors";
import { Card } from "@/components/ui/layout";
import { Amount, Amounts, Cite, Facts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { firstOfMonth } from "@/lib/core/period";
import { chargeName, citation, sectionName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { type Charge, isOnVolume, kindOf } from "@/lib/rates/kinds/registry";
import { doubtsAbout } from "@/lib/rates/price";
import { HEADINGS } from "@/lib/rates/subtotals";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { audienceOf, caseName, casesOf, figureInWords } from "./conditions";
import { phrasesFor } from "./phrases";

export interface RatesProps {
  words: Words;
  tariff: Tariff;
  version: Version;
}

type ChargeProps = RatesProps & { charge: Charge };

/** A charge as its kind describes it, for each kind of customer that pays differently. */
function Prices({ words, tariff, version, charge }: ChargeProps) {
  const { t } = words;
  const kind = kindOf(charge);
  const say = phrasesFor(words, tariff, version, charge);
  const cases = casesOf(...kind.values(charge)).map((attributes) => ({
    name: caseName(words, tariff, attributes),
    isForAll: Object.keys(attributes).length === 0,
    doubts: doubtsAbout(version, attributes),
    ...kind.describe(charge, attributes, say),
  }));
  const prices = cases.filter((each) => "price" in each);
  if (prices[0]?.isForAll) return <p className="font-medium">{prices[0].price}</p>;
  if (prices.length > 0)
    return (
      <>
        <Facts
          facts={prices.map(({ name, doubts, price }) => [
            name,
            <>
              {doubts.length > 0 && <Badge tone="warn">{t("rates.inDoubt")}</Badge>} {price}
            </>,
          ])}
        />
        {prices
          .flatMap(({ doubts }) => doubts)
          .map(({ id, section }) => (
            <Notice key={id} tone="warn">
              {t("line.doubt", { section })}
            </Notice>
          ))}
      </>
    );
  return cases
    .filter((each) => "rows" in each)
    .map(({ name, lead, rows }, index) => (
      <div key={index} className="space-y-2">
        {cases.length > 1 && <h3 className="font-semibold">{name}</h3>}
        <p className="text-muted">{lead}</p>
        <Amounts>
          {rows.map(({ tier, name, price }) => (
            <Amount
              key={name}
              marker={rows.length > 1 && <TierMark tier={tier} />}
              name={<span className="block first-letter:uppercase">{name}</span>}
              amount={price}
            />
          ))}
        </Amounts>
      </div>
    ));
}

/** The most and least use that a charge prices. */
function Bounds({ words, tariff, charge }: ChargeProps) {
  if (!isOnVolume(charge)) return null;
  return (["floor", "cap"] as const).flatMap((bound) => {
    const value = charge[bound];
    if (!value) return [];
    return casesOf(value).map((attributes, index, all) => (
      <p key={`${bound} ${index}`} className="text-muted">
        {all.length > 1 && `${caseName(words, tariff, attributes)}: `}
        {words.t(`rates.${bound}`, {
          volume: figureInWords(words, tariff, value, attributes, words.number),
        })}
      </p>
    ));
  });
}

/** Whom a charge is for, and on which meters. */
function reachOf({ words, tariff, charge }: ChargeProps): string {
  const named = "meters" in charge ? charge.meters : undefined;
  const meters =
    named && words.all(named.map((use) => words.t(`choice.meters.${use}`).toLowerCase()));
  return [
    audienceOf(words, tariff, charge),
    meters && words.t(isOnVolume(charge) ? "rates.onMeters" : "rates.eachMeter", { meters }),
  ]
    .filter(Boolean)
    .join(" ");
}

function Metering({ words, tariff, version: { rounding, winter_average: average } }: RatesProps) {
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
            {[
              t("rates.winterAverage", {
                months: words.all(average.months.map(monthName)),
                from: monthName(average.applies_from),
                history:
                  average.without_history === "actual"
                    ? "actual"
                    : words.number(average.without_history),
                cap: average.as_cap ? "yes" : "no",
              }),
              average.drop_highest > 0 && t("rates.dropHighest", { count: average.drop_highest }),
              average.drop_lowest > 0 && t("rates.dropLowest", { count: average.drop_lowest }),
              average.round_down_to &&
                t("line.roundedDown", { step: words.number(average.round_down_to) }),
              average.when && `${audienceOf(words, tariff, average)} ${t("rates.othersActual")}`,
            ]
              .filter(Boolean)
              .join(" ")}
          </p>
          <Cite>{words.section(sectionName(average.section))}</Cite>
        </Notice>
      )}
    </>
  );
}

/** In the order of a bill's headings. */
const placeOf = ({ service }: Charge) => HEADINGS.indexOf(service ?? "fees");

export function MonthlyCharges(props: RatesProps) {
  const { words, version } = props;
  return (
    <>
      <Metering {...props} />
      <div className="gap-5 md:columns-2 [&>*]:mb-5 [&>*]:break-inside-avoid">
        {version.charges
          .toSorted((a, b) => placeOf(a) - placeOf(b))
          .map((charge) => (
            <Card
              key={charge.id}
              title={chargeName(words, charge)}
              lead={reachOf({ ...props, charge })}
            >
              <Prices {...props} charge={charge} />
              <Bounds {...props} charge={charge} />
              <Cite>{citation(charge, words)}</Cite>
            </Card>
          ))}
      </div>
    </>
  );
}
