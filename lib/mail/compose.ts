import { accountById } from "@/lib/accounts/find";
import { statementOf } from "@/lib/billing/statement";
import { billNotes } from "@/lib/i18n/bill-notes";
import { wordsIn } from "@/lib/i18n/catalogs";
import { lineArithmetic, lineName } from "@/lib/i18n/lines";
import type { Locale } from "@/lib/i18n/locales";
import { amountDue, howToPay } from "@/lib/i18n/statement";
import { billPdf, billFileName } from "@/lib/print/bill-pdf";
import type { Office } from "@/lib/utilities/office";
import type { Topic } from "./outbox";
import { portalUrl } from "./settings";

/** Mail is plain text, so nothing in a name or a reason can become markup. */
export interface Letter {
  language: Locale;
  subject: string;
  text: string;
  attachment?: { filename: string; make(): AsyncIterable<Buffer> };
  /** No longer true, as when its bill was cancelled before it went. */
  isOutdated: boolean;
}

export function compose(office: Office, { accountId, billId }: Topic): Letter {
  const account = accountById(office, accountId);
  const statement = statementOf(office, account, billId);
  const { bill, lines } = statement;
  const words = wordsIn(account.language);
  const { t, money } = words;
  const due = amountDue(words, statement);
  const link = portalUrl(`/account/${account.id}/bills/${bill.id}`);

  const paragraphs = [
    t("mail.greeting", { name: account.name }),
    t("mail.bill", { address: account.address, period: words.period(bill) }),
    [`${due.name}: ${due.amount}`, due.terms].filter(Boolean).join("\n"),
    lines
      .map(
        (line) => `${lineName(words, line)}: ${lineArithmetic(words, line)} = ${money(line.cents)}`,
      )
      .join("\n"),
    `${t("bill.newCharges")}: ${money(bill.cents)}`,
    ...billNotes(words, statement),
    howToPay(words, office, account),
    link && t("mail.online", { link }),
    [office.utility.name, office.utility.phone, office.utility.address].filter(Boolean).join("\n"),
  ];
  return {
    language: account.language,
    subject: t("mail.billSubject", { utility: office.utility.name, period: words.period(bill) }),
    text: paragraphs.filter(Boolean).join("\n\n"),
    attachment: {
      filename: `${billFileName(account, bill)}.pdf`,
      make: () => billPdf(office, account, statement, words),
    },
    isOutdated: bill.cancelledOn !== null,
  };
}
