import type { EventFacts, EventKind } from "@/db/schema";
import { stageNumeral } from "@/lib/operations/advisories/wording";
import type { Ground } from "@/lib/operations/applications/decide";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { TimelineEvent } from "@/lib/platform/timeline/events";
import type { Unit } from "@/lib/rates/terms/units";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import type { RequestKind } from "@/lib/rules/requests";

/** Decisions that must come with the way to appeal them. */
const APPEALABLE: EventKind[] = [
  "application_refused",
  "request_declined",
  "complaint_answered",
  "application_complaint_answered",
  "notice_mailed",
  "shut_off",
  "shut_off_with_fee",
  "shut_off_at_once",
  "violation_restrictor",
  "violation_shutoff",
];

function inWords(words: Words, name: string, value: string | number): string | number {
  if (name.endsWith("Cents")) return words.money(Number(value));
  if (name.endsWith("On")) return words.date(String(value));
  if (name.endsWith("Time")) return words.time(String(value));
  if (name.endsWith("Use")) return words.number(value);
  if (name === "measuredIn") return words.t(`line.units.${value as Unit}`);
  if (name === "stage") return stageNumeral(Number(value));
  if (name === "section") return sectionName(String(value));
  if (name === "request") return words.t(`request.kinds.${value as RequestKind}.name`);
  if (name === "method") return words.t(`choice.methods.${value as PaymentMethod}`);
  if (name === "ground") return words.t(`apply.grounds.${value as Ground}`);
  return value;
}

export function factsInWords(words: Words, facts: EventFacts): EventFacts {
  return Object.fromEntries(
    Object.entries(facts).map(([name, value]) => [name, inWords(words, name, value)]),
  );
}

export function describeEvent(
  words: Words,
  { kind, facts }: Pick<TimelineEvent, "kind" | "facts">,
) {
  const values = factsInWords(words, facts);
  return {
    title: words.t(`event.${kind}.title`, values),
    text: words.t(`event.${kind}.text`, values),
    recourse: APPEALABLE.includes(kind)
      ? words.t("mail.recourse")
      : kind === "high_use" || kind === "possible_leak" || kind === "leak_found"
        ? words.t("use.leakCheck")
        : undefined,
  };
}
