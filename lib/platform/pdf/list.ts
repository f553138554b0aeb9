// A staff list on Letter paper, which runs on to as many pages as it needs.
import { gap, INK, MUTED, pair, RULE, stack, text, type Block, type Pdf } from "./typeset";

const PAGE = { x: 36, y: 36, width: 540, bottom: 750 };
const CELL_GAP = 8;
const ROW_PADDING = 4;

export interface ListColumn<Row> {
  heading: string;
  /** Its part of the page's width. The shares of a list add up to 1. */
  share: number;
  align?: "right";
  /** The first line is the cell's own, and any others are set smaller. With none, it is left blank to write in. */
  lines?(row: Row): (string | null | undefined | false)[];
}

export interface List<Row> {
  title: string;
  /** On every page, under the title. */
  lead: string;
  columns: ListColumn<Row>[];
  rows: Row[];
  /** Room to write in. */
  leastRowHeight?: number;
  before?: Block[];
  after?: Block[];
}

const heightOf = (blocks: Block[], width: number) =>
  blocks.reduce((sum, block) => sum + block.height(width), 0);

function tableRow(
  pdf: Pdf,
  cells: { share: number; blocks: Block[] }[],
  least: number,
  color: string,
): Block {
  const widthOf = (share: number, width: number) => width * share - CELL_GAP;
  const height = (width: number) =>
    2 * ROW_PADDING +
    Math.max(least, ...cells.map(({ share, blocks }) => heightOf(blocks, widthOf(share, width))));
  return {
    height,
    draw(x, y, width) {
      let left = x + CELL_GAP / 2;
      for (const { share, blocks } of cells) {
        stack(
          pdf,
          { x: left, y: y + ROW_PADDING, width: widthOf(share, width), height: Infinity },
          blocks,
        );
        left += width * share;
      }
      pdf
        .moveTo(x, y + height(width))
        .lineTo(x + width, y + height(width))
        .lineWidth(0.6)
        .stroke(color);
    },
  };
}

export function addList<Row>(pdf: Pdf, list: List<Row>): void {
  const { title, lead, columns, rows, leastRowHeight = 0, before = [], after = [] } = list;
  const cellsOf = (blocksOf: (column: ListColumn<Row>) => Block[]) =>
    columns.map((column) => ({ share: column.share, blocks: blocksOf(column) }));
  const headings = tableRow(
    pdf,
    cellsOf(({ heading, align }) => [text(pdf, heading, { bold: true, align })]),
    0,
    INK,
  );
  const rowOf = (row: Row) =>
    tableRow(
      pdf,
      cellsOf(({ lines, align }) =>
        (lines?.(row) ?? []).flatMap((line, at) =>
          line
            ? text(pdf, line, at === 0 ? { size: 10, align } : { size: 8.5, color: MUTED, align })
            : [],
        ),
      ),
      leastRowHeight,
      RULE,
    );
  let [y, pages] = [0, 0];
  function put(block: Block): void {
    block.draw(PAGE.x, y, PAGE.width);
    y += block.height(PAGE.width);
  }
  function turnPage(): void {
    pdf.addPage({ size: "LETTER", margin: 0 });
    y = PAGE.y;
    put(pair(pdf, title, `Page ${++pages}`, { size: 15, bold: true }, { color: MUTED }));
    [text(pdf, lead, { color: MUTED }), gap(8)].forEach(put);
  }
  turnPage();
  [...before, headings].forEach(put);
  for (const block of rows.map(rowOf)) {
    if (y + block.height(PAGE.width) > PAGE.bottom) {
      turnPage();
      put(headings);
    }
    put(block);
  }
  if (y + heightOf(after, PAGE.width) > PAGE.bottom) turnPage();
  after.forEach(put);
}
