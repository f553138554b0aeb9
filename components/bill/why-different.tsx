import { Card, Disclosure } from "@/components/ui/layout";
import { sumCents } from "@/lib/core/numbers";
import type { Comparison } from "@/lib/operations/billing/comparison";
import type { Statement } from "@/lib/operations/billing/statement";
import {
  comparisonNotes,
  comparisonSentence,
  partName,
  signedMoney,
} from "@/lib/output/wording/comparison";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Bill } from "@/lib/records/bills/bills";
import { isPenalty } from "@/lib/records/ledger/books";
import { BusyDays } from "./busy-days";
import { tierColors } from "./tier-colors";

interface Step {
  name: string;
  detail?: string;
  amount: string;
  /** The running total in cents, before and after. */
  from: number;
  to: number;
  fill: string;
  isTotal?: boolean;
}

function stepsOf(words: Words, { earlier, bill, parts }: Comparison): Step[] {
  const total = (name: string, { cents }: Bill): Step => ({
    name,
    amount: words.money(cents),
    from: 0,
    to: cents,
    fill: "fill-edge",
    isTotal: true,
  });
  const steps = parts.map((part, index): Step => {
    const from = earlier.cents + sumCents(parts.slice(0, index));
    const fill =
      part.cause === "use" && part.line.tier ? tierColors(part.line.tier).fill : "fill-tier-0";
    return {
      ...partName(words, part),
      amount: signedMoney(words, part.cents),
      from,
      to: from + part.cents,
      fill,
    };
  });
  return [total(words.period(earlier), earlier), ...steps, total(words.t("why.thisBill"), bill)];
}

/** Each row's bar starts where the last one ended. The figures are in the rows, so the bars are decoration. */
function Waterfall({ words, comparison }: { words: Words; comparison: Comparison }) {
  const steps = stepsOf(words, comparison);
  const ends = steps.map(({ to }) => to);
  const [low, high] = [Math.min(0, ...ends), Math.max(1, ...ends)];
  const share = (cents: number) => `${((100 * cents) / (high - low)).toFixed(2)}%`;
  return (
    <>
      <ul className="space-y-2.5">
        {steps.map(({ name, detail, amount, from, to, fill, isTotal }, index) => (
          <li
            key={index}
            className={`grid grid-cols-[1fr_auto] gap-x-3 ${isTotal ? "font-semibold" : ""}`}
          >
            <span>
              {name}
              {detail && <span className="text-muted"> ({detail})</span>}
            </span>
            <span className="font-semibold whitespace-nowrap">{amount}</span>
            <svg aria-hidden className="col-span-2 mt-1 h-3 w-full overflow-visible">
              <rect
                x={share(Math.min(from, to) - low)}
                width={share(Math.abs(to - from))}
                height="12"
                rx="2"
                className={`stroke-edge ${fill}`}
              />
            </svg>
          </li>
        ))}
      </ul>
      {comparisonNotes(words, comparison).map((note) => (
        <p key={note} className="text-muted">
          {note}
        </p>
      ))}
    </>
  );
}

export function WhyDifferent({
  words,
  comparisons,
  statement,
  ...place
}: {
  scope: AccountScope;
  base: string;
  words: Words;
  comparisons: Comparison[];
  statement: Statement;
}) {
  const [first, second] = comparisons;
  if (!first) return null;
  const feeCents = sumCents(
    statement.activity.filter(({ kind }) => kind === "fee" || isPenalty(kind)),
  );
  return (
    <Card id="why" title={words.t("why.title")}>
      <p>{comparisonSentence(words, first)}</p>
      {first.parts.length > 0 && <Waterfall words={words} comparison={first} />}
      <BusyDays words={words} comparison={first} {...place} />
      {feeCents > 0 && (
        <p className="text-muted">{words.t("why.otherFees", { amount: words.money(feeCents) })}</p>
      )}
      {second && (
        <Disclosure
          summary={
            <span>
              {words.t("why.lastYear")}{" "}
              <span className="whitespace-nowrap">
                {signedMoney(words, second.bill.cents - second.earlier.cents)}
              </span>
            </span>
          }
        >
          <p>{comparisonSentence(words, second)}</p>
          <Waterfall words={words} comparison={second} />
        </Disclosure>
      )}
    </Card>
  );
}
