// The parts that letters and agreements share.
import { feeName, quotedAmount, quotedTotal, quoteWorking } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Quote } from "@/lib/rates/quotes/quote";
import { besideLogo } from "./logo";
import { BRAND, gap, INK, MUTED, pair, rule, text, type Block, type Pdf } from "./typeset";

const BODY = { size: 10.5 };

export function paragraphs(pdf: Pdf, all: string[]): Block[] {
  return all.flatMap((paragraph) => [text(pdf, paragraph, BODY), gap(8)]);
}

export function letterhead(pdf: Pdf, office: Office): Block[] {
  const { tariff, address, phone } = office.utility;
  const lines = [
    text(pdf, tariff.name, { size: 15, bold: true, color: BRAND }),
    text(pdf, [address, phone].filter(Boolean).join(" · "), { color: MUTED }),
  ];
  return [...besideLogo(pdf, office, lines), gap(14)];
}

export function quoteBlocks(pdf: Pdf, words: Words, quote: Quote): Block[] {
  const rows = quote.items.flatMap((item) => {
    const notes = [
      item.fee.refundable && words.t("fee.refundable"),
      quoteWorking(words, item),
      citation(item.fee, words),
    ];
    return [
      pair(pdf, feeName(words, item.fee), quotedAmount(words, item), BODY),
      text(pdf, notes.filter(Boolean).join(" · "), { size: 8, color: MUTED }),
      gap(4),
    ];
  });
  const total = pair(pdf, words.t("line.total"), quotedTotal(words, quote), {
    ...BODY,
    bold: true,
  });
  const isOpen = quote.items.some(({ basis }) => basis === "at_cost");
  return [
    ...rows,
    rule(pdf, INK),
    total,
    ...(isOpen ? [text(pdf, words.t("apply.plusAtCost"), { color: MUTED })] : []),
    gap(12),
  ];
}
