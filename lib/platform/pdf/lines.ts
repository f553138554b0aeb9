// Breaks plain text into lines and writes them, with one operator a line. pdfkit's own `text` can
// set anything, but takes several times as long.
import type { Face } from "./fonts";

export interface Line {
  glyphs: string;
  /** In points, without the space that it ends with. */
  width: number;
}

/** Each word with the space after it, which is how pdfkit kerns. */
const wordsOf = (content: string) => content.match(/[^ ]* |[^ ]+/g) ?? [];

export function widthOf(face: Face, size: number, content: string): number {
  return (wordsOf(content).reduce((sum, word) => sum + face.word(word).width, 0) * size) / 1000;
}

const BREAKS_ITSELF = /[\t-\r\u00ad\u0085\u2028\u2029]/;

/**
 * Breaks at spaces only, so a phone number or a code stays whole. There is no answer for text with
 * breaks of its own, a loose accent, or a word that is wider than the line.
 */
export function breakLines(
  face: Face,
  size: number,
  content: string,
  width: number,
): Line[] | undefined {
  if (BREAKS_ITSELF.test(content)) return undefined;
  const [scale, space] = [size / 1000, face.word(" ").width];
  const lines: Line[] = [];
  let [line, used] = [undefined as Line | undefined, 0];
  for (const word of wordsOf(content)) {
    const { glyphs, width: advance } = face.word(word);
    const inked = (word.endsWith(" ") ? advance - space : advance) * scale;
    if (glyphs === undefined || inked > width) return undefined;
    if (!line || used + inked > width) {
      lines.push((line = { glyphs: "", width: 0 }));
      used = 0;
    }
    line.glyphs += glyphs;
    line.width = used + inked;
    used += advance * scale;
  }
  return lines;
}

const rounded = (figure: number) => Math.round(figure * 1000) / 1000;

const inks = new Map<string, string>();

/** The operator that fills with a color written as `#rrggbb`. */
function inkOf(color: string): string {
  const known = inks.get(color);
  if (known) return known;
  const parts = [1, 3, 5].map((at) => rounded(parseInt(color.slice(at, at + 2), 16) / 255));
  const ink = `${parts.join(" ")} rg`;
  inks.set(color, ink);
  return ink;
}

export const isHexColor = (color: string) => /^#[\da-f]{6}$/i.test(color);

const SPARE_ROOM_AT_LEFT = { left: 0, center: 0.5, right: 1 };

export interface Setting {
  size: number;
  color: string;
  align: keyof typeof SPARE_ROOM_AT_LEFT;
}

export function writeLines(
  pdf: PDFKit.PDFDocument,
  face: Face,
  { size, color, align }: Setting,
  lines: Line[],
  { x, y, width }: { x: number; y: number; width: number },
): void {
  if (lines.length === 0) return;
  let operators = `${inkOf(color)} BT /${face.nameOnPage()} ${size} Tf`;
  for (const [at, line] of lines.entries()) {
    const left = x + (width - line.width) * SPARE_ROOM_AT_LEFT[align];
    const baseline = y + (face.ascent + at * face.leading) * size;
    // pdfkit turns the page so that y runs down, and the letters must be turned back.
    operators += ` 1 0 0 -1 ${rounded(left)} ${rounded(baseline)} Tm [${line.glyphs}] TJ`;
  }
  pdf.addContent(`${operators} ET`);
}
