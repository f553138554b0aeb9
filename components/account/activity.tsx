import { EventRow } from "@/components/requests/events";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import type { Entry, EventKind } from "@/db/schema";
import { entryName } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { TimelineEvent } from "@/lib/platform/timeline/events";

interface Shown {
  words: Words;
  /** The address of the account, under which its bills are found. */
  base: string;
}

export function EntryRow({ words, entry, base }: Shown & { entry: Entry }) {
  const name = entryName(words, entry);
  const linked = entry.billId && (
    <Link href={`${base}/bills/${entry.billId}`} className="link">
      {name}
    </Link>
  );
  return (
    <Amount
      name={linked || name}
      amount={words.money(entry.cents)}
      cite={entry.fee ? citation(entry.fee) : undefined}
    >
      {[words.shortDate(entry.date), entry.reference, entry.reason].filter(Boolean).join(" · ")}
    </Amount>
  );
}

export type Moment = Entry | TimelineEvent;

/** These only repeat a ledger entry or a due date, for the sake of the email. */
const SAID_ELSEWHERE: EventKind[] = [
  "payment_received",
  "card_refund",
  "reminder",
  "instalment_due",
];

/** Money and decisions in one list, latest first. */
export function timelineOf(entries: Entry[], events: TimelineEvent[]): Moment[] {
  return [...events.filter(({ kind }) => !SAID_ELSEWHERE.includes(kind)), ...entries].sort((a, b) =>
    b.date.localeCompare(a.date),
  );
}

export function Activity({ moments, ...shown }: Shown & { moments: Moment[] }) {
  return (
    <Amounts>
      {moments.map((moment) =>
        "facts" in moment ? (
          <EventRow key={`event ${moment.id}`} event={moment} {...shown} />
        ) : (
          <EntryRow key={moment.id} entry={moment} {...shown} />
        ),
      )}
    </Amounts>
  );
}
