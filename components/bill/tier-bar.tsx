import type { Words } from "@/lib/platform/i18n/words";
import type { Line } from "@/lib/rates/terms/line";
import { layOutBar } from "@/lib/rates/tier-bar";
import { tierColors } from "./tier-colors";

const percent = (share: number) => `${(share * 100).toFixed(3)}%`;

/** Narrower than these shares of the bar, a tier's number or limit would not fit. */
const NARROWEST_NUMBERED = 0.06;
const NARROWEST_LABELED = 0.16;

/** The gallons filling each tier, and the room left in the last one reached. */
export function TierBar({ words, blocks }: { words: Words; blocks: Line[] }) {
  const { t, number } = words;
  const { segments, usage, room } = layOutBar(blocks);
  return (
    <div>
      <svg
        role="img"
        aria-label={t("line.bar", { gallons: number(usage) })}
        className="h-17 w-full"
      >
        <rect width="100%" height="44" rx="4" className="fill-sunken" />
        {segments.map(({ line, from, width, limitAt }) => {
          const { fill, text } = tierColors(line.tier);
          const labelsLimit = line.upTo && limitAt - from >= NARROWEST_LABELED;
          return (
            <g key={line.tier ?? 0}>
              <rect
                x={percent(from)}
                width={percent(width)}
                height="44"
                rx="4"
                className={`stroke-surface stroke-2 ${fill}`}
              />
              {line.tier && width >= NARROWEST_NUMBERED && (
                <text
                  x={percent(from + width / 2)}
                  y="28"
                  textAnchor="middle"
                  className={`fill-current font-semibold ${text}`}
                >
                  {line.tier}
                </text>
              )}
              {labelsLimit && (
                <text x={percent(limitAt)} y="63" textAnchor="end" className="fill-muted text-sm">
                  {number(line.upTo ?? 0)}
                </text>
              )}
            </g>
          );
        })}
      </svg>
      {room && (
        <p className="text-right text-sm text-muted">{t("line.room", { gallons: number(room) })}</p>
      )}
    </div>
  );
}
