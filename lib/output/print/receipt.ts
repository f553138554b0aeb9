import type { Entry } from "@/db/schema";
import {
  aftermathInText,
  aftermathOf,
  balanceAfter,
  receiptFacts,
} from "@/lib/output/wording/receipt";
import type { Fact } from "@/lib/output/wording/statement";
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
  const { t } = words;
  const isReturned = isReversed(office, payment);
  // A counter receipt may be for a check that came earlier, so it goes by being the latest payment.
  const isLatest =
    entriesOf(office, account.id).find(({ kind }) => kind === "payment")?.id === payment.id;
  const aftermath =
    isLatest && !isReturned ? aftermathInText(aftermathOf(words, office, account)) : [];
  const pdf = newPdf(t("pay.receipt"), words.locale);
  const facts: Fact[] = [
    ...receiptFacts(words, office, account, payment),
    balanceAfter(words, office, payment),
  ];
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 340, height: 340 }, [
    ...letterhead(pdf, office),
    text(pdf, t(isReturned ? "pay.reversed" : "pay.receipt"), {
      size: 15,
      bold: true,
    }),
    text(pdf, `${account.name} · ${account.address}`, { color: MUTED }),
    rule(pdf, INK),
    ...facts.flatMap(([label, value]) => [gap(4), pair(pdf, label, value, { size: 11 })]),
    ...(aftermath.length > 0
      ? [
          gap(8),
          rule(pdf),
          text(pdf, t("print.asOf", { date: words.date(office.today) }), { bold: true }),
        ]
      : []),
    ...aftermath.flatMap((paragraph) => [gap(4), text(pdf, paragraph, { size: 10.5 })]),
  ]);
  return bytesOf(pdf);
}
