// A few ways to set text and rules on a PDF page, in points from its top left.
import { dirname, join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { bundledPath } from "@/db/paths";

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

/** The standard PDF fonts cannot spell Nguyễn, so the portal's own typeface is embedded. */
function fontPath(weight: string): string {
  // Asked of Node at run time, since the web bundler would otherwise try to follow the path.
  const { resolve } = process.getBuiltinModule("module").createRequire(bundledPath("package.json"));
  return join(dirname(resolve("geist/font/sans")), "fonts", "geist-sans", `Geist-${weight}.ttf`);
}

export function newPdf(title: string, lang: string): Pdf {
  const pdf = new PDFDocument({
    size: "LETTER",
    margin: 0,
    autoFirstPage: false,
    font: fontPath("Regular"),
    lang,
    info: { Title: title },
    displayTitle: true,
  });
  return pdf
    .registerFont("regular", fontPath("Regular"))
    .registerFont("bold", fontPath("SemiBold"));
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

function styled(pdf: Pdf, { size = BODY_SIZE, bold }: Style): Pdf {
  return pdf.font(bold ? "bold" : "regular").fontSize(size);
}

export function text(pdf: Pdf, content: string, style: Style = {}): Block {
  return {
    height: (width) => styled(pdf, style).heightOfString(content, { width }),
    // An unbounded height keeps pdfkit from starting a page of its own.
    draw: (x, y, width) =>
      styled(pdf, style)
        .fillColor(style.color ?? INK)
        .text(content, x, y, { width, height: Infinity, align: style.align }),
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
  const valueWidth = (width: number) =>
    Math.min(styled(pdf, valueStyle).widthOfString(value) + 8, width * 0.62);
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
