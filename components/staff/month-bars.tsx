// A year of months as bars, drawn to print on one page with its figures beside it.
import { Disclosure } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { Legend } from "@/components/usage/chart-frame";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";

interface MonthBarsProps {
  label: string;
  months: IsoDate[];
  series: { name: string; fill: string; swatch: string; values: (number | undefined)[] }[];
  format(value: number): string;
}

const PLOT = { left: 58, top: 8, width: 330, height: 110 };

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

export function MonthBars({ label, months, series, format }: MonthBarsProps) {
  const most = Math.max(...series.flatMap(({ values }) => values.map((value) => value ?? 0)));
  const step = roundUp(most / 4);
  const lines = Math.max(1, Math.ceil(most / step));
  const yOf = (value: number) => PLOT.top + PLOT.height * (1 - Math.max(0, value) / (step * lines));
  const slot = PLOT.width / months.length;
  const width = (slot * 0.75) / series.length;
  return (
    <figure className="space-y-1">
      <svg role="img" aria-label={label} viewBox="0 0 390 138" className="w-full text-[10px]">
        {Array.from({ length: lines + 1 }, (_, at) => at * step).map((value) => (
          <g key={value}>
            <line
              x1={PLOT.left}
              x2={PLOT.left + PLOT.width}
              y1={yOf(value)}
              y2={yOf(value)}
              className="stroke-line"
            />
            <text x={PLOT.left - 5} y={yOf(value) + 3} textAnchor="end" className="fill-muted">
              {format(value)}
            </text>
          </g>
        ))}
        {months.map((month, at) => (
          <g key={month} transform={`translate(${PLOT.left + at * slot})`}>
            {series.map(({ name, fill, values }, nth) => (
              <rect
                key={name}
                x={slot / 8 + nth * width}
                width={width}
                y={yOf(values[at] ?? 0)}
                height={yOf(0) - yOf(values[at] ?? 0)}
                className={fill}
              />
            ))}
            <text x={slot / 2} y={yOf(0) + 14} textAnchor="middle" className="fill-muted">
              {english.shortMonth(month)}
            </text>
          </g>
        ))}
      </svg>
      {series.length > 1 && (
        <Legend items={series.map(({ name, swatch }) => ({ name, box: swatch }))} />
      )}
      <div className="print:hidden">
        <Disclosure summary={`${label}, as a table`}>
          <Table
            caption={label}
            rows={[...months.keys()]}
            columns={[
              { heading: "Month", cell: (at) => english.monthAndYear(mustExist(months[at])) },
              ...series.map(({ name, values }) => ({
                heading: name,
                numeric: true,
                cell: (at: number) => values[at] !== undefined && format(values[at]),
              })),
            ]}
          />
        </Disclosure>
      </div>
    </figure>
  );
}

/** A few named amounts, each with a bar of its share of the largest. */
export function ShareBars({ rows }: { rows: { name: string; value: number; shown: string }[] }) {
  const most = Math.max(1, ...rows.map(({ value }) => value));
  return (
    <dl className="space-y-1.5">
      {rows.map(({ name, value, shown }) => (
        <div key={name} className="grid grid-cols-[7.5rem_minmax(0,1fr)] items-center gap-2">
          <dt>{name}</dt>
          <dd className="flex items-center gap-2">
            <svg aria-hidden className="h-3.5 min-w-0 flex-1">
              <rect
                height="100%"
                width={`${(100 * Math.max(0, value)) / most}%`}
                rx="2"
                className="fill-tier-4"
              />
            </svg>
            <span className="min-w-20 text-right font-medium">{shown}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
