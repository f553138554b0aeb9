import { Card, Disclosure } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import type { PastPeriod } from "@/lib/operations/billing/inputs";
import { scaleFor } from "@/lib/operations/billing/usage-chart";
import { yearOnYear } from "@/lib/operations/usage/tiers";
import { directionOf } from "@/lib/output/wording/bill-notes";
import type { Words } from "@/lib/platform/i18n/words";
import { ChartFrame, Legend, PLOT_HEIGHT, yOf } from "./chart-frame";

export function YearOnYear({ words, periods }: { words: Words; periods: PastPeriod[] }) {
  const { t, number } = words;
  const months = yearOnYear(periods);
  const paired = months.filter(({ now, before }) => now !== undefined && before !== undefined);
  if (paired.length === 0) return null;
  const { gridlines, top } = scaleFor(months.flatMap(({ now = 0, before = 0 }) => [now, before]));
  const more = paired.reduce((sum, { now = 0, before = 0 }) => sum + now - before, 0);
  const across = (slots: number) => `${((slots * 100) / months.length).toFixed(2)}%`;
  const bar = (usage = 0, at: number) => ({
    x: across(at),
    width: across(0.38),
    y: yOf(usage / top),
    height: (PLOT_HEIGHT * usage) / top,
  });
  const [thisYear, lastYear] = [t("use.thisYear"), t("use.lastYear")];
  return (
    <Card
      title={t("use.yearOnYear")}
      lead={t("use.yearChange", {
        months: paired.length,
        direction: directionOf(more),
        gallons: number(Math.abs(more).toFixed(2)),
      })}
    >
      <ChartFrame words={words} label={t("use.yearOnYear")} gridlines={gridlines}>
        {months.map(({ month, now, before }, index) => (
          <g key={month}>
            <rect {...bar(before, index + 0.1)} className="fill-tier-0 stroke-edge" />
            <rect {...bar(now, index + 0.52)} className="fill-brand" />
            {(months.length - 1 - index) % 2 === 0 && (
              <text
                x={across(index + 0.5)}
                y={yOf(0) + 19}
                textAnchor="middle"
                className="fill-muted"
              >
                {words.shortMonth(month)}
              </text>
            )}
          </g>
        ))}
      </ChartFrame>
      <Legend
        items={[
          { name: lastYear, box: "border border-edge bg-tier-0" },
          { name: thisYear, box: "bg-brand" },
        ]}
      />
      <Disclosure summary={t("use.figures")}>
        <Table
          caption={t("use.yearOnYear")}
          rows={months}
          columns={[
            { heading: t("account.period"), cell: ({ month }) => words.month(month) },
            {
              heading: lastYear,
              numeric: true,
              cell: ({ before }) => before !== undefined && number(before),
            },
            {
              heading: thisYear,
              numeric: true,
              cell: ({ now }) => now !== undefined && number(now),
            },
          ]}
        />
      </Disclosure>
    </Card>
  );
}
