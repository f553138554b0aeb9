// A bill on one side of a card. Anyone may read it, so it has no bill code, no pay link, and of arrears only the amounts.
import type { PostcardStock } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { centsForService, isLeftToAutopay } from "@/lib/output/wording/position";
import { amountDue, summaryTotal, type Fact } from "@/lib/output/wording/statement";
import { headingName, lineName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { addressLines } from "@/lib/platform/pdf/address";
import { barcode } from "@/lib/platform/pdf/barcode";
import {
  gap,
  INK,
  MUTED,
  pair,
  rule,
  stack,
  text,
  type Block,
  type Box,
} from "@/lib/platform/pdf/typeset";
import { subtotalsOf } from "@/lib/rates/subtotals";
import { stubCodeOf } from "@/lib/records/accounts/exact";
import type { Position } from "@/lib/rules/position";
import { cardBoxes, cardsOnASheet, sheetSize } from "./postcard-stock";
import { billAddressee, isDueOnOneDay, type Printing } from "./printing";

const SMALL = { size: 7.5 };
const FAINT = { size: 6.5, color: MUTED };
/** With more lines than this, a card gives each service's subtotal. */
const MOST_LINES = 8;
/** The least that the post office's machines read. */
const LEAST_ADDRESS_SIZE = 8;

function chargeRows({ pdf, words, statement: { lines } }: Printing): Block[] {
  const subtotals = lines.length > MOST_LINES ? subtotalsOf(lines) : [];
  const rows =
    subtotals.length > 0
      ? subtotals.map(({ heading, cents }) => ({ name: headingName(words, heading), cents }))
      : lines.map((line) => ({ name: lineName(words, line), cents: line.cents }));
  return rows.map(({ name, cents }) => pair(pdf, name, words.money(cents), SMALL));
}

/** Fees and penalties are one sum, since their names would tell of a late or returned payment. */
function balanceRows({ pdf, words, statement }: Printing): Block[] {
  const { t, money } = words;
  const { previousCents, activity, since, bill, position } = statement;
  const all = [...activity, ...since];
  // A payment that was keyed by mistake and undone is no news.
  const undone = all.filter(
    ({ kind, reversesId }) => kind === "reversal" && all.some(({ id }) => id === reversesId),
  );
  const moved = all.filter(
    (entry) => !undone.some(({ id, reversesId }) => entry.id === id || entry.id === reversesId),
  );
  const paid = sumCents(moved.filter(({ kind }) => kind === "payment"));
  const other = sumCents(moved) - paid;
  const total = summaryTotal(words, position);
  return [
    pair(pdf, t("bill.newCharges"), money(bill.cents), { ...SMALL, bold: true }),
    pair(pdf, t("bill.previous"), money(previousCents), SMALL),
    ...(paid ? [pair(pdf, t("print.payments"), money(paid), SMALL)] : []),
    ...(other ? [pair(pdf, t("print.otherEntries"), money(other), SMALL)] : []),
    rule(pdf, INK),
    pair(pdf, total.name, total.amount, { size: 9, bold: true }),
  ];
}

function readRows({ pdf, words, statement: { bill } }: Printing): Block[] {
  const { t, number } = words;
  if (bill.facts.unmetered) return [];
  const used = t("line.gallons", { gallons: number(bill.usage) });
  const readingsIn = (position?: number) =>
    bill.facts.meters
      .filter((meter) => position === undefined || position === (meter.position ?? 0))
      .map(
        ({ from, to, multiplier }) =>
          t("print.readings", { from: number(from), to: number(to) }) +
          (multiplier === "1" ? "" : ` × ${number(multiplier)}`),
      )
      .join("; ");
  const eachMeter = (bill.facts.byMeter ?? []).map(({ use, position, usage }) =>
    pair(
      pdf,
      [t(`choice.meters.${use}`), readingsIn(position)].filter(Boolean).join(": "),
      number(usage),
      SMALL,
    ),
  );
  return [
    ...eachMeter,
    pair(
      pdf,
      eachMeter.length > 0 ? t("bill.used") : readingsIn(),
      bill.basis === "estimated" ? `${used} (${t("account.estimated")})` : used,
      SMALL,
      { ...SMALL, bold: true },
    ),
  ];
}

const closing = ({ t, date }: Words, closedOn: string, cents: number) =>
  [t("position.closed", { date: date(closedOn) }), cents < 0 && t("account.refundComing")]
    .filter(Boolean)
    .join("\n");

function billPart(printing: Printing): Block[] {
  const { pdf, words, office, account, statement } = printing;
  const { t } = words;
  const { bill, messages } = statement;
  const { closedOn, cents } = statement.position;
  const { name, phone, slug } = office.utility;
  const site = portalUrl(office, `/${slug}`)?.replace(/^https:\/\//, "");
  return [
    text(pdf, name, { size: 10, bold: true }),
    text(pdf, [phone, site].filter(Boolean).join(" · "), FAINT),
    gap(3),
    pair(pdf, `${t("link.number")} ${account.number}`, words.shortDate(bill.issueDate), SMALL),
    text(pdf, account.address, SMALL),
    text(
      pdf,
      t(bill.replacesId && bill.takesOver ? "print.corrected" : "bill.title", {
        period: words.period(bill),
      }),
      SMALL,
    ),
    ...readRows(printing),
    rule(pdf),
    ...chargeRows(printing),
    rule(pdf),
    ...balanceRows(printing),
    ...(closedOn ? [gap(4), text(pdf, closing(words, closedOn, cents), SMALL)] : []),
    ...messages.flatMap((message) => [gap(4), text(pdf, words.local(message), SMALL)]),
  ];
}

function dueRows({ t, money, shortDate }: Words, position: Position): Fact[] {
  const { overdueCents, dues, drafts, askedCents, cents, lateFeeCents } = position;
  const asked = dues.filter(
    (_, at) => overdueCents + sumCents(dues.slice(0, at + 1)) <= askedCents,
  );
  const now = Math.max(overdueCents, Math.min(askedCents, centsForService(position)));
  const rows: (Fact | false)[] = [
    now > 0 && [t("print.dueNow"), money(now)],
    ...asked.map(({ date, cents }, at): Fact | false => {
      // A fee that restores service is due now, whatever day its bill has.
      const left = Math.min(cents, overdueCents + sumCents(asked.slice(0, at + 1)) - now);
      return left > 0 && [t("print.dueBy", { date: shortDate(date) }), money(left)];
    }),
    isDueOnOneDay(position) && lateFeeCents > 0 && [t("print.ifLate"), money(cents + lateFeeCents)],
    ...drafts.map(({ date, cents }): Fact => [
      t("print.autopayOn", { date: shortDate(date) }),
      money(cents),
    ]),
  ];
  return rows.filter((row) => row !== false);
}

function stubPart({ pdf, words, account, statement: { position } }: Printing): Block[] {
  const asksPayment = position.askedCents > 0 && !isLeftToAutopay(position);
  const due = amountDue(words, position);
  return [
    text(pdf, words.t(asksPayment ? "print.stub" : "print.keep"), { ...SMALL, bold: true }),
    gap(2),
    pair(pdf, words.t("link.number"), account.number, SMALL),
    ...dueRows(words, position).map(([label, value]) => pair(pdf, label, value, SMALL)),
    rule(pdf, INK),
    pair(pdf, due.name, due.amount, { size: 10.5, bold: true }),
  ];
}

const BARCODE_HEIGHT = 18;

/** A long address gets smaller type, but never too small to be delivered. It runs upward if it must. */
function addAddress({ pdf, account }: Printing, box: Box): void {
  const { name, address } = billAddressee(account);
  const linesAt = (size: number) =>
    [name, ...addressLines(address)].map((line) => text(pdf, line, { size }));
  const heightOf = (lines: Block[]) => lines.reduce((sum, line) => sum + line.height(box.width), 0);
  const lines =
    [9.5, 9, 8.5].map(linesAt).find((lines) => heightOf(lines) <= box.height) ??
    linesAt(LEAST_ADDRESS_SIZE);
  stack(
    pdf,
    { ...box, y: box.y + Math.min(0, box.height - heightOf(lines)), height: Infinity },
    lines,
  );
}

/** `index` counts a document's cards from 0. */
export function addPostcard(printing: Printing, stock: PostcardStock, index: number): void {
  const { pdf, office, account } = printing;
  const place = index % cardsOnASheet(stock);
  if (place === 0) pdf.addPage({ size: sheetSize(stock), margin: 0 });
  const { bill, payee, postage, stub, address } = cardBoxes(stock, place);
  const payeeLines = [office.utility.name, ...addressLines(office.utility.address ?? "")];
  stack(pdf, bill, billPart(printing));
  stack(
    pdf,
    payee,
    payeeLines.map((line) => text(pdf, line, { size: 7 })),
  );
  if (stock.permit) {
    pdf.rect(postage.x, postage.y, postage.width, postage.height).lineWidth(0.6).stroke(INK);
    const lines = stock.permit
      .split(/\s*\n\s*/)
      .map((line) => text(pdf, line, { size: 6, align: "center" }));
    stack(pdf, { ...postage, y: postage.y + 3, height: postage.height - 6 }, lines);
  }
  const above = stub.height - BARCODE_HEIGHT - 4;
  stack(pdf, { ...stub, height: above }, stubPart(printing));
  barcode(pdf, stubCodeOf(account), BARCODE_HEIGHT).draw(stub.x, stub.y + above + 4, stub.width);
  addAddress(printing, address);
}
