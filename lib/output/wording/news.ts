import type { AdvisoryNews, RationingNews } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { advisoryById } from "@/lib/operations/advisories/advisories";
import { rationingById } from "@/lib/operations/advisories/rationing";
import {
  describeAdvisory,
  rationingNotice,
  stageNumeral,
} from "@/lib/operations/advisories/wording";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";

/** The part of a message that differs from one kind of news to another. */
export interface News {
  title: string;
  paragraphs: (string | null | undefined)[];
  path: string;
  isOutdated: boolean;
}

/** It tells how things stand when it is sent, so earlier news is dropped once there is an ending. */
export function advisoryNews(words: Words, office: Office, id: number, news: AdvisoryNews): News {
  const advisory = advisoryById(office, id);
  const { title, when, where, advice, state } = describeAdvisory(words, office, advisory);
  return {
    title,
    paragraphs: [
      `${title}.`,
      advice,
      when,
      advisory.details,
      `${words.t("status.where")}: ${where}`,
    ],
    path: `/${office.utility.slug}/status`,
    isOutdated: (state === "ended" || state === "withdrawn") && news !== state,
  };
}

export function rationingNews(
  words: Words,
  office: Office,
  account: Account,
  id: number,
  news: RationingNews,
): News {
  const rationing = rationingById(office, id);
  const { rule, startsOn, lastDay, liftedOn } = rationing;
  const facts = { stage: stageNumeral(rule.stage), date: words.date(liftedOn ?? startsOn) };
  const path = `/account/${account.id}/watering`;
  return news === "lifted"
    ? {
        title: words.t("watering.liftedTitle", facts),
        paragraphs: [words.t("watering.lifted", facts)],
        path,
        isOutdated: false,
      }
    : {
        title: words.t("watering.noticeTitle", facts),
        paragraphs: rationingNotice(words, office, rationing, account),
        path,
        isOutdated: lastDay < later(startsOn, office.today),
      };
}
