const TOTALS =
  /^((\S+ ){1,3}|sub-?|grand)?totals?( (for|of|by) .*|:? [\d$(].*| (due|paid|amount|balance|payments|accounts|records|deposits?))?:?$/i;

const COUNT =
  /^([\d,]+) (accounts?|customers?|records?|rows?|items?|payments?|checks?|meters?)( (listed|printed|found))?:?$/i;

const bare = (cell: string) =>
  cell
    .slice(0, 200)
    .replace(/^[\s*=-]+|[\s*=-]+$/g, "")
    .replace(/\s+/g, " ");

/** How many rows or accounts a label such as "126 Accounts" counts. */
export function countIn(cell: string): number | undefined {
  const [, count] = COUNT.exec(bare(cell)) ?? [];
  return count === undefined ? undefined : Number(count.replaceAll(",", ""));
}

/** Whether a cell is what a report prints at the start of a row of totals. */
export const isTotalsLabel = (cell: string) =>
  /[a-z]{3}/i.test(cell) && (TOTALS.test(bare(cell)) || COUNT.test(bare(cell)));
