import { tierColors } from "@/components/bill/tier-colors";
import { Table, type Column } from "@/components/ui/table";
import { gallonsADay, layOutUsage } from "@/lib/operations/billing/usage-chart";
import { IRRIGATION_LAYER, type LayeredPeriod } from "@/lib/operations/usage/tiers";
import type { Words } from "@/lib/platform/i18n/words";
import { ChartFrame, Legend, PLOT_HEIGHT, yOf } from "./chart-frame";

interface UsageProps {
  words: Words;
  periods: LayeredPeriod[];
}

const FEWEST_SLOTS = 6;
const MOST_LABELS = 5;

const tierName = ({ t }: Words, tier: number) =>
  tier === IRRIGATION_LAYER
    ? t("line.irrigation")
    : tier === 0
      ? t("line.included")
      : t("use.tier", { tier });

const tiersIn = (periods: LayeredPeriod[]) =>
  [...new Set(periods.flatMap(({ layers }) => layers.map(({ tier }) => tier)))].sort(
    (a, b) => Number(a === IRRIGATION_LAYER) - Number(b === IRRIGATION_LAYER) || a - b,
  );

function Stack({
  period,
  height,
  x,
  width,
}: {
  period: LayeredPeriod;
  height: number;
  x: string;
  width: string;
}) {
  const { layers, usage, basis } = period;
  const box = (top: number, size: number) => ({
    x,
    width,
    y: yOf(top).toFixed(1),
    height: (PLOT_HEIGHT * size).toFixed(1),
  });
  if (basis === "estimated")
    return (
      <rect {...box(height, height)} className="fill-surface stroke-brand [stroke-dasharray:3]" />
    );
  if (layers.length === 0) return <rect {...box(height, height)} className="fill-edge" />;
  const scale = height / (Number(usage) || 1);
  return layers.map((layer, index) => {
    const top = layers.slice(0, index + 1).reduce((sum, below) => sum + below.usage, 0);
    return (
      <rect
        key={layer.tier}
        {...box(top * scale, layer.usage * scale)}
        className={`stroke-surface ${tierColors(layer.tier).fill}`}
      />
    );
  });
}

/** A bar for each month, stacked by the tiers that priced it. An estimate is an outline. */
export function UsageChart({ words, periods }: UsageProps) {
  const { gridlines, bars } = layOutUsage(periods);
  const slot = 100 / Math.max(bars.length, FEWEST_SLOTS);
  const labelEvery = Math.ceil(bars.length / MOST_LABELS);
  const across = (slots: number) => `${(slots * slot).toFixed(2)}%`;
  const tiers = tiersIn(periods).map((tier) => ({
    name: tierName(words, tier),
    box: tierColors(tier).box,
  }));
  const estimates = periods.some(({ basis }) => basis === "estimated")
    ? [{ name: words.t("account.estimated"), box: "border border-dashed border-brand" }]
    : [];
  return (
    <>
      <ChartFrame words={words} label={words.t("account.chart")} gridlines={gridlines}>
        {bars.map(({ period, month, height }, index) => {
          const middle = across(index + 0.5);
          const year = month.slice(0, 4);
          const startsYear = bars[index - labelEvery]?.month.startsWith(year) !== true;
          return (
            <g key={period.end}>
              <title>{`${words.period(period)}: ${words.t("line.gallons", { gallons: words.number(period.usage) })}`}</title>
              <Stack period={period} height={height} x={across(index + 0.1)} width={across(0.8)} />
              {(bars.length - 1 - index) % labelEvery === 0 && (
                <text y={yOf(0) + 19} textAnchor="middle" className="fill-muted">
                  <tspan x={middle}>{words.shortMonth(month)}</tspan>
                  {startsYear && (
                    <tspan x={middle} dy="17">
                      {year}
                    </tspan>
                  )}
                </text>
              )}
            </g>
          );
        })}
      </ChartFrame>
      {tiers.length + estimates.length > 1 && <Legend items={[...tiers, ...estimates]} />}
    </>
  );
}

/** The figures behind the chart, latest first. */
export function UsageTable({ words, periods }: UsageProps) {
  const { t, number } = words;
  const tiers = tiersIn(periods);
  const byTier = (tiers.length > 1 ? tiers : []).map((tier): Column<LayeredPeriod> => ({
    heading: tierName(words, tier),
    numeric: true,
    cell: ({ layers }) =>
      layers.filter((layer) => layer.tier === tier).map(({ usage }) => number(usage)),
  }));
  return (
    <Table
      caption={t("account.chart")}
      rows={periods.toReversed()}
      columns={[
        {
          heading: t("account.period"),
          cell: (period) => (
            <span className="block min-w-28">
              {words.period(period) +
                (period.basis === "estimated" ? ` (${t("account.estimated")})` : "")}
            </span>
          ),
        },
        { heading: t("account.gallons"), numeric: true, cell: (period) => number(period.usage) },
        {
          heading: t("account.daily"),
          numeric: true,
          cell: (period) => number(gallonsADay(period)),
        },
        ...byTier,
      ]}
    />
  );
}
