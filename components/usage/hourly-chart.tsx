import { tierColors } from "@/components/bill/tier-colors";
import { Table } from "@/components/ui/table";
import { timeAt } from "@/lib/core/instants";
import { withQuery } from "@/lib/core/urls";
import { scaleFor } from "@/lib/operations/billing/usage-chart";
import type { ChartBar, ChartView } from "@/lib/operations/hourly/chart";
import type { Words } from "@/lib/platform/i18n/words";
import { ChartFrame, Legend, PLOT_HEIGHT, yOf } from "./chart-frame";

interface ChartProps {
  words: Words;
  zone: string;
  view: ChartView;
  bars: ChartBar[];
}

function nameOf({ words, zone, view }: ChartProps, { start, date }: ChartBar): string {
  if (view === "day") return words.time(timeAt(start, zone));
  return view === "month" ? words.dayAndMonth(date) : words.monthAndYear(date);
}

/** Short enough for a phone, on which only a few fit. */
function axisLabel(
  { words, zone, view }: ChartProps,
  { start, date }: ChartBar,
  at: number,
): string | false {
  if (view === "year") return at % 3 === 1 && words.shortMonth(date);
  if (view === "month") return at % 7 === 0 && String(at + 1);
  return (
    ["06:00", "12:00", "18:00"].includes(timeAt(start, zone)) &&
    words.time(timeAt(start, zone)).replace(":00", "")
  );
}

const rounded = (gallons: number) => Number(gallons.toFixed(Math.abs(gallons) < 10 ? 1 : 0)) + 0;

/** A leak's part of a bar is at its foot. A bar that rests on missing reads is an outline, as an estimated month is. */
export function HourlyChart(props: ChartProps) {
  const { words, bars } = props;
  const { t } = words;
  const { top, gridlines } = scaleFor(bars.map(({ gallons = 0 }) => gallons));
  const across = (slots: number) => `${((100 * slots) / bars.length).toFixed(2)}%`;
  const box = (at: number, gallons: number) => ({
    x: across(at + 0.1),
    width: across(0.8),
    y: yOf(Math.max(0, gallons) / top).toFixed(1),
    height: ((PLOT_HEIGHT * Math.max(0, gallons)) / top).toFixed(1),
  });
  const hasGaps = bars.some(({ hasGap }) => hasGap);
  const legend = [
    { name: t("hourly.used"), box: tierColors(3).box },
    ...(bars.some(({ leaked }) => leaked > 0)
      ? [{ name: t("hourly.leak"), box: "bg-danger" }]
      : []),
    ...(hasGaps ? [{ name: t("hourly.gap"), box: "border border-dashed border-brand" }] : []),
  ];
  return (
    <>
      <ChartFrame words={words} label={t("hourly.title")} gridlines={gridlines}>
        {bars.map((bar, at) => {
          const { gallons, hasGap, leaked, start } = bar;
          const label = axisLabel(props, bar, at);
          return (
            <g key={start}>
              {hasGap && <rect {...box(at, top)} className="fill-sunken" />}
              {gallons !== undefined && (
                <rect
                  {...box(at, gallons)}
                  className={
                    hasGap ? "fill-surface stroke-brand [stroke-dasharray:3]" : tierColors(3).fill
                  }
                >
                  <title>{`${nameOf(props, bar)}: ${t("hourly.total", { gallons: words.number(rounded(gallons)) })}`}</title>
                </rect>
              )}
              {leaked > 0 && <rect {...box(at, leaked)} className="fill-danger" />}
              {label && (
                <text
                  x={across(at + 0.5)}
                  y={yOf(0) + 19}
                  textAnchor="middle"
                  className="fill-muted"
                >
                  {label}
                </text>
              )}
            </g>
          );
        })}
      </ChartFrame>
      {legend.length > 1 && <Legend items={legend} />}
      {hasGaps && <p className="text-sm text-muted">{t("hourly.gapHelp")}</p>}
    </>
  );
}

/** The figures behind the chart. A day or a month leads to its own chart. */
export function HourlyTable(props: ChartProps) {
  const { words, bars, view } = props;
  const { t, number } = words;
  const closer = { year: "month", month: "day", day: undefined }[view];
  return (
    <Table
      caption={t("hourly.title")}
      rows={bars}
      columns={[
        {
          heading: t("hourly.when"),
          cell: (bar) =>
            closer && bar.gallons !== undefined ? (
              <a href={withQuery("", { view: closer, date: bar.date })} className="link">
                {nameOf(props, bar)}
              </a>
            ) : (
              nameOf(props, bar)
            ),
        },
        {
          heading: t("hourly.gallons"),
          numeric: true,
          cell: ({ gallons, hasGap }) =>
            gallons === undefined
              ? t("hourly.noRead")
              : `${hasGap ? "≈ " : ""}${number(rounded(gallons))}`,
        },
        ...(bars.some(({ leaked }) => leaked > 0)
          ? [
              {
                heading: t("hourly.leak"),
                numeric: true,
                cell: ({ leaked }: ChartBar) => leaked > 0 && number(rounded(leaked)),
              },
            ]
          : []),
      ]}
    />
  );
}
