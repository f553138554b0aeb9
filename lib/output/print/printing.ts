// What the parts of a paper bill share.
import { sumCents } from "@/lib/core/numbers";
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

/** The balance day by day: the rows that sum to the amount due, and those that it leaves for later. */
export function partsDue(
  { t, money, shortDate }: Words,
  position: Position,
): { asked: Fact[]; later: Fact[] } {
  const parts = [
    { name: t("print.payNow"), cents: position.overdueCents },
    ...position.dues.map(({ date, cents }) => ({
      name: t("print.dueBy", { date: shortDate(date) }),
      cents,
    })),
    { name: t("print.dueLater"), cents: position.laterCents },
    { name: t("print.unbilled"), cents: position.unbilledCents },
  ].filter(({ cents }) => cents > 0);
  const rows = parts.map(({ name, cents }): Fact => [name, money(cents)]);
  const asked = parts.filter(
    (_, at) => sumCents(parts.slice(0, at + 1)) <= position.askedCents,
  ).length;
  return { asked: rows.slice(0, asked), later: rows.slice(asked) };
}

export const isDueOnOneDay = ({ cents, dues }: Position) => cents <= 0 || dues[0]?.cents === cents;

/** Whom a paper bill goes to. */
export const billAddressee = ({ renter, name, mailingAddress, address }: Account) =>
  renter ?? { name, address: mailingAddress ?? address };
