import { Table } from "@/components/ui/table";
import type { PastPeriod } from "@/lib/billing/dossiers";
import { gallonsADay, layOutUsage } from "@/lib/billing/usage-chart";
import type { Words } from "@/lib/i18n/words";

interface UsageProps {
  words: Words;
  periods: PastPeriod[];
}

const TOP = 10;
const HEIGHT = 150;
const FEWEST_SLOTS = 6;
const MOST_LABELS = 5;

/** A bar for each month. The latest is dark, and an estimate is an outline. */
export function UsageChart({ words, periods }: UsageProps) {
  const { gridlines, bars } = layOutUsage(periods);
  const slot = 100 / Math.max(bars.length, FEWEST_SLOTS);
  const labelEvery = Math.ceil(bars.length / MOST_LABELS);
  const y = (height: number) => TOP + HEIGHT * (1 - height);
  return (
    <div className="pr-2 pl-14">
      <svg
        role="img"
        aria-label={words.t("account.chart")}
        className="h-50 w-full overflow-visible text-sm"
      >
        {gridlines.map(({ usage, height }) => (
          <g key={usage}>
            <line x2="100%" y1={y(height)} y2={y(height)} className="stroke-line" />
            <text x="-6" y={y(height) + 5} textAnchor="end" className="fill-muted">
              {words.number(usage)}
            </text>
          </g>
        ))}
        {bars.map(({ period, month, height }, index) => {
          const fromEnd = bars.length - 1 - index;
          const solid = fromEnd === 0 ? "fill-brand" : "fill-tier-3";
          const middle = `${(index + 0.5) * slot}%`;
          const isLabelled = fromEnd % labelEvery === 0;
          const year = month.slice(0, 4);
          const startsYear = bars[index - labelEvery]?.month.startsWith(year) !== true;
          return (
            <g key={period.end}>
              <rect
                x={`${(index + 0.14) * slot}%`}
                width={`${0.72 * slot}%`}
                y={y(height)}
                height={HEIGHT * height}
                rx="2"
                className={
                  period.basis === "estimated"
                    ? "fill-surface stroke-brand [stroke-dasharray:3]"
                    : solid
                }
              >
                <title>{`${words.period(period)}: ${words.t("line.gallons", { gallons: words.number(period.usage) })}`}</title>
              </rect>
              {isLabelled && (
                <text y={y(0) + 19} textAnchor="middle" className="fill-muted">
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
      </svg>
    </div>
  );
}

/** The figures behind the chart, latest first. */
export function UsageTable({ words, periods }: UsageProps) {
  const { t, number } = words;
  return (
    <Table
      caption={t("account.chart")}
      rows={periods.toReversed()}
      columns={[
        {
          heading: t("account.period"),
          cell: (period) =>
            words.period(period) +
            (period.basis === "estimated" ? ` (${t("account.estimated")})` : ""),
        },
        { heading: t("account.gallons"), numeric: true, cell: (period) => number(period.usage) },
        {
          heading: t("account.daily"),
          numeric: true,
          cell: (period) => number(gallonsADay(period)),
        },
      ]}
    />
  );
}
