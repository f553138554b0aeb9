// One letter-size page. Folded in three, the customer's address shows in a #10 window envelope.
import { changeSinceLastMonth, leakNote } from "@/lib/output/wording/bill-notes";
import { alertsOf, dueSentences } from "@/lib/output/wording/position";
import {
  accountFacts,
  amountDue,
  meterFacts,
  summaryRows,
  summaryTotal,
} from "@/lib/output/wording/statement";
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
} from "@/lib/platform/pdf/typeset";
import { alertBand } from "./alerts";
import { addCharges } from "./bill-charges";
import { addStub } from "./bill-stub";
import { usageChart } from "./charts";
import { billAddressee, factRows, isDueOnOneDay, partsDue, QUIET, type Printing } from "./printing";

const BOXES = {
  letterhead: { x: 36, y: 32, width: 300, height: 46 },
  facts: { x: 36, y: 80, width: 270, height: 67 },
  customerWindow: CUSTOMER_WINDOW,
  amountDue: { x: 372, y: 42, width: 194, height: 78 },
  summary: { x: 362, y: 136, width: 214, height: 110 },
  alerts: { x: 36, y: 252, width: 540, height: 96 },
  charges: { x: 36, y: 252, width: 306, height: 280 },
  use: { x: 362, y: 252, width: 214, height: 280 },
} satisfies Record<string, Box>;

/** How many parts the amount's panel holds, and what it takes from the summary for each of the next two. */
const PARTS_HELD = 3;
const PART_HEIGHT = 12;

/** Draws the amount due, and returns by how much its panel grew. */
function panel({ pdf, words, statement }: Printing): number {
  const { t } = words;
  const { bill, position } = statement;
  const { overdueCents, lateFeeCents } = position;
  const due = amountDue(words, position);
  const parts = bill.canceledOn || isDueOnOneDay(position) ? [] : partsDue(words, position).asked;
  const grown = PART_HEIGHT * Math.min(2, Math.max(0, parts.length - PARTS_HELD));
  const box = { ...BOXES.amountDue, height: BOXES.amountDue.height + grown };
  pdf.roundedRect(362, 32, 214, 94 + grown, 6).fill(TINT);

  if (bill.canceledOn) {
    const canceled = t("bill.notes.canceled", { date: words.date(bill.canceledOn) });
    stack(pdf, box, [text(pdf, canceled, { size: 13, bold: true })]);
  } else if (parts.length === 0) {
    const [draft] = position.drafts;
    stack(pdf, box, [
      text(pdf, due.name, { color: MUTED }),
      text(pdf, due.amount, { size: 24, bold: true }),
      text(
        pdf,
        draft
          ? t("print.byAutopay", { date: words.date(draft.date) })
          : dueSentences(words, position).join(" "),
      ),
    ]);
  } else {
    const terms = [
      position.dues.length > 0 && position.drafts.length === 0 && t("print.byFive"),
      lateFeeCents > 0 && t("position.lateFee", { fee: words.money(lateFeeCents) }),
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
    factRows(pdf, [[t("print.serviceAt"), account.address], ...accountFacts(words, account, bill)]),
  );
  const to = billAddressee(account);
  stack(pdf, BOXES.customerWindow, postal(pdf, to.name, to.address));

  const total = summaryTotal(words, statement.position);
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
    pair(pdf, total.name, total.amount, { bold: true }),
  ]);
}

/** Draws what the reader must know first, across the page, and returns the height that it took. */
function alerts({ pdf, words, office, statement }: Printing): number {
  if (statement.bill.canceledOn) return 0;
  const bands = alertsOf(words, office, statement.position).map((alert) => alertBand(pdf, alert));
  if (bands.length === 0) return 0;
  const { width, height: most } = BOXES.alerts;
  stack(pdf, BOXES.alerts, bands);
  return (
    4 +
    Math.min(
      most,
      bands.reduce((sum, band) => sum + band.height(width), 0),
    )
  );
}

/** Draws the office's messages across the foot of the bill, and returns the height that they took. */
function messages({ pdf, words, statement }: Printing): number {
  if (statement.messages.length === 0) return 0;
  const { x, width } = BOXES.alerts;
  const message = text(pdf, statement.messages.map(words.local).join("\n"), { size: 9.5 });
  const height = message.height(width - 16) + 10;
  const y = BOXES.charges.y + BOXES.charges.height - height;
  pdf.roundedRect(x, y, width, height, 4).fill(TINT);
  message.draw(x + 8, y + 5, width - 16);
  return height + 6;
}

const between = (box: Box, above: number, below: number) => ({
  ...box,
  y: box.y + above,
  height: box.height - above - below,
});

function readsAndChart({ pdf, words, statement }: Printing, box: Box): void {
  const { t } = words;
  const { bill, nextThousandCents: next } = statement;
  const remarks = [
    changeSinceLastMonth(words, statement),
    next !== undefined && t("line.nextThousand", { amount: words.money(next) }),
  ];
  const leak = leakNote(words, statement);
  stack(pdf, box, [
    ...(leak ? [text(pdf, leak, { bold: true }), gap(8)] : []),
    ...heading(pdf, t("bill.reads")),
    ...meterFacts(words, bill).flatMap((facts, at) => [
      ...(at > 0 ? [rule(pdf)] : []),
      ...factRows(pdf, facts),
    ]),
    ...(bill.facts.unmetered
      ? []
      : [gap(10), ...heading(pdf, t("account.chart")), usageChart(pdf, words, statement.history)]),
    gap(6),
    text(pdf, remarks.filter(Boolean).join(" ")),
  ]);
}

export function addBillPage(printing: Printing): void {
  printing.pdf.addPage({ size: "LETTER", margin: 0 });
  top(printing);
  const [above, below] = [alerts(printing), messages(printing)];
  addCharges(printing, between(BOXES.charges, above, below));
  readsAndChart(printing, between(BOXES.use, above, below));
  addStub(printing);
}
