// The typeface, parsed once for the process, and its words, shaped once. This is the only file that
// reaches into pdfkit's fonts, which it leaves out of its published types.
import { dirname, join } from "node:path";
import PDFDocument from "pdfkit";
import { bundledPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";

const FILES = { regular: "Geist-Regular.ttf", bold: "Geist-SemiBold.ttf" };

export type Weight = keyof typeof FILES;

interface ParsedFont {
  characterSet: number[];
  glyphForCodePoint(codePoint: number): unknown;
}

interface GlyphPosition {
  xAdvance: number;
  advanceWidth: number;
  xOffset: number;
  yOffset: number;
}

/** A font within one document. Its measures are in thousandths of the type's size. */
interface EmbeddedFont {
  id: string;
  font: ParsedFont;
  ascender: number;
  lineHeight(size: number, includeGap: boolean): number;
  ref(): PDFKit.PDFKitReference;
  layoutRun(word: string): unknown;
  layoutCached(word: string): unknown;
  encode(word: string): [glyphs: string[], positions: GlyphPosition[]];
}

const currentFont = (pdf: PDFKit.PDFDocument) => (pdf as unknown as { _font: EmbeddedFont })._font;

/** Every bill brings new names and figures, so a memory of words must have a limit. */
const MOST_WORDS = 3000;

function remembering<T>(make: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    let made = known.get(word);
    if (made === undefined) {
      if (known.size >= MOST_WORDS) known.clear();
      known.set(word, (made = make(word)));
    }
    return made;
  };
}

/** The standard PDF fonts cannot spell Nguyễn, so the portal's own typeface is embedded. */
export function fontPath(weight: Weight): string {
  // Asked of Node at run time, since the web bundler would otherwise try to follow the path.
  const { resolve } = process
    .getBuiltinModule("module")
    .createRequire(bundledPath(".next", "package.json"));
  return join(dirname(resolve("geist/font/sans")), "fonts", "geist-sans", FILES[weight]);
}

function parse(weight: Weight) {
  const embedded = currentFont(new PDFDocument({ font: fontPath(weight), autoFirstPage: false }));
  const { font } = embedded;
  // A glyph keeps the letter that it was first asked for by. Embedding "é" asks for "e" by no
  // letter at all, after which no document's "e" could be searched for, copied or read aloud.
  for (const codePoint of font.characterSet) font.glyphForCodePoint(codePoint);
  return { font, shape: remembering((word) => embedded.layoutRun(word)) };
}

const parsed: Partial<Record<Weight, ReturnType<typeof parse>>> = {};

export interface SetWord {
  /** In thousandths of the type's size. */
  width: number;
  /** Its glyphs and kerning, for a PDF `TJ` array. None if an accent must be placed by itself. */
  glyphs?: string;
}

type Shaped = ReturnType<EmbeddedFont["encode"]>;

const kerned = (id: string | undefined, { xAdvance, advanceWidth }: GlyphPosition) =>
  xAdvance === advanceWidth ? id : `${id}>${advanceWidth - xAdvance}<`;

function setWord([ids, positions]: Shaped): SetWord {
  let [width, glyphs] = [0, "<"];
  for (const [at, position] of positions.entries()) {
    width += position.xAdvance;
    glyphs += kerned(ids[at], position);
  }
  const isPlain = positions.every(({ xOffset, yOffset }) => !xOffset && !yOffset);
  return { width, glyphs: isPlain ? `${glyphs}>` : undefined };
}

/** Amounts, readings and codes. They have no ligatures or accents, so only neighbors are kerned. */
const FIGURE = /^(?=.*\d)[\dA-Z$−,.%-]+ ?$/;

/** Shaping a word is slow and few figures come twice, but their pairs of characters all do. */
function shapeByPairs(figure: string, shapePair: (pair: string) => Shaped): Shaped {
  const shaped: Shaped = [[], []];
  for (let at = 0; at < figure.length; at++) {
    const [[id], [position]] = shapePair(figure.slice(at, at + 2));
    shaped[0].push(mustExist(id));
    shaped[1].push(mustExist(position));
  }
  return shaped;
}

/** One weight of the typeface in one document. */
export interface Face {
  /** How far the first baseline is below the top, and each line below the last, at size 1. */
  ascent: number;
  leading: number;
  word(word: string): SetWord;
  /** Lists the font on the current page, and returns its name there. */
  nameOnPage(): string;
}

function embed(pdf: PDFKit.PDFDocument, weight: Weight): Face {
  const { font: source, shape } = (parsed[weight] ??= parse(weight));
  const font = currentFont(pdf.registerFont(weight, source as never).font(weight));
  font.layoutCached = shape;
  const shapePair = remembering((pair) => font.encode(pair));
  return {
    ascent: font.ascender / 1000,
    leading: font.lineHeight(1, true),
    word: remembering((word) =>
      setWord(FIGURE.test(word) ? shapeByPairs(word, shapePair) : font.encode(word)),
    ),
    nameOnPage() {
      (pdf.page.fonts as Record<string, unknown>)[font.id] ??= font.ref();
      return font.id;
    },
  };
}

const faces = new WeakMap<PDFKit.PDFDocument, Record<Weight, Face>>();

/** The document's typeface. Once this is asked for, `pdf.font` also knows each weight by name. */
export function facesOf(pdf: PDFKit.PDFDocument): Record<Weight, Face> {
  const known = faces.get(pdf) ?? { bold: embed(pdf, "bold"), regular: embed(pdf, "regular") };
  faces.set(pdf, known);
  return known;
}
