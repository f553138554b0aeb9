// A message in the few words of a text. Each begins with the utility's name, as the carriers require.
import type { AdvisoryNews } from "@/db/schema";
import { BrokenInvariant, mustExist } from "@/lib/core/invariant";
import type { Locale } from "@/lib/core/locales";
import { advisoryById } from "@/lib/operations/advisories/advisories";
import { describeAdvisory } from "@/lib/operations/advisories/wording";
import { positionOf } from "@/lib/operations/collections/position";
import { onlineMethods } from "@/lib/operations/payments/online";
import { ASKS_PAYMENT, isOvertaken } from "@/lib/output/wording/correspondence";
import { factsInWords } from "@/lib/output/wording/events";
import { advisoryNews } from "@/lib/output/wording/news";
import { gravestFact, isLeftToAutopay } from "@/lib/output/wording/position";
import { payLink } from "@/lib/output/wording/statement";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { ChosenEvent } from "@/lib/platform/outbox/choices";
import type { Message } from "@/lib/platform/outbox/outbox";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { eventById, type TimelineEvent } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { mayBeConfirmed, textNumberOf } from "@/lib/records/accounts/text-numbers";
import { billsOf } from "@/lib/records/bills/bills";
import { inPlainCharacters } from "./segments";

export interface Text {
  language: Locale;
  body: string;
  /** No longer true, or no longer wanted. */
  isOutdated: boolean;
}

export const textFrom = (
  { utility }: Office,
  ...sentences: (string | false | null | undefined)[]
) => inPlainCharacters(`${utility.name}: ${sentences.filter(Boolean).join(" ")}`);

function payLine(
  { t }: Words,
  office: Office,
  account: Account,
  isTakenCareOf = false,
): string | undefined {
  const link = payLink(office, account);
  return (
    link &&
    t(onlineMethods(office).length > 0 && !isTakenCareOf ? "texts.pay" : "texts.see", { link })
  );
}

/** The gravest fact of an account's position today, with its pay link if anything is owed. */
export function positionInText(words: Words, office: Office, account: Account): string[] {
  const position = positionOf(office, account);
  const fact =
    gravestFact(words, position) ??
    words.t("texts.nothingDue", { amount: words.money(position.cents) });
  const link = position.cents > 0 && payLine(words, office, account, isLeftToAutopay(position));
  return [`${fact}.`, link || ""].filter(Boolean);
}

function billText(words: Words, office: Office, account: Account, billId: number) {
  // One run may issue several bills to an account, and one text tells of them all.
  const latest = billsOf(office, account).find(({ canceledOn }) => !canceledOn);
  return {
    sentences: [
      words.t("texts.bill", { number: account.number }),
      ...positionInText(words, office, account),
    ],
    isOutdated: latest?.id !== billId,
  };
}

function eventText(words: Words, office: Office, account: Account, event: TimelineEvent) {
  const { kind, facts } = event;
  const values = { ...factsInWords(words, facts), number: account.number };
  const link = ASKS_PAYMENT.includes(kind)
    ? payLine(words, office, account)
    : portalUrl(office, `/account/${account.id}`);
  return {
    sentences: [words.t(`texts.events.${kind as ChosenEvent}`, values), link],
    isOutdated: isOvertaken(office, event),
  };
}

/** A longer list of streets is left to the status page. */
const LONGEST_PLACE = 120;

export function advisoryText(words: Words, office: Office, advisoryId: number, news: AdvisoryNews) {
  const { title, advice, when, where } = describeAdvisory(
    words,
    office,
    advisoryById(office, advisoryId),
  );
  const { path, isOutdated } = advisoryNews(words, office, advisoryId, news);
  return {
    sentences: [
      `${title}.`,
      where.length <= LONGEST_PLACE && `${words.t("status.where")}: ${where}.`,
      advice,
      when,
      portalUrl(office, path),
    ],
    isOutdated,
  };
}

export function composeText(
  office: Office,
  { topic, recipient }: Pick<Message, "topic" | "recipient">,
): Text {
  if (topic.kind === "personal" || topic.kind === "rationing")
    throw new BrokenInvariant(`No text is about ${topic.kind}.`);
  const event = topic.kind === "event" ? eventById(office, topic.eventId) : undefined;
  const account = accountById(
    office,
    mustExist("accountId" in topic ? topic.accountId : event?.accountId),
  );
  const words = wordsIn(account.language, office.utility.tariff);
  const consent = textNumberOf(office, account);
  const isWanted =
    consent?.number === recipient &&
    (topic.kind === "confirm_number"
      ? mayBeConfirmed(office, consent) && consent.code === topic.code
      : consent.status === "on");
  const { sentences, isOutdated } =
    topic.kind === "confirm_number"
      ? { sentences: [words.t("texts.confirm", { code: topic.code })], isOutdated: false }
      : topic.kind === "bill"
        ? billText(words, office, account, topic.billId)
        : topic.kind === "advisory"
          ? advisoryText(words, office, topic.advisoryId, topic.news)
          : eventText(words, office, account, mustExist(event));
  return {
    language: account.language,
    body: textFrom(office, ...sentences),
    isOutdated: isOutdated || !isWanted,
  };
}
