// Rationing, outages and boil-water notices in words, for the page, the email and the letter.
import { daysFrom } from "@/lib/core/calendar";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { Account } from "@/lib/records/accounts/find";
import {
  houseNumberIn,
  wateringOn,
  type Hours,
  type Place,
  type WateringRule,
} from "@/lib/rules/watering";
import type { Advisory } from "./advisories";
import { capOf, type UseAgainstCap } from "./caps";
import { rationingPlanFigures, type Rationing } from "./rationing";

export const stageNumeral = (stage: number) => "I".repeat(stage);
export const stageName = (stage: number) => `Stage ${stageNumeral(stage)}`;

export function hoursInWords(words: Words, hours: Hours[]): string {
  return words.all(
    hours.map(({ from, to }) =>
      words.t("watering.between", { from: words.time(from), to: words.time(to) }),
    ),
  );
}

export function rationingTitle({ t, date }: Words, { rule, startsOn, lastDay }: Rationing): string {
  return t("watering.stage", {
    stage: stageNumeral(rule.stage),
    first: date(startsOn),
    last: date(lastDay),
  });
}

export function ruleInWords(words: Words, rule: WateringRule): string[] {
  const { t } = words;
  switch (rule.kind) {
    case "hours":
      return [t("watering.rules.hours", { hours: hoursInWords(words, rule.hours) })];
    case "five_day":
      return [t("watering.rules.five_day", { date: words.date(rule.cycleFrom) })];
    case "hose":
      return [t("watering.rules.hose"), t("watering.livestock", { exempt: "yes" })];
    case "ban": {
      const { cap, livestockExempt } = rule;
      const limit =
        cap &&
        t(`watering.rules.${cap.kind}`, {
          gallons: words.number(cap.kind === "fixed" ? cap.usage : cap.systemAverage),
        });
      return [
        t("watering.rules.ban"),
        t("watering.livestock", { exempt: livestockExempt ? "yes" : "no" }),
        ...(limit ? [limit] : []),
      ];
    }
    default:
      return [t("watering.rules.alternate")];
  }
}

export function penaltiesInWords(words: Words, office: Office): string {
  const { shutoff_days: days, section } = rationingPlanFigures(office);
  const item = serviceFee(office.version, {}, "flow_restrictor");
  return words.t("watering.penalties", {
    days,
    section: sectionName(section),
    basis: item?.basis ?? "free",
    amount: words.money(item?.cents ?? 0),
  });
}

export function capInWords({ t, number }: Words, { usage, basis }: UseAgainstCap): string {
  return t("watering.cap", { gallons: number(usage), basis });
}

/** A line for each month, listing a place's days. Nothing for a rule that is the same for everyone. */
export function daysInWords(
  words: Words,
  { rule, startsOn, lastDay }: Rationing,
  place: Place,
): string[] {
  const days = daysFrom(startsOn, lastDay).filter((day) => wateringOn(rule, place, day) === "yes");
  return [...new Set(days.map((day) => day.slice(0, 7)))].map((month) => {
    const own = days.filter((day) => day.startsWith(month)).map((day) => Number(day.slice(8)));
    return `${words.monthAndYear(`${month}-01`)}: ${own.join(", ")}`;
  });
}

/** The four things that a notice must say, then what they mean for one account. */
export function rationingNotice(
  words: Words,
  office: Office,
  rationing: Rationing,
  account?: Account,
): string[] {
  const { t, date } = words;
  const days = account
    ? daysInWords(words, rationing, { house: houseNumberIn(account.address) })
    : [];
  const cap = account && capOf(office, rationing, account);
  return [
    t("watering.notice", {
      stage: stageNumeral(rationing.rule.stage),
      first: date(rationing.startsOn),
      last: date(rationing.endsOn),
    }),
    ruleInWords(words, rationing.rule).join(" "),
    ...(days.length > 0 ? [[t("watering.yourDays"), ...days].join("\n")] : []),
    ...(cap ? [capInWords(words, cap)] : []),
    penaltiesInWords(words, office),
    t("watering.variances"),
  ];
}

export type AdvisoryState = "planned" | "open" | "ended" | "withdrawn";

export function stateOf(
  { clock }: Office,
  { startsAt, endsAt, withdrawnOn }: Advisory,
): AdvisoryState {
  if (withdrawnOn) return "withdrawn";
  return endsAt ? "ended" : startsAt > clock() ? "planned" : "open";
}

export function describeAdvisory(words: Words, office: Office, advisory: Advisory) {
  const { t } = words;
  const { kind, service, cause, streets, startsAt, expectedAt, endsAt } = advisory;
  const state = stateOf(office, advisory);
  const moment = (instant: Date) => words.moment(instant, office.utility.tariff.time_zone);
  const until = endsAt ?? expectedAt;
  const sentences = [
    t("status.when", {
      state: endsAt ? "ended" : expectedAt ? "expected" : "other",
      from: moment(startsAt),
      to: until ? moment(until) : "",
    }),
    cause !== "other" && t("status.cause", { cause: t(`status.causes.${cause}`) }),
  ];
  return {
    state,
    title: t(kind === "boil" ? "status.boil" : "status.outage", { state, service }),
    when: sentences.filter(Boolean).join(" "),
    where: streets.length > 0 ? words.all(streets) : t("status.everywhere"),
    advice:
      kind === "boil" && state !== "withdrawn"
        ? t(endsAt ? "status.boilOver" : "status.boilHow")
        : undefined,
  };
}
