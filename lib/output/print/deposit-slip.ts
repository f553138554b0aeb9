import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { KeyedLine } from "@/lib/operations/payments/counter/batches";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { addList } from "@/lib/platform/pdf/list";
import { bytesOf, gap, INK, newPdf, pair, rule } from "@/lib/platform/pdf/typeset";

const { money, number } = english;

interface Deposit {
  what: string;
  date: IsoDate;
  /** By how much the drawer was over, or below zero short. The bank gets the cash that is really there. */
  cashOverCents?: number;
}

/** A list to go to the bank with the money. Cards are paid out by their processor, so are not on it. */
export function depositSlipPdf(
  office: Office,
  { what, date, cashOverCents = 0 }: Deposit,
  lines: KeyedLine[],
): Buffer {
  const pdf = newPdf("Deposit slip", "en");
  const cash = lines.filter(({ method }) => method === "cash");
  const checks = lines.filter(({ method }) => method === "check" || method === "money_order");
  const total = (label: string, cents: number, bold = false) => [
    pair(pdf, label, money(cents), { size: bold ? 13 : 11, bold }),
    gap(3),
  ];
  addList(pdf, {
    title: "Deposit slip",
    lead: `${office.utility.tariff.name} · ${what} · Received ${english.date(date)}`,
    before: [
      ...total(
        cashOverCents
          ? `Cash, counted ${money(Math.abs(cashOverCents))} ${cashOverCents > 0 ? "over" : "short"}`
          : "Cash",
        sumCents(cash) + cashOverCents,
      ),
      ...total(`Checks and money orders: ${number(checks.length)}`, sumCents(checks)),
      rule(pdf, INK),
      ...total("Total deposit", sumCents([...cash, ...checks]) + cashOverCents, true),
      gap(12),
    ],
    rows: checks.map((check, at) => ({ ...check, line: at + 1 })),
    columns: [
      { heading: "Item", share: 0.08, lines: ({ line }) => [String(line)] },
      { heading: "From", share: 0.38, lines: ({ name }) => [name] },
      { heading: "Account", share: 0.18, lines: ({ number }) => [number] },
      {
        heading: "Check number",
        share: 0.2,
        lines: ({ reference, method }) => [reference, method === "money_order" && "Money order"],
      },
      { heading: "Amount", share: 0.16, align: "right", lines: ({ cents }) => [money(cents)] },
    ],
    after: [
      gap(32),
      pair(pdf, "Prepared by ______________________", "Checked by ______________________"),
    ],
  });
  return bytesOf(pdf);
}
