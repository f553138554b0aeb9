// What the parts of a paper bill share.
import type { Statement } from "@/lib/operations/billing/statement";
import type { Fact } from "@/lib/output/wording/statement";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { gap, MUTED, pair, type Pdf } from "@/lib/platform/pdf/typeset";
import type { Account } from "@/lib/records/accounts/find";
import type { Position } from "@/lib/rules/position";

export interface Printing {
  pdf: Pdf;
  words: Words;
  office: Office;
  account: Account;
  statement: Statement;
}

export const QUIET = { size: 8, color: MUTED };

export const factRows = (pdf: Pdf, all: Fact[]) =>
  all.flatMap(([label, value]) => [pair(pdf, label, value, { color: MUTED }, {}), gap(1.5)]);

/** The balance day by day, in rows that sum to it. */
export function partsDue({ t, money, shortDate }: Words, position: Position): Fact[] {
  const parts: [string, number][] = [
    [t("print.payNow"), position.overdueCents],
    ...position.dues.map(({ date, cents }): [string, number] => [
      t("print.dueBy", { date: shortDate(date) }),
      cents,
    ]),
    [t("print.dueLater"), position.laterCents],
    [t("print.unbilled"), position.unbilledCents],
  ];
  return parts.filter(([, cents]) => cents > 0).map(([name, cents]) => [name, money(cents)]);
}

export const isDueOnOneDay = ({ cents, dues }: Position) => cents <= 0 || dues[0]?.cents === cents;
