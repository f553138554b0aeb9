import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { addDays, daysFrom } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { currentRationings, inForceOn } from "@/lib/operations/advisories/rationing";
import { hoursInWords, stageNumeral } from "@/lib/operations/advisories/wording";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { wateringOn, type Place, type Watering, type WateringRule } from "@/lib/rules/watering";

interface WateringTodayProps {
  words: Words;
  office: Office;
  place: Place;
  /** The page with the rules and the calendar. Given one, nothing is shown without rationing. */
  href?: string;
}

function headline(
  words: Words,
  rule: WateringRule | undefined,
  watering: Watering | undefined,
): string {
  if (!rule || !watering) return words.t("watering.answers.free");
  if (rule.kind === "hours")
    return words.t("watering.answers.hours", { hours: hoursInWords(words, rule.hours) });
  return words.t(`watering.answers.${rule.kind === "ban" ? "ban" : watering}`);
}

/** The answer to "Can I water today?" */
export function WateringToday({ words, office, place, href }: WateringTodayProps) {
  const { t } = words;
  const { today } = office;
  const declared = currentRationings(office);
  if (href && declared.length === 0) return null;

  const answerOn = (day: IsoDate) => {
    const rule = inForceOn(declared, day)?.rule;
    return rule && wateringOn(rule, place, day);
  };
  const answer = answerOn(today);
  const next =
    answer === "no" &&
    daysFrom(addDays(today, 1), addDays(today, 5)).find(
      (day) => (answerOn(day) ?? "yes") === "yes",
    );
  const coming = declared.find(({ startsOn }) => startsOn > today);
  return (
    <div data-testid="watering">
      <Notice
        tone={!answer || answer === "yes" ? "good" : "warn"}
        title={headline(words, inForceOn(declared, today)?.rule, answer)}
      >
        {next && (
          <p>{t("watering.next", { weekday: words.weekday(next), date: words.date(next) })}</p>
        )}
        {coming && (
          <p>
            {t("watering.coming", {
              stage: stageNumeral(coming.rule.stage),
              date: words.date(coming.startsOn),
            })}
          </p>
        )}
        {href && <MoreLink href={href}>{t("watering.seeCalendar")}</MoreLink>}
      </Notice>
    </div>
  );
}
