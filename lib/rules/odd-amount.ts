// Whether a keyed payment is worth a second look. A part payment is not odd in itself.

export type Oddity =
  | { kind: "slipped_point" | "transposed"; meantCents: number }
  | { kind: "nothing_owed" | "far_over" };

/** Rounding up to the next bill or so is common, and is not questioned. */
const OVER_BY_CENTS = 2500;

const hasSlipped = (typed: number, owed: number) =>
  [10, 100].some((times) => typed === owed * times || owed === typed * times);

function isTransposed(typed: number, owed: number): boolean {
  const [digits, wanted] = [String(typed), String(owed)];
  return [...digits.slice(1)].some(
    (next, at) => digits.slice(0, at) + next + digits.charAt(at) + digits.slice(at + 2) === wanted,
  );
}

/** `askedCents` are the sums that the customer has been told: the balance, what is past due, an installment. */
export function oddityOf(
  cents: number,
  balanceCents: number,
  askedCents: number[],
): Oddity | undefined {
  const sums = [balanceCents, ...askedCents].filter((sum) => sum > 0);
  if (sums.includes(cents)) return undefined;
  const slipped = sums.find((sum) => hasSlipped(cents, sum));
  if (slipped) return { kind: "slipped_point", meantCents: slipped };
  const transposed = sums.find((sum) => isTransposed(cents, sum));
  if (transposed) return { kind: "transposed", meantCents: transposed };
  if (balanceCents <= 0) return { kind: "nothing_owed" };
  return cents - balanceCents > Math.max(OVER_BY_CENTS, balanceCents / 2)
    ? { kind: "far_over" }
    : undefined;
}
