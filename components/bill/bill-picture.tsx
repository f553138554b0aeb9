import { Amount, Amounts, Total } from "@/components/ui/lists";
import {
  citation,
  headingName,
  isPlainAmount,
  lineArithmetic,
  lineName,
} from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { subtotalsOf } from "@/lib/rates/subtotals";
import type { Line } from "@/lib/rates/terms/line";
import { blocksByCharge, isOnBar } from "@/lib/rates/tier-bar";
import { TierBar } from "./tier-bar";
import { TierMark } from "./tier-colors";

interface BillPictureProps {
  words: Words;
  lines: Line[];
  totalName: string;
  cents: number;
  nextThousandCents?: number;
  /** On a narrow screen the page draws the bars somewhere else. */
  hasBarsWideOnly?: boolean;
}

function BillLine({
  words,
  line,
  repeatsCitation,
}: {
  words: Words;
  line: Line;
  repeatsCitation: boolean;
}) {
  const amount = words.money(line.cents);
  const isSum = line.kind !== "included" && !isPlainAmount(line);
  return (
    <Amount
      name={lineName(words, line)}
      amount={amount}
      marker={isOnBar(line) && <TierMark tier={line.tier} />}
      cite={repeatsCitation ? undefined : citation(line, words)}
    >
      {lineArithmetic(words, line)}
      {isSum && <span className="whitespace-nowrap"> = {amount}</span>}
    </Amount>
  );
}

function Lines({
  words,
  lines,
  hasBarsWideOnly,
}: Pick<BillPictureProps, "words" | "lines" | "hasBarsWideOnly">) {
  return (
    <>
      {blocksByCharge(lines).map((blocks, index) => (
        <div key={index} className={hasBarsWideOnly ? "max-lg:hidden" : undefined}>
          <TierBar words={words} blocks={blocks} />
        </div>
      ))}
      <Amounts>
        {lines.map((line, index) => (
          <BillLine
            key={index}
            words={words}
            line={line}
            repeatsCitation={lines[index + 1]?.charge === line.charge}
          />
        ))}
      </Amounts>
    </>
  );
}

/** The tiers as a bar, then each line as a sum. A bill and an estimate are the same picture. */
export function BillPicture({
  words,
  lines,
  totalName,
  cents,
  nextThousandCents,
  hasBarsWideOnly,
}: BillPictureProps) {
  const subtotals = subtotalsOf(lines);
  const shared = { words, hasBarsWideOnly };
  return (
    <div className="space-y-4" data-testid="bill-picture">
      {subtotals.length === 0 && <Lines {...shared} lines={lines} />}
      {subtotals.map(({ heading, lines, cents }) => (
        <section key={heading} className="space-y-3">
          <h3 className="-mx-2 flex justify-between gap-4 rounded-lg bg-sunken px-2 py-2 font-semibold">
            <span>{headingName(words, heading)}</span> <span>{words.money(cents)}</span>
          </h3>
          <Lines {...shared} lines={lines} />
        </section>
      ))}
      <Total name={totalName} amount={words.money(cents)} />
      {nextThousandCents !== undefined && (
        <p className="text-muted">
          {words.t("line.nextThousand", { amount: words.money(nextThousandCents) })}
        </p>
      )}
    </div>
  );
}
