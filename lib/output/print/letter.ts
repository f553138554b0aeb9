// A one-page letter whose address shows in the same #10 window envelope as a bill's.
import { feeName, quotedAmount, quotedTotal, quoteWorking } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Quote } from "@/lib/rates/quotes/quote";
import { correspondenceOf } from "@/lib/output/wording/correspondence";
import type { TimelineEvent } from "@/lib/platform/timeline/events";
import type { Office } from "@/lib/platform/office/office";
import { CUSTOMER_WINDOW, postal } from "@/lib/platform/pdf/envelope";
import { besideLogo } from "@/lib/platform/pdf/logo";
import {
  BRAND,
  bytesOf,
  gap,
  INK,
  MUTED,
  newPdf,
  pair,
  rule,
  stack,
  text,
  type Block,
  type Box,
  type Pdf,
} from "@/lib/platform/pdf/typeset";

const BODY = { size: 10.5 };

const BOXES = {
  letterhead: { x: 72, y: 54, width: 468, height: 90 },
  body: { x: 72, y: 252, width: 468, height: 490 },
} satisfies Record<string, Box>;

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
      citation(item.fee),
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

export function addLetterPage(
  pdf: Pdf,
  office: Office,
  to: { name: string; mailingAddress: string },
  body: Block[],
): void {
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, BOXES.letterhead, letterhead(pdf, office));
  stack(pdf, CUSTOMER_WINDOW, postal(pdf, to.name, to.mailingAddress));
  stack(pdf, BOXES.body, body);
}

export function letterPdf(office: Office, event: TimelineEvent): Buffer {
  const letter = correspondenceOf(office, event);
  const { words, title, quote } = letter;
  const pdf = newPdf(title, words.locale);
  addLetterPage(pdf, office, letter, [
    text(pdf, `${words.date(event.date)} · ${letter.regarding}`, { color: MUTED }),
    gap(6),
    text(pdf, title, { size: 15, bold: true }),
    gap(10),
    ...paragraphs(pdf, [words.t("mail.greeting", { name: letter.name }), ...letter.paragraphs]),
    ...(quote ? quoteBlocks(pdf, words, quote) : []),
    ...paragraphs(pdf, [office.utility.tariff.name]),
  ]);
  return bytesOf(pdf);
}
