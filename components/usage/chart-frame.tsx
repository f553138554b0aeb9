import type { ReactNode } from "react";
import type { Words } from "@/lib/platform/i18n/words";

const TOP = 10;
export const PLOT_HEIGHT = 150;

/** From a share of the chart's height to a place in it. */
export const yOf = (height: number) => TOP + PLOT_HEIGHT * (1 - height);

interface ChartFrameProps {
  words: Words;
  label: string;
  gridlines: { usage: number; height: number }[];
  children: ReactNode;
}

export function ChartFrame({ words, label, gridlines, children }: ChartFrameProps) {
  return (
    <div className="pr-2 pl-14">
      <svg role="img" aria-label={label} className="h-50 w-full overflow-visible text-sm">
        {gridlines.map(({ usage, height }) => (
          <g key={usage}>
            <line x2="100%" y1={yOf(height)} y2={yOf(height)} className="stroke-line" />
            <text x="-6" y={yOf(height) + 5} textAnchor="end" className="fill-muted">
              {words.number(usage)}
            </text>
          </g>
        ))}
        {children}
      </svg>
    </div>
  );
}

export function Legend({ items }: { items: { name: string; box: string }[] }) {
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1 text-sm text-muted">
      {items.map(({ name, box }) => (
        <li key={name} className="flex items-center gap-1.5">
          <span className={`size-3.5 rounded-sm ${box}`} />
          {name}
        </li>
      ))}
    </ul>
  );
}
