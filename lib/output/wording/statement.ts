// The parts of a bill besides its lines, in words. The page and the PDF both set these out.
import type { Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import type { Statement } from "@/lib/operations/billing/statement";
import { onlineMethods } from "@/lib/operations/payments/online";
import { choiceName } from "@/lib/platform/i18n/choices";
import { entryName } from "@/lib/platform/i18n/fees";
import { methodNames } from "@/lib/platform/i18n/rules";
import type { Words } from "@/lib/platform/i18n/words";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import type { Account } from "@/lib/records/accounts/find";
import type { Bill } from "@/lib/records/bills/bills";
import { trueDateOf } from "@/lib/records/ledger/post";

export type Fact = [label: string, value: string];

export interface SummaryRow {
  name: string;
  detail?: string;
  cents: number;
}

/** From the previous balance to the new charges. The rows sum to the amount due. */
export function summaryRows(
  words: Words,
  { previousCents, activity, bill }: Statement,
): SummaryRow[] {
  const { t } = words;
  const rows = activity.map((entry) => ({
    name: entryName(words, entry),
    detail: [words.shortDate(trueDateOf(entry)), entry.reference, entry.reason]
      .filter(Boolean)
      .join(" · "),
    cents: entry.cents,
  }));
  const isUnpaid = !activity.some(({ kind }) => kind === "payment");
  return [
    { name: t("bill.previous"), cents: previousCents },
    ...(isUnpaid ? [{ name: t("bill.noPayments"), cents: 0 }] : []),
    ...rows,
    { name: t("bill.newCharges"), cents: bill.cents },
  ];
}

export function meterFacts(words: Words, bill: Bill): Fact[] {
  const { t, number, shortDate } = words;
  const readings = bill.facts.meters.flatMap((meter): Fact[] => [
    ...(meter.serial ? [[t("bill.yourMeter"), meter.serial] satisfies Fact] : []),
    [t("bill.readOn", { date: shortDate(meter.start) }), number(meter.from)],
    [t("bill.readOn", { date: shortDate(meter.end) }), number(meter.to)],
    ...(meter.multiplier === "1"
      ? []
      : [[t("bill.multiplier"), number(meter.multiplier)] satisfies Fact]),
  ]);
  const estimated = bill.basis === "estimated" ? ` (${t("account.estimated")})` : "";
  return [
    ...readings,
    [t("bill.used") + estimated, number(bill.usage)],
    [t("bill.days"), number(daysBetween(bill.start, bill.end))],
  ];
}

export function accountFacts(words: Words, account: Account, bill: Bill): Fact[] {
  const { t } = words;
  const described = (name: "class" | "meter_size"): Fact => [
    t(`choice.${name}`),
    choiceName(words, name, bill.facts.attributes[name] ?? ""),
  ];
  return [
    [t("link.number"), account.number],
    [t("link.code"), account.billCode],
    [t("bill.date"), words.shortDate(bill.issueDate)],
    described("class"),
    described("meter_size"),
  ];
}

/** When the bill must be paid: by one day as a rule, but arrears, a correction or a plan have their own. */
function whenDue(
  { t, money, date }: Words,
  { dueCents, overdueCents, dues, lateFeeCents }: Statement,
): string {
  const [only] = dues;
  if (only?.cents === dueCents) {
    return lateFeeCents > 0
      ? t("bill.ifLate", { date: date(only.date), fee: money(lateFeeCents) })
      : t("account.dueBy", { date: date(only.date) });
  }
  const laterCents = dueCents - overdueCents - sumCents(dues);
  return [
    overdueCents > 0 && t("bill.partOverdue", { amount: money(overdueCents) }),
    ...dues.map((due) => t("bill.partDue", { amount: money(due.cents), date: date(due.date) })),
    laterCents > 0 && t("bill.partOnPlan", { amount: money(laterCents) }),
    lateFeeCents > 0 && t("bill.partLateFee", { fee: money(lateFeeCents) }),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The bill's bottom line, and what happens if it is not paid in time. */
export function amountDue(words: Words, statement: Statement) {
  const { dueCents } = statement;
  return {
    name: words.t(dueCents < 0 ? "bill.creditBalance" : "bill.amountDue"),
    amount: words.money(Math.abs(dueCents)),
    terms: dueCents > 0 ? whenDue(words, statement) : undefined,
  };
}

/** The same for a payment stub, a row for each day. */
export function stubDates(
  { t, money, shortDate }: Words,
  { bill, dueCents, overdueCents, dues, lateFeeCents }: Statement,
): Fact[] {
  const [only] = dues;
  if (dueCents <= 0 || only?.cents === dueCents) {
    const ifLate: Fact[] =
      lateFeeCents > 0 ? [[t("print.ifLate"), money(dueCents + lateFeeCents)]] : [];
    return [[t("print.dueDate"), shortDate(only?.date ?? bill.dueDate)], ...ifLate];
  }
  return [
    ...(overdueCents > 0 ? [[t("notice.pastDue"), money(overdueCents)] satisfies Fact] : []),
    ...dues.map(({ date, cents }): Fact => [
      t("print.dueBy", { date: shortDate(date) }),
      money(cents),
    ]),
  ];
}

export function howToPay(words: Words, office: Office, { number }: Account): string {
  const link = onlineMethods(office).length > 0 && portalUrl(office, `/${office.utility.slug}/pay`);
  const atOffice = words.t("account.payHelp", {
    methods: methodNames(words, acceptedPayments(office)),
    number,
  });
  return link ? `${atOffice} ${words.t("account.payOnline", { link })}` : atOffice;
}

export function receiptFacts(words: Words, account: Account, payment: Entry): Fact[] {
  const { t } = words;
  return [
    [entryName(words, payment), words.money(-payment.cents)],
    ...(payment.reference ? [[t("apply.reference"), payment.reference] satisfies Fact] : []),
    [t("pay.received"), words.date(trueDateOf(payment))],
    [t("link.number"), account.number],
    [t("pay.receiptNumber"), String(payment.id)],
  ];
}
