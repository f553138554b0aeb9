import { parseFigure, toCents } from "@/lib/core/numbers";

/** A billion dollars: far above any water bill, and far below where cents stop being exact. */
const MOST_CENTS = 100_000_000_000;

/** Cents from `$1,234.50`. A credit may be `-5`, `-$5`, `$-5`, `5-`, `(5)` or `5 CR`. */
export function parseMoney(typed: string): number | undefined {
  if (/^\d{1,9}\.\d\d$/.test(typed)) return Number(typed.replace(".", ""));
  const text = typed
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/US\$|\$|USD/i, "")
    .trim();
  const [, ...credits] = /^(?:-(.+)|(.+)-|\((.+)\)|(.+)CR)$/i.exec(text) ?? [];
  const credit = credits.find(Boolean);
  const figure = parseFigure(credit ?? text);
  if (figure === undefined || !/^\d+(\.\d{1,2})?$/.test(figure)) return undefined;
  const cents = toCents(figure);
  if (cents > MOST_CENTS) return undefined;
  return credit && cents > 0 ? -cents : cents;
}
