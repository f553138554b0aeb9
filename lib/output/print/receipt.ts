import type { Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { receiptFacts, type Fact } from "@/lib/output/wording/statement";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { letterhead } from "@/lib/platform/pdf/letter-blocks";
import {
  bytesOf,
  gap,
  INK,
  MUTED,
  newPdf,
  pair,
  rule,
  stack,
  text,
} from "@/lib/platform/pdf/typeset";
import { accountById } from "@/lib/records/accounts/find";
import { entriesOf } from "@/lib/records/ledger/balances";
import { isReversed } from "@/lib/records/ledger/post";

export function receiptPdf(office: Office, payment: Entry): Buffer {
  const account = accountById(office, payment.accountId);
  const words = wordsIn(account.language);
  const { t, money } = words;
  const afterward = sumCents(entriesOf(office, account.id).filter(({ id }) => id <= payment.id));
  const pdf = newPdf(t("pay.receipt"), words.locale);
  const facts: Fact[] = [
    ...receiptFacts(words, account, payment),
    [t(afterward < 0 ? "account.credit" : "pay.balanceAfter"), money(Math.abs(afterward))],
  ];
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 340, height: 340 }, [
    ...letterhead(pdf, office),
    text(pdf, t(isReversed(office, payment) ? "pay.reversed" : "pay.receipt"), {
      size: 15,
      bold: true,
    }),
    text(pdf, `${account.name} · ${account.address}`, { color: MUTED }),
    rule(pdf, INK),
    ...facts.flatMap(([label, value]) => [gap(4), pair(pdf, label, value, { size: 11 })]),
  ]);
  return bytesOf(pdf);
}
