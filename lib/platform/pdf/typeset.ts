// A few ways to set text and rules on a PDF page, in points from its top left.
import { setImmediate as breathe } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { facesOf } from "./fonts";
import { breakLines, isHexColor, widthOf, writeLines, type Line } from "./lines";

export type Pdf = PDFKit.PDFDocument;

export const INK = "#1e1b17";
export const MUTED = "#57524a";
export const RULE = "#d5d0c6";
export const BRAND = "#0b4f7a";
export const TINT = "#e6f1f8";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Style {
  size?: number;
  bold?: boolean;
  color?: string;
  align?: "left" | "right" | "center";
}

/** Something that can say how tall it would be, and then draw itself. */
export interface Block {
  height(width: number): number;
  draw(x: number, y: number, width: number): void;
}

export function newPdf(title: string, lang: string): Pdf {
  const pdf = new PDFDocument({
    size: "LETTER",
    margin: 0,
    autoFirstPage: false,
    // No font, since pdfkit would parse it afresh for each document.
    font: "",
    lang,
    info: { Title: title },
    displayTitle: true,
  });
  facesOf(pdf);
  return pdf;
}

/** The bytes that a document has produced since this was last asked. */
export function drain(pdf: Pdf): Buffer {
  return (pdf.read() as Buffer | null) ?? Buffer.alloc(0);
}

/** The whole of a short document. pdfkit writes as it goes, so ending it leaves nothing pending. */
export function bytesOf(pdf: Pdf): Buffer {
  pdf.end();
  return drain(pdf);
}

export async function* finish(pdf: Pdf): AsyncGenerator<Buffer> {
  pdf.end();
  await breathe();
  yield* pdf as AsyncIterable<Buffer>;
}

const BODY_SIZE = 9;

const weightOf = ({ bold }: Style) => (bold ? "bold" : "regular");

export function text(pdf: Pdf, content: string, style: Style = {}): Block {
  const { size = BODY_SIZE, color = INK, align = "left" } = style;
  const face = facesOf(pdf)[weightOf(style)];
  const styled = () => pdf.font(weightOf(style)).fontSize(size);

  // A block is measured and then drawn, nearly always at the same width.
  let broken: { width: number; lines?: Line[] } | undefined;
  function linesAt(width: number): Line[] | undefined {
    if (broken?.width !== width) {
      const lines = isHexColor(color) ? breakLines(face, size, content, width) : undefined;
      broken = { width, lines };
    }
    return broken.lines;
  }

  return {
    height(width) {
      const lines = linesAt(width);
      return lines
        ? lines.length * face.leading * size
        : styled().heightOfString(content, { width });
    },
    draw(x, y, width) {
      const lines = linesAt(width);
      if (lines) return writeLines(pdf, face, { size, color, align }, lines, { x, y, width });
      // An unbounded height keeps pdfkit from starting a page of its own.
      styled().fillColor(color).text(content, x, y, { width, height: Infinity, align });
    },
  };
}

/** A label on the left and its value on the right. A long value wraps, rather than the label. */
export function pair(
  pdf: Pdf,
  label: string,
  value: string,
  style: Style = {},
  valueStyle = style,
): Block {
  const [left, right] = [
    text(pdf, label, style),
    text(pdf, value, { ...valueStyle, align: "right" }),
  ];
  const whole = widthOf(facesOf(pdf)[weightOf(valueStyle)], valueStyle.size ?? BODY_SIZE, value);
  const valueWidth = (width: number) => Math.min(whole + 8, width * 0.62);
  return {
    height: (width) =>
      Math.max(left.height(width - valueWidth(width)), right.height(valueWidth(width))),
    draw(x, y, width) {
      left.draw(x, y, width - valueWidth(width));
      right.draw(x + width - valueWidth(width), y, valueWidth(width));
    },
  };
}

export const gap = (height: number): Block => ({ height: () => height, draw: () => undefined });

export function rule(pdf: Pdf, color = RULE): Block {
  return {
    height: () => 6,
    draw: (x, y, width) =>
      pdf
        .moveTo(x, y + 3)
        .lineTo(x + width, y + 3)
        .lineWidth(0.6)
        .stroke(color),
  };
}

export function heading(pdf: Pdf, content: string): Block[] {
  return [text(pdf, content, { size: 10.5, bold: true, color: BRAND }), gap(3)];
}

/** Stacks blocks in a box. If they would overflow they are set smaller, so a bill is one page. */
export function stack(pdf: Pdf, box: Box, blocks: Block[]): void {
  const heightsAt = (scale: number) => blocks.map((block) => block.height(box.width / scale));
  const overflows = (heights: number[], scale: number) =>
    heights.reduce((a, b) => a + b, 0) * scale > box.height;
  let [scale, heights] = [1, heightsAt(1)];
  while (overflows(heights, scale)) heights = heightsAt((scale *= 0.94));

  pdf.save().translate(box.x, box.y).scale(scale);
  let y = 0;
  for (const [index, block] of blocks.entries()) {
    block.draw(0, y, box.width / scale);
    y += heights[index] ?? 0;
  }
  pdf.restore();
}
