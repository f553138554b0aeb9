// The bottom 3½ inches of a bill, which tear off and show the utility's address in a #9 window envelope.
import { onlineMethods } from "@/lib/operations/payments/online";
import { isLeftToAutopay } from "@/lib/output/wording/position";
import { amountDue, howToPayOffice, payLink, type Fact } from "@/lib/output/wording/statement";
import type { Words } from "@/lib/platform/i18n/words";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { barcode } from "@/lib/platform/pdf/barcode";
import { postal, UTILITY_WINDOW } from "@/lib/platform/pdf/envelope";
import { qrCode } from "@/lib/platform/pdf/qr";
import {
  gap,
  heading,
  INK,
  MUTED,
  pair,
  rule,
  stack,
  text,
  type Box,
} from "@/lib/platform/pdf/typeset";
import { stubCodeOf } from "@/lib/records/accounts/exact";
import type { Position } from "@/lib/rules/position";
import { factRows, isDueOnOneDay, partsDue, QUIET, type Printing } from "./printing";

const STUB_TOP = 540;
const QR_SIZE = 84;

const BOXES = {
  qr: { x: 30, y: 556, width: QR_SIZE, height: QR_SIZE },
  help: { x: 36, y: 562, width: 310, height: 118 },
  facts: { x: 362, y: 562, width: 214, height: 172 },
  barcode: { x: 362, y: 740, width: 214, height: 24 },
} satisfies Record<string, Box>;

function serviceRows({ t, money, shortDate }: Words, { off, notice, hold }: Position): Fact[] {
  if (off?.restoreCents) return [[t("print.toRestore"), money(off.restoreCents)]];
  const rows: (Fact | undefined | false)[] = [
    notice && [
      notice.payBy && !hold
        ? t("print.toStopBy", { date: shortDate(notice.payBy) })
        : t(hold ? "print.toLift" : "print.toStop"),
      money(notice.cents),
    ],
    !!hold?.until && [t("print.heldThrough"), shortDate(hold.until)],
    !!notice?.shutoffOn && [t("print.shutoffOn"), shortDate(notice.shutoffOn)],
  ];
  return rows.filter((row) => !!row);
}

function dateRows(words: Words, position: Position): Fact[] {
  const { t, money, shortDate } = words;
  const {
    cents,
    dues: [due],
    drafts,
    lateFeeCents,
  } = position;
  const drawn = drafts.map(({ date, cents }): Fact => [
    t("print.autopayOn", { date: shortDate(date) }),
    money(cents),
  ]);
  if (!isDueOnOneDay(position)) return [...partsDue(words, position).asked, ...drawn];
  return [
    ...(due ? [[t("print.dueDate"), shortDate(due.date)] satisfies Fact] : []),
    ...(lateFeeCents > 0 ? [[t("print.ifLate"), money(cents + lateFeeCents)] satisfies Fact] : []),
    ...drawn,
  ];
}

function help(
  { pdf, words, office, account, statement: { position } }: Printing,
  asksPayment: boolean,
): void {
  const { t } = words;
  const link = payLink(office, account);
  const isOnline = onlineMethods(office).length > 0;
  const typed = portalUrl(office, `/${office.utility.slug}/pay`)?.replace(/^https:\/\//, "");
  if (link) stack(pdf, BOXES.qr, [qrCode(pdf, link, QR_SIZE)]);
  const indent = link ? QR_SIZE : 0;
  const ways = [
    text(pdf, howToPayOffice(words, office, account)),
    text(pdf, t("print.payable", { utility: office.utility.tariff.name }), { color: MUTED }),
  ];
  stack(pdf, { ...BOXES.help, x: BOXES.help.x + indent, width: BOXES.help.width - indent }, [
    ...heading(pdf, t(asksPayment ? "print.stub" : "print.keep")),
    ...(link
      ? [text(pdf, t(isOnline && asksPayment ? "print.scan" : "print.scanToSee"), { bold: true })]
      : []),
    // The address has a line of its own, so that it is never broken.
    ...(typed && isOnline && asksPayment ? [text(pdf, t("print.orType")), text(pdf, typed)] : []),
    gap(3),
    ...(asksPayment ? ways : isLeftToAutopay(position) ? [text(pdf, t("position.noNeed"))] : []),
  ]);
}

/** On a screen the QR code cannot be scanned, so it can be tapped. */
export function linkQrCode({ pdf, office, account, statement }: Printing): void {
  const { x, y, width, height } = BOXES.qr;
  const link = payLink(office, account);
  if (link && !statement.bill.canceledOn) pdf.link(x, y, width, height, link);
}

export function addStub(printing: Printing): void {
  const { pdf, words, office, account, statement } = printing;
  const { t } = words;
  const { bill, position } = statement;
  if (bill.canceledOn) return;
  pdf
    .moveTo(0, STUB_TOP)
    .lineTo(612, STUB_TOP)
    .lineWidth(0.6)
    .dash(4, { space: 3 })
    .stroke(MUTED)
    .undash();

  const asksPayment = position.askedCents > 0 && !isLeftToAutopay(position);
  const due = amountDue(words, position);
  const { later } = partsDue(words, position);
  help(printing, asksPayment);
  stack(pdf, BOXES.facts, [
    text(pdf, account.name, { bold: true }),
    text(pdf, account.address),
    gap(8),
    ...factRows(pdf, [
      [t("link.number"), account.number],
      [t("link.code"), account.billCode],
    ]),
    ...serviceRows(words, position).flatMap(([label, value]) => [
      pair(pdf, label, value, { bold: true }),
      gap(1.5),
    ]),
    ...factRows(pdf, dateRows(words, position)),
    rule(pdf, INK),
    pair(pdf, due.name, due.amount, { bold: true, size: 12 }),
    ...(later.length > 0 ? [gap(3), text(pdf, t("print.notAsked"), QUIET)] : []),
    ...later.map(([label, value]) => pair(pdf, label, value, QUIET)),
    ...(asksPayment
      ? [gap(22), text(pdf, `${t("print.enclosed")}  $`, { color: MUTED }), rule(pdf, MUTED)]
      : []),
  ]);
  stack(pdf, BOXES.barcode, [barcode(pdf, stubCodeOf(account), BOXES.barcode.height)]);
  if (asksPayment)
    stack(pdf, UTILITY_WINDOW, postal(pdf, office.utility.tariff.name, office.utility.address));
}
