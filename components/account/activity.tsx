import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { entryName } from "@/lib/i18n/fees";
import { citation } from "@/lib/i18n/lines";
import type { Words } from "@/lib/i18n/words";
import type { Entry } from "@/lib/ledger/post";

/** Ledger entries, each with its date and the reason that staff gave. */
export function Activity({
  words,
  entries,
  base,
}: {
  words: Words;
  entries: Entry[];
  base: string;
}) {
  return (
    <Amounts>
      {entries.map((entry) => {
        const name = entryName(words, entry);
        return (
          <Amount
            key={entry.id}
            name={
              entry.billId ? (
                <Link href={`${base}/bills/${entry.billId}`} className="link">
                  {name}
                </Link>
              ) : (
                name
              )
            }
            amount={words.money(entry.cents)}
            cite={entry.fee ? citation(entry.fee) : undefined}
          >
            {[words.shortDate(entry.date), entry.reference, entry.reason]
              .filter(Boolean)
              .join(" · ")}
          </Amount>
        );
      })}
    </Amounts>
  );
}
