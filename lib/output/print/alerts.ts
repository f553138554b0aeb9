// A position's alerts as a framed band, which stands out in black and white too.
import type { Alert } from "@/lib/output/wording/position";
import { BRAND, text, type Block, type Pdf } from "@/lib/platform/pdf/typeset";

const PADDING = 7;
const FRAMES = { danger: "#a3231b", warn: "#8a5a00", info: BRAND, good: BRAND };

export function alertBand(pdf: Pdf, { tone, title, text: sentences }: Alert): Block {
  const isGrave = tone === "danger";
  const blocks = [
    text(pdf, title, { bold: true, size: isGrave ? 13 : 10.5, color: FRAMES[tone] }),
    ...(sentences.length > 0 ? [text(pdf, sentences.join(" "), { size: isGrave ? 10 : 9 })] : []),
  ];
  const heights = (width: number) => blocks.map((block) => block.height(width - 2 * PADDING));
  const frameHeight = (width: number) => heights(width).reduce((a, b) => a + b) + 1.4 * PADDING;
  return {
    height: (width) => frameHeight(width) + 4,
    draw(x, y, width) {
      pdf
        .roundedRect(x, y, width, frameHeight(width), 4)
        .lineWidth(isGrave ? 2 : 0.8)
        .stroke(FRAMES[tone]);
      const [titleHeight = 0] = heights(width);
      blocks.forEach((block, at) =>
        block.draw(x + PADDING, y + 0.7 * PADDING + at * titleHeight, width - 2 * PADDING),
      );
    },
  };
}
