import ical, { ICalEventTransparency } from "ical-generator";
import { addDays, daysFrom, instantAt } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { wateringOn, type Place } from "@/lib/rules/watering";
import { currentRationings } from "./rationing";
import { ruleInWords } from "./wording";

/** RFC 5545 §3.6 needs one component in a calendar, and this one shows nothing. */
const UTC = [
  "BEGIN:VTIMEZONE",
  "TZID:UTC",
  "BEGIN:STANDARD",
  "DTSTART:19700101T000000",
  "TZOFFSETFROM:+0000",
  "TZOFFSETTO:+0000",
  "END:STANDARD",
  "END:VTIMEZONE",
  "",
].join("\r\n");

/** An iCalendar feed of a place's watering days, for as long as rationing is declared. */
export function wateringFeed(office: Office, words: Words, place: Place): string {
  const { slug, name, tariff } = office.utility;
  const { t } = words;
  const calendar = ical({
    name: `${name}: ${t("watering.days")}`,
    prodId: "//Gallonage//Watering//EN",
    ttl: 6 * 3600,
  });
  for (const { rule, startsOn, lastDay, declaredOn } of currentRationings(office)) {
    const add = (id: string, summary: string, when: { start: Date; end: Date; allDay?: boolean }) =>
      calendar.createEvent({
        id: `${id}@${slug}.gallonage`,
        summary,
        description: ruleInWords(words, rule).join(" "),
        stamp: new Date(declaredOn),
        transparency: ICalEventTransparency.TRANSPARENT,
        ...when,
      });
    const allDay = (first: IsoDate, last: IsoDate) => ({
      start: new Date(first),
      end: new Date(addDays(last, 1)),
      allDay: true,
    });

    if (rule.stage > 1)
      add(
        startsOn,
        t(`watering.answers.${rule.kind === "hose" ? "hose" : "ban"}`),
        allDay(startsOn, lastDay),
      );
    for (const day of daysFrom(startsOn, lastDay)) {
      if (wateringOn(rule, place, day) === "yes")
        add(day, t("watering.mayWater"), allDay(day, day));
      for (const { from, to } of rule.kind === "hours" ? rule.hours : []) {
        const [start, end] = [
          instantAt(day, from, tariff.time_zone),
          instantAt(to > from ? day : addDays(day, 1), to, tariff.time_zone),
        ];
        add(`${day}T${from}`, t("watering.mayWater"), { start, end });
      }
    }
  }
  return calendar.length() > 0
    ? calendar.toString()
    : calendar.toString().replace("END:VCALENDAR", `${UTC}$&`);
}
