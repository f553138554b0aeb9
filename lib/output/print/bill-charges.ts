import { billNotes } from "@/lib/output/wording/bill-notes";
import { pricedTitle } from "@/lib/output/wording/statement";
import {
  citation,
  headingName,
  isPlainAmount,
  lineArithmetic,
  lineName,
  sectionName,
} from "@/lib/platform/i18n/lines";
import {
  type Block,
  type Box,
  gap,
  heading,
  INK,
  pair,
  rule,
  stack,
  text,
} from "@/lib/platform/pdf/typeset";
import { subtotalsOf } from "@/lib/rates/subtotals";
import type { Line } from "@/lib/rates/terms/line";
import { blocksByCharge, isOnBar } from "@/lib/rates/tier-bar";
import { tierBar, withTierMark } from "./charts";
import { type Printing, QUIET } from "./printing";

// The left column of a paper bill: each line as a sum, by service where there are several.

const CITATION = { ...QUIET, size: 6.5 };

function lineRows({ pdf, words }: Printing, line: Line): Block[] {
  const named = pair(pdf, lineName(words, line), words.money(line.cents));
  return [
    isOnBar(line) ? withTierMark(pdf, line.tier, named) : named,
    pair(pdf, lineArithmetic(words, line), citation(line, words), QUIET, CITATION),
    gap(3),
  ];
}

/** A bill of several services has twice the lines, so each takes one row: its name, its sum and its section. */
function shortRow({ pdf, words }: Printing, line: Line): Block {
  const working = [
    !isPlainAmount(line) && lineArithmetic(words, line),
    words.section(sectionName(line.section)),
  ];
  const cells = [
    { share: 0.43, block: text(pdf, lineName(words, line), { size: 8.5 }) },
    { share: 0.42, block: text(pdf, working.filter(Boolean).join(", "), { ...QUIET, size: 7.5 }) },
    { share: 0.15, block: text(pdf, words.money(line.cents), { size: 8.5, align: "right" }) },
  ];
  const row: Block = {
    height: (width) =>
      1.5 + Math.max(...cells.map(({ share, block }) => block.height(width * share - 2))),
    draw(x, y, width) {
      let left = x;
      for (const [at, { share, block }] of cells.entries()) {
        block.draw(at === 2 ? left + 2 : left, at === 1 ? y + 1 : y, width * share - 2);
        left += width * share;
      }
    },
  };
  return isOnBar(line) ? withTierMark(pdf, line.tier, row) : row;
}

function allRows(printing: Printing): Block[] {
  const { pdf, words, statement } = printing;
  const bars = (lines: Line[]) =>
    blocksByCharge(lines).map((blocks) => tierBar(pdf, words, blocks));
  const subtotals = subtotalsOf(statement.lines);
  if (subtotals.length === 0)
    return [
      ...bars(statement.lines),
      ...statement.lines.flatMap((line) => lineRows(printing, line)),
    ];
  return [
    ...bars(statement.lines),
    ...subtotals.flatMap(({ heading, lines, cents }, at) => [
      at > 0 ? rule(pdf) : gap(0),
      pair(pdf, headingName(words, heading), words.money(cents), { bold: true }),
      ...lines.map((line) => shortRow(printing, line)),
    ]),
  ];
}

export function addCharges(printing: Printing, box: Box): void {
  const { pdf, words, statement } = printing;
  stack(pdf, box, [
    ...heading(pdf, pricedTitle(words, statement)),
    ...allRows(printing),
    rule(pdf, INK),
    pair(pdf, words.t("bill.newCharges"), words.money(statement.bill.cents), {
      bold: true,
      size: 10.5,
    }),
    ...billNotes(words, statement).flatMap((note) => [gap(4), text(pdf, note, { size: 8.5 })]),
  ]);
}
