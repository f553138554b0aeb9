import type { Broadcast, MailTopic } from "@/db/schema";
import { BrokenInvariant, mustExist } from "@/lib/core/invariant";
import { outgoingStatement, statementOf } from "@/lib/operations/billing/statement";
import { onlineMethods } from "@/lib/operations/payments/online";
import { billFileName, billPdf } from "@/lib/output/print/bill-pdf";
import { billNotes, leakNote } from "@/lib/output/wording/bill-notes";
import { ASKS_PAYMENT, correspondenceOf, isOvertaken } from "@/lib/output/wording/correspondence";
import {
  alertInText,
  alertsOf,
  dueSentences,
  isLeftToAutopay,
  subjectOf,
} from "@/lib/output/wording/position";
import { amountDue, howToPayOffice, payLink } from "@/lib/output/wording/statement";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { feeName, quotedAmount } from "@/lib/platform/i18n/fees";
import { lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { eventById } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { advisoryNews, rationingNews } from "@/lib/output/wording/news";
import type { Letter } from "./letter";
import { personalLetter } from "./personal";

const signature = ({ utility }: Office) =>
  [utility.name, utility.phone, utility.address].filter(Boolean).join("\n");

function billLetter(
  office: Office,
  accountId: number,
  billId: number,
  isGoingOut: boolean,
): Letter {
  const account = accountById(office, accountId);
  const statement = (isGoingOut ? outgoingStatement : statementOf)(office, account, billId);
  const { bill, lines, position } = statement;
  const words = wordsIn(account.language, office.utility.tariff);
  const { t, money } = words;
  const due = amountDue(words, position);
  const asksPayment = position.askedCents > 0 && !isLeftToAutopay(position);
  const toPay = asksPayment && payLink(office, account);
  const link = portalUrl(office, `/account/${account.id}/bills/${bill.id}`);

  const paragraphs = [
    t("mail.greeting", { name: account.name }),
    t("mail.bill", { address: account.address, period: words.period(bill) }),
    ...alertsOf(words, office, position).map(alertInText),
    [`${due.name}: ${due.amount}`, ...dueSentences(words, position)].join("\n"),
    toPay && t(onlineMethods(office).length > 0 ? "mail.payLink" : "mail.seeLink", { link: toPay }),
    leakNote(words, statement),
    lines
      .map(
        (line) => `${lineName(words, line)}: ${lineArithmetic(words, line)} = ${money(line.cents)}`,
      )
      .join("\n"),
    `${t("bill.newCharges")}: ${money(bill.cents)}`,
    ...billNotes(words, statement),
    ...statement.messages.map(words.local),
    asksPayment && howToPayOffice(words, office, account),
    link && t("mail.billOnline", { link }),
    signature(office),
  ];
  return {
    language: account.language,
    subject: `${office.utility.name}: ${subjectOf(words, position, bill)}`,
    text: paragraphs.filter(Boolean).join("\n\n"),
    attachment: {
      filename: `${billFileName(account, bill)}.pdf`,
      make: () => billPdf(office, account, statement, words),
    },
    isOutdated: bill.canceledOn !== null,
  };
}

function eventLetter(office: Office, eventId: number): Letter {
  const event = eventById(office, eventId);
  const { words, name, regarding, title, paragraphs, quote, path } = correspondenceOf(
    office,
    event,
  );
  const { t } = words;
  const link = portalUrl(office, path);
  const toPay =
    ASKS_PAYMENT.includes(event.kind) &&
    onlineMethods(office).length > 0 &&
    payLink(office, accountById(office, mustExist(event.accountId)));
  const items = quote?.items.map(
    (item) => `${feeName(words, item.fee)}: ${quotedAmount(words, item)}`,
  );
  const text = [
    t("mail.greeting", { name }),
    regarding,
    ...paragraphs,
    items?.join("\n"),
    toPay && t("mail.payLink", { link: toPay }),
    link && t("mail.online", { link }),
    signature(office),
  ];
  return {
    language: words.locale,
    subject: `${office.utility.name}: ${title}`,
    text: text.filter(Boolean).join("\n\n"),
    isOutdated: isOvertaken(office, event),
  };
}

function newsLetter(office: Office, topic: Broadcast & { accountId: number }): Letter {
  const account = accountById(office, topic.accountId);
  const { name, number, address, language } = account;
  const words = wordsIn(language, office.utility.tariff);
  const { t } = words;
  const { title, paragraphs, path, isOutdated } =
    topic.kind === "advisory"
      ? advisoryNews(words, office, topic.advisoryId, topic.news)
      : rationingNews(words, office, account, topic.rationingId, topic.news);
  const link = portalUrl(office, path);
  const text = [
    t("mail.greeting", { name }),
    t("mail.aboutAccount", { number, address }),
    ...paragraphs,
    link && t("mail.online", { link }),
    signature(office),
  ];
  return {
    language,
    subject: `${office.utility.name}: ${title}`,
    text: text.filter(Boolean).join("\n\n"),
    isOutdated,
  };
}

/** Staff may read a message without its going out. */
export function compose(office: Office, topic: MailTopic, { isGoingOut = false } = {}): Letter {
  if (topic.kind === "personal") return personalLetter(office, topic);
  if (topic.kind === "bill") return billLetter(office, topic.accountId, topic.billId, isGoingOut);
  if (topic.kind === "confirm_number")
    throw new BrokenInvariant("A number is confirmed only by text.");
  return topic.kind === "event" ? eventLetter(office, topic.eventId) : newsLetter(office, topic);
}
