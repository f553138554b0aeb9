// Where each card lies on a utility's own sheet, and where things go on a card. In points.
import type { PostcardStock } from "@/db/schema";
import { Refusal, Refusals } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import {
  bytesOf,
  gap,
  INK,
  MUTED,
  newPdf,
  stack,
  text,
  type Box,
} from "@/lib/platform/pdf/typeset";

const POINTS = 72;
/** A perforation wanders, and a printer cannot reach the paper's edge. */
const MARGIN = 13;
/** The post office prints its own barcode at the bottom right: 4¾ by ⅝ inches. */
const CLEAR = { width: 4.75 * POINTS, height: 0.625 * POINTS };
const POSTAGE = { width: 66, height: 46 };
const ADDRESS_HEIGHT = 52;

export const cardsOnASheet = ({ across, down }: PostcardStock) => across * down;

export const sheetSize = ({ sheetWidth, sheetHeight }: PostcardStock) => [
  sheetWidth * POINTS,
  sheetHeight * POINTS,
];

/** The boxes of a sheet's card, counted across and then down. */
export function cardBoxes(stock: PostcardStock, index: number) {
  const [width, height] = [stock.cardWidth * POINTS, stock.cardHeight * POINTS];
  const x = stock.left * POINTS + (index % stock.across) * width;
  const y = stock.top * POINTS + Math.floor(index / stock.across) * height;
  const [right, clearTop] = [x + width, y + height - CLEAR.height];
  const tear = right - stock.stubWidth * POINTS;
  const stub = { x: tear + 9, width: right - MARGIN - tear - 9 };
  const [top, addressTop] = [y + MARGIN, clearTop - ADDRESS_HEIGHT - 2];
  const stubTop = top + POSTAGE.height + 4;
  return {
    card: { x, y, width, height },
    tear: { x: tear, y, width: 0, height },
    bill: { x: x + MARGIN, y: top, width: tear - x - MARGIN - 9, height: clearTop - top - 2 },
    payee: { x: stub.x, y: top, width: stub.width - POSTAGE.width - 4, height: POSTAGE.height },
    postage: { x: right - MARGIN - POSTAGE.width, y: top, ...POSTAGE },
    stub: { ...stub, y: stubTop, height: addressTop - stubTop - 6 },
    address: { ...stub, y: addressTop, height: ADDRESS_HEIGHT },
    clear: {
      x: Math.max(x, right - CLEAR.width),
      y: clearTop,
      width: Math.min(width, CLEAR.width),
      height: CLEAR.height,
    },
  } satisfies Record<string, Box>;
}

/** An offset that makes up for a printer may put a card's edge, but none of its text, off the sheet. */
const OVERHANG = 0.15;

export function checkStock(stock: PostcardStock): void {
  const { sheetWidth, sheetHeight, across, down, cardWidth, cardHeight, left, top, stubWidth } =
    stock;
  const inches = (length: number) => `${english.number(length.toFixed(3))} inches`;
  const [wide, tall] = [left + across * cardWidth, top + down * cardHeight];
  const problems = [
    wide > sheetWidth + OVERHANG &&
      new Refusal(
        `${across} cards across end ${inches(wide)} from the left, and the sheet is ${inches(sheetWidth)} wide.`,
        "across",
      ),
    tall > sheetHeight + OVERHANG &&
      new Refusal(
        `${down} cards down end ${inches(tall)} from the top, and the sheet is ${inches(sheetHeight)} high.`,
        "down",
      ),
    Math.min(left, top) < -OVERHANG &&
      new Refusal(
        `An offset below −${inches(OVERHANG)} would put text off the sheet.`,
        left < top ? "left" : "top",
      ),
    cardWidth - stubWidth < 2.25 &&
      new Refusal("The stub must leave at least 2.25 inches for the bill.", "stubWidth"),
  ].filter((problem) => problem !== false);
  if (problems.length > 0) throw new Refusals(problems);
}

/** Whether the post office takes a card of this size at its card rate: from 3½ by 5 to 4¼ by 6 inches. */
export const hasCardRate = ({ cardWidth, cardHeight }: PostcardStock) =>
  cardWidth >= 5 && cardWidth <= 6 && cardHeight >= 3.5 && cardHeight <= 4.25;

/** Outlines of every card and its parts, to print on plain paper and hold against the stock. */
export function alignmentSheetPdf(stock: PostcardStock): Buffer {
  const pdf = newPdf("Postcard alignment sheet", "en");
  pdf.addPage({ size: sheetSize(stock), margin: 0 });
  for (let index = 0; index < cardsOnASheet(stock); index++) {
    const { card, tear, bill, stub, postage, address, clear } = cardBoxes(stock, index);
    const outline = ({ x, y, width, height }: Box) => pdf.rect(x, y, width, height);
    outline(card).lineWidth(1).stroke(INK);
    outline(tear).dash(4, { space: 3 }).stroke(INK).undash();
    const labeled = {
      Stub: stub,
      Postage: postage,
      Address: address,
      "Kept clear for the post office": clear,
    };
    for (const [label, box] of Object.entries(labeled)) {
      outline(box).lineWidth(0.5).stroke(MUTED);
      stack(pdf, box, [
        gap(box.height / 2 - 6),
        text(pdf, label, { align: "center", color: MUTED }),
      ]);
    }
    stack(pdf, bill, [
      text(pdf, `Card ${index + 1}`, { size: 13, bold: true }),
      gap(6),
      text(
        pdf,
        "Print this at actual size, and hold it to the light over a sheet of your stock. The heavy lines should lie on the perforations.",
      ),
      gap(6),
      text(
        pdf,
        "If they lie too far left or too high, add the difference to the offset under Settings → Paper. This ruler is one inch, in eighths.",
      ),
    ]);
    const baseline = bill.y + bill.height - 8;
    for (let eighth = 0; eighth <= 8; eighth++)
      pdf
        .moveTo(bill.x + (eighth * POINTS) / 8, baseline)
        .lineTo(bill.x + (eighth * POINTS) / 8, baseline - (eighth % 4 ? 5 : 10));
    pdf
      .moveTo(bill.x, baseline)
      .lineTo(bill.x + POINTS, baseline)
      .stroke(INK);
  }
  return bytesOf(pdf);
}
