import type { PastPeriod } from "@/lib/operations/billing/inputs";
import { layOutUsage } from "@/lib/operations/billing/usage-chart";
import type { Words } from "@/lib/platform/i18n/words";
import { BRAND, INK, MUTED, RULE, text, type Block, type Pdf } from "@/lib/platform/pdf/typeset";
import type { Line } from "@/lib/rates/terms/line";
import { layOutBar } from "@/lib/rates/tier-bar";

/** The pages' light ramp, from the included gallons up. */
const RAMP = ["#ddd7cc", "#b5dcf2", "#7cbbe3", "#4a99cc", "#1c6ba1", "#0b4a74", "#072c47"] as const;
const FIRST_DARK_TIER = 4;
const SMALL = { size: 7, color: MUTED };

function tierBox(
  pdf: Pdf,
  tier: number | null,
  x: number,
  y: number,
  width: number,
  height: number,
) {
  pdf.rect(x, y, width, height).fill(RAMP[tier ?? 0] ?? RAMP[6]);
  if (!tier || width < 8) return;
  const color = tier >= FIRST_DARK_TIER ? "#ffffff" : INK;
  text(pdf, String(tier), { size: 7.5, bold: true, color, align: "center" }).draw(
    x,
    y + height / 2 - 5,
    width,
  );
}

/** A block with its tier's number beside it. */
export function withTierMark(pdf: Pdf, tier: number | null, block: Block): Block {
  const indent = 14;
  return {
    height: (width) => block.height(width - indent),
    draw(x, y, width) {
      tierBox(pdf, tier, x, y + 1, 10, 10);
      block.draw(x + indent, y, width - indent);
    },
  };
}

export function tierBar(pdf: Pdf, words: Words, blocks: Line[]): Block {
  return {
    height: () => 31,
    draw(x, y, width) {
      pdf.rect(x, y, width, 16).fill("#f1eee8");
      for (const { line, from, width: share, limitAt } of layOutBar(blocks).segments) {
        tierBox(pdf, line.tier, x + from * width, y, Math.max(0, share * width - 1), 16);
        if (!line.upTo || (limitAt - from) * width < 28) continue;
        text(pdf, words.number(line.upTo), { ...SMALL, align: "right" }).draw(
          x + limitAt * width - 60,
          y + 17,
          60,
        );
      }
    },
  };
}

export function usageChart(pdf: Pdf, words: Words, periods: PastPeriod[]): Block {
  const [axis, top, height] = [34, 5, 62];
  const { gridlines, bars } = layOutUsage(periods);
  return {
    height: () => top + height + 12,
    draw(x, y, width) {
      const level = (share: number) => y + top + height * (1 - share);
      for (const line of gridlines) {
        pdf
          .moveTo(x + axis, level(line.height))
          .lineTo(x + width, level(line.height))
          .lineWidth(0.4)
          .stroke(RULE);
        text(pdf, words.number(line.usage), { ...SMALL, align: "right" }).draw(
          x - 20,
          level(line.height) - 4.5,
          axis + 17,
        );
      }
      const slot = (width - axis) / Math.max(bars.length, 6);
      for (const [index, bar] of bars.entries()) {
        const [left, fromEnd] = [x + axis + index * slot, bars.length - 1 - index];
        pdf.rect(left + slot * 0.14, level(bar.height), slot * 0.72, height * bar.height);
        if (bar.period.basis === "estimated") pdf.lineWidth(0.6).stroke(BRAND);
        else pdf.fill(fromEnd === 0 ? BRAND : RAMP[2]);
        if (fromEnd % 3 !== 0) continue;
        text(pdf, words.shortMonth(bar.month), { ...SMALL, align: "center" }).draw(
          left + slot / 2 - 15,
          level(0) + 2,
          30,
        );
      }
    },
  };
}
