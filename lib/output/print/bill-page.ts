// One letter-size page. Folded in three, the customer's address shows in a #10 window envelope; the
// bottom 3½ inches tear off and show the utility's address in a #9. Both windows are 4½ by 1⅛
// inches, ⅞ from the left and ½ from the bottom.
import { sumCents } from "@/lib/core/numbers";
import { pricedVolume, type Statement } from "@/lib/operations/billing/statement";
import { usageHistory } from "@/lib/operations/billing/usage-history";
import { billNotes, changeSinceLastMonth } from "@/lib/output/wording/bill-notes";
import {
  accountFacts,
  amountDue,
  howToPay,
  meterFacts,
  stubDates,
  summaryRows,
  type Fact,
} from "@/lib/output/wording/statement";
import { citation, lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { CUSTOMER_WINDOW, postal } from "@/lib/platform/pdf/envelope";
import { besideLogo } from "@/lib/platform/pdf/logo";
import {
  BRAND,
  gap,
  heading,
  INK,
  MUTED,
  pair,
  rule,
  stack,
  text,
  TINT,
  type Box,
  type Pdf,
} from "@/lib/platform/pdf/typeset";
import { isBlock } from "@/lib/rates/charges/line";
import { blocksByCharge } from "@/lib/rates/tier-bar";
import type { Account } from "@/lib/records/accounts/find";
import { tierBar, usageChart, withTierMark } from "./charts";

export interface Printing {
  pdf: Pdf;
  words: Words;
  office: Office;
  account: Account;
  statement: Statement;
}

const STUB_TOP = 540;

export const BOXES = {
  letterhead: { x: 36, y: 32, width: 300, height: 46 },
  facts: { x: 36, y: 80, width: 270, height: 67 },
  customerWindow: CUSTOMER_WINDOW,
  amountDue: { x: 372, y: 42, width: 194, height: 78 },
  summary: { x: 362, y: 136, width: 214, height: 110 },
  charges: { x: 36, y: 252, width: 306, height: 280 },
  use: { x: 362, y: 252, width: 214, height: 280 },
  stubHelp: { x: 36, y: 562, width: 290, height: 80 },
  stubFacts: { x: 362, y: 562, width: 214, height: 190 },
  utilityWindow: { x: 72, y: 696, width: 240, height: 54 },
} satisfies Record<string, Box>;

const QUIET = { size: 8, color: MUTED };

const facts = (pdf: Pdf, all: Fact[]) =>
  all.flatMap(([label, value]) => [pair(pdf, label, value, { color: MUTED }, {}), gap(1.5)]);

/** The amount due, day by day, in rows that sum to it. There are none if it is all due on one day. */
function partsDue({ t, money, shortDate }: Words, statement: Statement): Fact[] {
  const { dueCents, overdueCents, dues } = statement;
  if (dueCents <= 0 || dues[0]?.cents === dueCents) return [];
  const parts: [string, number][] = [
    [t("print.payNow"), overdueCents],
    ...dues.map(({ date, cents }): [string, number] => [
      t("print.dueBy", { date: shortDate(date) }),
      cents,
    ]),
    [t("print.dueLater"), dueCents - overdueCents - sumCents(dues)],
  ];
  return parts.filter(([, cents]) => cents > 0).map(([name, cents]) => [name, money(cents)]);
}

/** How many parts the amount's panel holds, and what it takes from the summary for each of the next two. */
const PARTS_HELD = 3;
const PART_HEIGHT = 12;

/** Draws the amount due, and returns by how much its panel grew. */
function panel({ pdf, words, statement }: Printing): number {
  const { t } = words;
  const { bill, dues, overdueCents, lateFeeCents } = statement;
  const due = amountDue(words, statement);
  const parts = bill.canceledOn ? [] : partsDue(words, statement);
  const grown = PART_HEIGHT * Math.min(2, Math.max(0, parts.length - PARTS_HELD));
  const box = { ...BOXES.amountDue, height: BOXES.amountDue.height + grown };
  pdf.roundedRect(362, 32, 214, 94 + grown, 6).fill(TINT);

  if (bill.canceledOn) {
    const canceled = t("bill.notes.canceled", { date: words.date(bill.canceledOn) });
    stack(pdf, box, [text(pdf, canceled, { size: 13, bold: true })]);
  } else if (parts.length === 0) {
    stack(pdf, box, [
      text(pdf, due.name, { color: MUTED }),
      text(pdf, due.amount, { size: 24, bold: true }),
      text(pdf, due.terms ?? ""),
    ]);
  } else {
    const terms = [
      dues.length > 0 && t("print.byFive"),
      lateFeeCents > 0 && t("bill.partLateFee", { fee: words.money(lateFeeCents) }),
    ];
    stack(pdf, box, [
      pair(pdf, due.name, due.amount, { size: 14, bold: true }),
      gap(2),
      ...parts.map(([name, amount], at) =>
        pair(pdf, name, amount, { bold: at === 0 && overdueCents > 0 }),
      ),
      gap(2),
      text(pdf, terms.filter(Boolean).join(" "), QUIET),
    ]);
  }
  return grown;
}

function top(printing: Printing): void {
  const { pdf, words, office, account, statement } = printing;
  const { utility } = office;
  const { t } = words;
  const { bill } = statement;
  const letterhead = [
    text(pdf, utility.tariff.name, { size: 15, bold: true, color: BRAND }),
    text(pdf, [utility.phone, portalUrl(office, `/${utility.slug}`)].filter(Boolean).join(" · ")),
    text(pdf, t("bill.title", { period: words.period(bill) }), { bold: true }),
  ];
  stack(pdf, BOXES.letterhead, besideLogo(pdf, office, letterhead));
  stack(
    pdf,
    BOXES.facts,
    facts(pdf, [[t("print.serviceAt"), account.address], ...accountFacts(words, account, bill)]),
  );
  stack(
    pdf,
    BOXES.customerWindow,
    postal(
      pdf,
      account.renter?.name ?? account.name,
      account.renter?.address ?? account.mailingAddress ?? account.address,
    ),
  );

  const due = amountDue(words, statement);
  const grown = panel(printing);
  const { y, height } = BOXES.summary;
  const rows = summaryRows(words, statement).flatMap(({ name, detail, cents }) => [
    pair(pdf, name, words.money(cents)),
    ...(detail ? [text(pdf, detail, QUIET)] : []),
    gap(1.5),
  ]);
  stack(pdf, { ...BOXES.summary, y: y + grown, height: height - grown }, [
    ...heading(pdf, t("bill.summary")),
    ...rows,
    rule(pdf, INK),
    pair(pdf, due.name, due.amount, { bold: true }),
  ]);
}

function charges({ pdf, words, statement }: Printing): void {
  const { t, money } = words;
  const { bill, lines } = statement;
  const rows = lines.flatMap((line) => {
    const named = pair(pdf, lineName(words, line), money(line.cents));
    return [
      isBlock(line) ? withTierMark(pdf, line.tier, named) : named,
      pair(pdf, lineArithmetic(words, line), citation(line), QUIET, { ...QUIET, size: 6.5 }),
      gap(3),
    ];
  });
  stack(pdf, BOXES.charges, [
    ...heading(pdf, t("bill.priced", { gallons: words.number(pricedVolume(statement)) })),
    ...blocksByCharge(lines).map((blocks) => tierBar(pdf, words, blocks)),
    ...rows,
    rule(pdf, INK),
    pair(pdf, t("bill.newCharges"), money(bill.cents), { bold: true, size: 10.5 }),
    ...billNotes(words, statement).flatMap((note) => [gap(4), text(pdf, note, { size: 8.5 })]),
  ]);
}

function use({ pdf, words, office, account, statement }: Printing): void {
  const { t } = words;
  const { bill, nextThousandCents: next } = statement;
  const remarks = [
    changeSinceLastMonth(words, statement),
    next !== undefined && t("line.nextThousand", { amount: words.money(next) }),
  ];
  stack(pdf, BOXES.use, [
    ...heading(pdf, t("bill.reads")),
    ...facts(pdf, meterFacts(words, bill)),
    gap(10),
    ...heading(pdf, t("account.chart")),
    usageChart(pdf, words, usageHistory(office, account, 13, bill.end)),
    gap(6),
    text(pdf, remarks.filter(Boolean).join(" ")),
  ]);
}

function stub({ pdf, words, office, account, statement }: Printing): void {
  const { t } = words;
  const { utility } = office;
  const { bill } = statement;
  if (bill.canceledOn) return;
  pdf
    .moveTo(0, STUB_TOP)
    .lineTo(612, STUB_TOP)
    .lineWidth(0.6)
    .dash(4, { space: 3 })
    .stroke(MUTED)
    .undash();

  const due = amountDue(words, statement);
  const parts = partsDue(words, statement);
  const dates = parts.length > 0 ? parts : stubDates(words, statement);

  stack(pdf, BOXES.stubHelp, [
    ...heading(pdf, t("print.stub")),
    text(pdf, howToPay(words, office, account)),
    gap(3),
    text(pdf, t("print.payable", { utility: utility.tariff.name }), { color: MUTED }),
  ]);
  stack(pdf, BOXES.stubFacts, [
    text(pdf, account.name, { bold: true }),
    text(pdf, account.address),
    gap(8),
    ...facts(pdf, [[t("link.number"), account.number], ...dates]),
    rule(pdf, INK),
    pair(pdf, due.name, due.amount, { bold: true, size: 12 }),
    gap(26),
    text(pdf, `${t("print.enclosed")}  $`, { color: MUTED }),
    rule(pdf, MUTED),
  ]);
  stack(pdf, BOXES.utilityWindow, postal(pdf, utility.tariff.name, utility.address));
}

export function addBillPage(printing: Printing): void {
  printing.pdf.addPage({ size: "LETTER", margin: 0 });
  for (const part of [top, charges, use, stub]) part(printing);
}
