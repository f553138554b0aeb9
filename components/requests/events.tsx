import { FileText } from "lucide-react";
import { Card } from "@/components/ui/layout";
import { Amount, Amounts } from "@/components/ui/lists";
import { Notice, type Tone } from "@/components/ui/notice";
import type { EventKind } from "@/db/schema";
import { describeEvent } from "@/lib/output/wording/events";
import type { Words } from "@/lib/platform/i18n/words";
import type { TimelineEvent } from "@/lib/platform/timeline/events";

const TONES: Partial<Record<EventKind, Tone>> = {
  application_questioned: "warn",
  application_unpaid: "warn",
  inspection_failed: "warn",
  application_refused: "danger",
  request_declined: "danger",
  variance_refused: "danger",
  variance_granted: "good",
  application_approved: "good",
  application_connected: "good",
  request_done: "good",
};

/** Decisions that are owed in writing. */
const WITH_LETTER: EventKind[] = [
  "application_approved",
  "application_refused",
  "application_delayed",
  "inspection_failed",
  "request_declined",
  "complaint_answered",
  "application_complaint_answered",
  "meter_tested",
  "variance_granted",
  "variance_refused",
  "violation_warning",
  "violation_restrictor",
  "violation_shutoff",
];

interface EventProps {
  words: Words;
  event: TimelineEvent;
  /** The address under which its letter is found. */
  base: string;
}

export const toneOf = ({ kind }: TimelineEvent) => TONES[kind];

export function EventText({ words, event, base }: EventProps) {
  const { text, recourse } = describeEvent(words, event);
  return (
    <div className="space-y-2">
      <p>{text}</p>
      {event.note && (
        <p className="border-l-4 border-edge pl-3 whitespace-pre-line text-ink">{event.note}</p>
      )}
      {recourse && <p>{recourse}</p>}
      {WITH_LETTER.includes(event.kind) && (
        <a
          href={`${base}/letters/${event.id}`}
          className="inline-flex min-h-11 items-center gap-1.5 link"
        >
          <FileText size={18} /> {words.t("documents.letter")}
        </a>
      )}
    </div>
  );
}

/** The latest thing to have happened, as the page's headline. */
export function EventNotice(props: EventProps) {
  return (
    <Notice tone={toneOf(props.event)} title={describeEvent(props.words, props.event).title}>
      <EventText {...props} />
    </Notice>
  );
}

export function EventRow(props: EventProps) {
  const { words, event } = props;
  return (
    <Amount
      name={describeEvent(words, event).title}
      amount={<span className="font-normal text-muted">{words.shortDate(event.date)}</span>}
    >
      <EventText {...props} />
    </Amount>
  );
}

export function History({
  events,
  ...props
}: Omit<EventProps, "event"> & { events: TimelineEvent[] }) {
  if (events.length === 0) return null;
  return (
    <Card title={props.words.t("documents.history")}>
      <Amounts>
        {events.map((event) => (
          <EventRow key={event.id} event={event} {...props} />
        ))}
      </Amounts>
    </Card>
  );
}
