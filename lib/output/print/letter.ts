// A one-page letter whose address shows in the same #10 window envelope as a bill's.
import { correspondenceOf } from "@/lib/output/wording/correspondence";
import type { Office } from "@/lib/platform/office/office";
import { CUSTOMER_WINDOW, postal } from "@/lib/platform/pdf/envelope";
import { letterhead, paragraphs, quoteBlocks } from "@/lib/platform/pdf/letter-blocks";
import {
  bytesOf,
  gap,
  MUTED,
  newPdf,
  stack,
  text,
  type Block,
  type Box,
  type Pdf,
} from "@/lib/platform/pdf/typeset";
import type { TimelineEvent } from "@/lib/platform/timeline/events";

const BOXES = {
  letterhead: { x: 72, y: 54, width: 468, height: 90 },
  body: { x: 72, y: 252, width: 468, height: 490 },
} satisfies Record<string, Box>;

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

export function addEventLetter(pdf: Pdf, office: Office, event: TimelineEvent): void {
  const letter = correspondenceOf(office, event);
  const { words, title, quote } = letter;
  addLetterPage(pdf, office, letter, [
    text(pdf, `${words.date(event.date)} · ${letter.regarding}`, { color: MUTED }),
    gap(6),
    text(pdf, title, { size: 15, bold: true }),
    gap(10),
    ...paragraphs(pdf, [words.t("mail.greeting", { name: letter.name }), ...letter.paragraphs]),
    ...(quote ? quoteBlocks(pdf, words, quote) : []),
    ...paragraphs(pdf, [office.utility.tariff.name]),
  ]);
}

export function letterPdf(office: Office, event: TimelineEvent): Buffer {
  const { title, words } = correspondenceOf(office, event);
  const pdf = newPdf(title, words.locale);
  addEventLetter(pdf, office, event);
  return bytesOf(pdf);
}
