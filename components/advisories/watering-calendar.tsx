import { ChevronLeft, ChevronRight, Clock, Droplet, Hand, X } from "lucide-react";
import { MoreLink } from "@/components/ui/link";
import { addDays, addMonths, daysFrom, onDayOfMonth, weekdayOf } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { inForceOn, rationingsOf } from "@/lib/operations/advisories/rationing";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { wateringOn, type Place } from "@/lib/rules/watering";

const MARKS = {
  free: { Icon: undefined, look: "text-muted" },
  yes: { Icon: Droplet, look: "bg-brand text-on-brand" },
  hours: { Icon: Clock, look: "bg-brand-tint text-brand" },
  hose: { Icon: Hand, look: "bg-warn-tint text-warn" },
  no: { Icon: X, look: "bg-sunken text-muted" },
};
type Mark = keyof typeof MARKS;

interface CalendarProps {
  words: Words;
  office: Office;
  place: Place;
  /** The first of the month. */
  month: IsoDate;
  hrefOf(month: IsoDate): string;
}

function Day({
  words,
  day,
  mark,
  isToday,
}: {
  words: Words;
  day: IsoDate;
  mark: Mark;
  isToday: boolean;
}) {
  const { Icon, look } = MARKS[mark];
  return (
    <div
      aria-current={isToday ? "date" : undefined}
      className={`flex h-12 flex-col items-center rounded-lg pt-0.5 font-medium aria-[current]:ring-2 aria-[current]:ring-ink ${look}`}
    >
      {Number(day.slice(8))}
      {Icon && <Icon size={14} />}
      <span className="sr-only">: {words.t(`watering.marks.${mark}`)}</span>
    </div>
  );
}

export function WateringCalendar({ words, office, place, month, hrefOf }: CalendarProps) {
  const declared = rationingsOf(office);
  const lastDay = onDayOfMonth(month, 31);
  const days = daysFrom(addDays(month, -weekdayOf(month)), lastDay);
  const weeks = days.flatMap((_, index) => (index % 7 === 0 ? [days.slice(index, index + 7)] : []));
  function markOf(day: IsoDate): Mark {
    const rule = inForceOn(declared, day)?.rule;
    const watering = rule ? wateringOn(rule, place, day) : "free";
    return watering === "unknown" ? "no" : watering;
  }
  const [previous, next] = [addMonths(month, -1), addMonths(month, 1)];
  return (
    <div className="space-y-3">
      <table className="w-full table-fixed text-center">
        <caption className="pb-2 text-left text-lg font-semibold first-letter:uppercase">
          {words.monthAndYear(month)}
        </caption>
        <thead>
          <tr>
            {days.slice(0, 7).map((day) => (
              <th
                key={day}
                scope="col"
                abbr={words.weekday(day)}
                className="text-sm font-medium text-muted"
              >
                {words.weekday(day).slice(0, 3)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {weeks.map((week) => (
            <tr key={week[0]}>
              {week.map((day) => (
                <td key={day} className="relative p-0.5">
                  {day >= month && (
                    <Day
                      words={words}
                      day={day}
                      mark={markOf(day)}
                      isToday={day === office.today}
                    />
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ul className="flex flex-wrap gap-x-5 gap-y-1">
        {[...new Set(daysFrom(month, lastDay).map(markOf))].map((mark) => {
          const { Icon, look } = MARKS[mark];
          return (
            Icon && (
              <li key={mark} className="flex items-center gap-2">
                <span className={`grid size-6 place-items-center rounded-md ${look}`}>
                  <Icon size={14} />
                </span>
                {words.t(`watering.marks.${mark}`)}
              </li>
            )
          );
        })}
      </ul>
      <div className="flex justify-between">
        <span>
          {month > office.today && (
            <MoreLink href={hrefOf(previous)} scroll={false}>
              <ChevronLeft size={18} />
              {words.month(previous)}
            </MoreLink>
          )}
        </span>
        {declared.some((rationing) => rationing.lastDay >= next) && (
          <MoreLink href={hrefOf(next)} scroll={false}>
            {words.month(next)}
            <ChevronRight size={18} />
          </MoreLink>
        )}
      </div>
    </div>
  );
}
