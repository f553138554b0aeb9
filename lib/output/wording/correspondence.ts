import type { EventKind } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { anyApplication, applicationPath } from "@/lib/operations/applications/applications";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { KIND_OF_EVENT, type ChosenEvent } from "@/lib/platform/outbox/choices";
import type { TimelineEvent } from "@/lib/platform/timeline/events";
import type { Quote } from "@/lib/rates/quotes/quote";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { noticeOf } from "@/lib/records/standing/service";
import { describeEvent } from "./events";
import { aftermathInText, aftermathOf } from "./receipt";

/** An event as a message to the person whom it concerns. */
export interface Correspondence {
  words: Words;
  name: string;
  mailingAddress: string;
  /** Which application or account it is about. */
  regarding: string;
  title: string;
  paragraphs: string[];
  /** The written quote that goes with an approval. */
  quote?: Quote;
  /** The page that says more. */
  path: string;
}

function addressee(office: Office, { applicationId, accountId, requestId, kind }: TimelineEvent) {
  if (applicationId) {
    const application = anyApplication(office, applicationId);
    const { name, language, reference, serviceAddress: address, mailingAddress } = application;
    const words = wordsIn(language);
    return {
      words,
      name,
      mailingAddress: mailingAddress ?? address,
      regarding: words.t("mail.aboutApplication", { reference, address }),
      quote: kind === "application_approved" ? application.quote : undefined,
      path: applicationPath(office, application),
    };
  }
  const { id, name, language, number, address, mailingAddress } = accountById(
    office,
    mustExist(accountId),
  );
  const words = wordsIn(language);
  return {
    words,
    name,
    mailingAddress: mailingAddress ?? address,
    regarding: words.t("mail.aboutAccount", { number, address }),
    path: requestId ? `/account/${id}/requests/${requestId}` : `/account/${id}`,
  };
}

export function correspondenceOf(office: Office, event: TimelineEvent): Correspondence {
  const to = addressee(office, event);
  const { title, text, recourse } = describeEvent(to.words, event);
  // What is left is today's, so only the day's own receipt can say it.
  const isReceipt = event.kind === "payment_received" && event.date === office.today;
  const left = isReceipt
    ? aftermathInText(
        aftermathOf(to.words, office, accountById(office, mustExist(event.accountId))),
      )
    : [];
  const { feeCents } = event.facts;
  const fee =
    event.kind === "payment_received" &&
    feeCents &&
    to.words.t("pay.feeCharged", { fee: to.words.money(Number(feeCents)) });
  const paragraphs = [text, fee, ...left, event.note, recourse].filter(
    (paragraph) => typeof paragraph === "string",
  );
  return { ...to, title, paragraphs };
}

/** The events whose message comes with the link to pay. */
export const ASKS_PAYMENT: EventKind[] = [
  "reminder",
  "instalment_due",
  "card_declined",
  "payment_returned",
  "payment_not_made",
  "notice_mailed",
];

/** A message may wait for hours. By then a reminder may have been paid, or a notice lifted. */
export function isOvertaken(office: Office, { kind, accountId, facts }: TimelineEvent): boolean {
  if (!accountId) return false;
  if (kind === "autopay_announced" || kind === "card_autopay_announced")
    return String(facts.draftOn) < office.today;
  if (kind === "notice_mailed") return !noticeOf(office, accountId)?.mailedOn;
  return KIND_OF_EVENT[kind as ChosenEvent] === "reminder" && balanceOf(office, accountId) <= 0;
}
