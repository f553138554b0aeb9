import { earlier } from "@/lib/core/calendar";
import { sumCents, sumFigures, type Figure } from "@/lib/core/numbers";
import { yearOf } from "@/lib/operations/usage/year";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { letterhead } from "@/lib/platform/pdf/letter-blocks";
import {
  bytesOf,
  gap,
  heading,
  INK,
  MUTED,
  newPdf,
  pair,
  rule,
  stack,
  text,
} from "@/lib/platform/pdf/typeset";
import type { Account } from "@/lib/records/accounts/find";
import { usageChart } from "./charts";

export function yearlyStatementPdf(
  words: Words,
  office: Office,
  account: Account,
  year: number,
): Buffer {
  const { t, money, number } = words;
  const { bills, openingCents, paidCents, otherCents, closingCents } = yearOf(
    office,
    account,
    year,
  );
  const title = t("use.statement", { year: String(year) });
  const pdf = newPdf(title, words.locale);
  const row = (label: string, value: string, bold = false) => [
    pair(pdf, label, value, { size: 10.5, bold }),
    gap(4),
  ];
  const used = (usage: Figure) => t("line.gallons", { gallons: number(usage) });
  const lastDay = earlier(`${year}-12-31`, office.today);
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 468, height: 684 }, [
    ...letterhead(pdf, office),
    text(pdf, title, { size: 18, bold: true }),
    text(
      pdf,
      `${account.name} · ${t("mail.aboutAccount", { number: account.number, address: account.address })}`,
      { color: MUTED },
    ),
    gap(16),
    ...row(t("use.balanceOn", { date: words.date(`${year - 1}-12-31`) }), money(openingCents)),
    ...row(t("use.billed"), money(sumCents(bills))),
    ...row(t("use.other"), money(otherCents)),
    ...row(t("use.paid"), money(paidCents)),
    rule(pdf, INK),
    ...row(t("use.balanceOn", { date: words.date(lastDay) }), money(closingCents), true),
    gap(16),
    ...heading(pdf, t("use.billed")),
    ...bills.flatMap((bill) =>
      row(`${words.period(bill)} · ${used(bill.usage)}`, money(bill.cents)),
    ),
    rule(pdf, INK),
    ...row(
      used(sumFigures(bills.map(({ usage }) => usage)).toFixed()),
      money(sumCents(bills)),
      true,
    ),
    gap(16),
    usageChart(
      pdf,
      words,
      bills.map((bill) => ({ ...bill, billId: bill.id })),
    ),
  ]);
  return bytesOf(pdf);
}
