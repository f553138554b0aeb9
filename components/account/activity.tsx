import { EventRow } from "@/components/requests/events";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import type { Entry, EventKind } from "@/db/schema";
import { referenceOf } from "@/lib/output/wording/statement";
import { entryName } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { TimelineEvent } from "@/lib/platform/timeline/events";
import {
  allocationsOf,
  isLowering,
  lineById,
  type Ledger,
  type LedgerLine,
} from "@/lib/records/ledger/ledger";
import { trueDateOf } from "@/lib/records/ledger/post";

interface Shown {
  words: Words;
  /** The address of the account, under which its bills are found. */
  base: string;
  /** With it, each payment says what it paid. */
  ledger?: Ledger;
}

/** What a payment or a credit went to, such as "Paid the bill of Mar 5 ($93.97) and late fee ($5.00)". */
export function whatItPaid(
  words: Words,
  ledger: Ledger | undefined,
  entry: Entry,
): string | undefined {
  const credit = ledger && entry.cents < 0 && lineById(ledger, entry.id);
  if (!credit || isLowering(credit) || credit.kind === "write_off") return undefined;
  // A reversed credit puts back part of the bill that it was for.
  const billBehind = ({ kind, reversesId }: LedgerLine) => {
    const billId = kind === "reversal" && reversesId && lineById(ledger, reversesId)?.billId;
    return ledger.lines.find((line) => line.kind === "bill" && line.billId === billId);
  };
  const nameOf = (charge: LedgerLine) => {
    const { kind, feeKind, trueDate } = billBehind(charge) ?? charge;
    return kind === "bill"
      ? words.t("account.billOf", { date: words.shortDate(trueDate) })
      : words.t(feeKind ? `fee.kinds.${feeKind}` : `entry.${kind}`, { method: "" }).toLowerCase();
  };
  const parts = allocationsOf(ledger, credit)
    .filter(({ charge }) => charge.reversesId !== entry.id)
    .map(({ charge, cents }) => `${nameOf(charge)} (${words.money(cents)})`);
  return parts.length > 0 ? words.t("account.paidToward", { what: words.all(parts) }) : undefined;
}

export function EntryRow({ words, entry, base, ledger }: Shown & { entry: Entry }) {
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
      cite={entry.fee ? citation(entry.fee, words) : undefined}
    >
      {[
        words.shortDate(trueDateOf(entry)),
        referenceOf(words, entry),
        entry.reason,
        whatItPaid(words, ledger, entry),
      ]
        .filter(Boolean)
        .join(" · ")}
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
          <EventRow
            key={`event ${moment.id}`}
            event={moment}
            words={shown.words}
            base={shown.base}
          />
        ) : (
          <EntryRow key={moment.id} entry={moment} {...shown} />
        ),
      )}
    </Amounts>
  );
}
