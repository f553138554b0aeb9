// The parts of a bill besides its lines, in words. The page and the PDF both set these out.
import type { Entry } from "@/db/schema";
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
    detail: [words.shortDate(entry.date), entry.reference, entry.reason]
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

/** The bill's bottom line, and what happens if it is not paid in time. */
export function amountDue({ t, money, date }: Words, { bill, dueCents, lateFeeCents }: Statement) {
  const terms =
    lateFeeCents > 0
      ? t("bill.ifLate", { date: date(bill.dueDate), fee: money(lateFeeCents) })
      : t("account.dueBy", { date: date(bill.dueDate) });
  return {
    name: t(dueCents < 0 ? "bill.creditBalance" : "bill.amountDue"),
    amount: money(Math.abs(dueCents)),
    terms: dueCents > 0 ? terms : undefined,
  };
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
    [t("pay.received"), words.date(payment.date)],
    [t("link.number"), account.number],
    [t("pay.receiptNumber"), String(payment.id)],
  ];
}
