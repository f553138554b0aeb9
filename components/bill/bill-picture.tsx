import { Amount, Amounts, Total } from "@/components/ui/lists";
import { citation, lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import { isBlock, type Line } from "@/lib/rates/charges/line";
import { blocksByCharge } from "@/lib/rates/tier-bar";
import { TierBar } from "./tier-bar";
import { TierMark } from "./tier-colors";

interface BillPictureProps {
  words: Words;
  lines: Line[];
  totalName: string;
  cents: number;
  nextThousandCents?: number;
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
  const isSum = line.kind !== "included" && (line.kind !== "fixed" || line.days !== null);
  return (
    <Amount
      name={lineName(words, line)}
      amount={amount}
      marker={isBlock(line) && <TierMark tier={line.tier} />}
      cite={repeatsCitation ? undefined : citation(line)}
    >
      {lineArithmetic(words, line)}
      {isSum && <span className="whitespace-nowrap"> = {amount}</span>}
    </Amount>
  );
}

/** The tiers as a bar, then each line as a sum. A bill and an estimate are the same picture. */
export function BillPicture({
  words,
  lines,
  totalName,
  cents,
  nextThousandCents,
}: BillPictureProps) {
  return (
    <div className="space-y-4" data-testid="bill-picture">
      {blocksByCharge(lines).map((blocks, index) => (
        <TierBar key={index} words={words} blocks={blocks} />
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
      <Total name={totalName} amount={words.money(cents)} />
      {nextThousandCents !== undefined && (
        <p className="text-muted">
          {words.t("line.nextThousand", { amount: words.money(nextThousandCents) })}
        </p>
      )}
    </div>
  );
}
