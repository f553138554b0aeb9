import type { Mapping, Total } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { countIn, isTotalsLabel } from "@/lib/platform/tables/totals-label";

// Adds up a file's money as it goes by, and holds any row of totals to that.

function centsIn(cells: Cells, field: string): number | undefined {
  try {
    return cells.given(field) ? cells.cents(field) : 0;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

interface Running extends Total {
  /** With every row counted, even one that repeats its account's sum. */
  ofEveryRow: number;
  /** Both sums as they were at each earlier row of totals, since a subtotal starts from one. */
  marks: [number, number][];
  isUnreadable?: boolean;
}

export class TotalsKeeper {
  private readonly sums: Running[];
  private readonly count: Total = {
    name: "account",
    label: "Accounts",
    isMoney: false,
    taken: 0,
    left: 0,
  };
  private readonly accounts?: Set<string>;
  private rows = 0;

  constructor(fields: Field[], { columns }: Mapping, isByAccount = false) {
    this.sums = fields
      .filter(({ name, kind }) => kind === "money" && name in columns)
      .map(({ name, label }) => ({
        name,
        label,
        isMoney: true,
        taken: 0,
        left: 0,
        ofEveryRow: 0,
        marks: [[0, 0]],
      }));
    if (isByAccount) this.accounts = new Set();
  }

  /** It has a label in place of an account. Or its sums are those of all the rows above, and it has a label or nothing else. */
  isTotalsRow(cells: Cells): boolean {
    const account = cells.given("account");
    if (account && isTotalsLabel(account)) return true;
    if (account && this.sums.length === 0) return false;
    const hasLabel = () => cells.row.cells.some(isTotalsLabel);
    if (!account && hasLabel()) return true;
    const sums = this.sums.filter(({ name }) => cells.given(name));
    const isWhole = ({ name, ofEveryRow }: Running) => centsIn(cells, name) === ofEveryRow;
    if (this.rows < 2 || !sums.some(({ ofEveryRow }) => ofEveryRow) || !sums.every(isWhole))
      return false;
    const filled = cells.row.cells.filter((cell) => cell.trim()).length;
    const isBare =
      filled === sums.length + ["date", "account"].filter((field) => cells.given(field)).length;
    return hasLabel() || (isBare && !/\d/.test(account));
  }

  has(account: string): boolean {
    return this.accounts?.has(account) ?? false;
  }

  add(cells: Cells, as: "taken" | "left"): void {
    const account = cells.given("account");
    const isRepeat = this.has(account);
    this.accounts?.add(account);
    this.rows += 1;
    this.count.stated = undefined;
    if (!isRepeat) this.count[as] += 1;
    for (const sum of this.sums) {
      const cents = centsIn(cells, sum.name);
      sum.isUnreadable ||= cents === undefined;
      sum.ofEveryRow += cents ?? 0;
      if (!isRepeat) sum[as] += cents ?? 0;
      sum.stated = undefined;
    }
  }

  /** Refuses a row of totals that the rows above it do not come to. */
  check(cells: Cells): void {
    const faults = this.sums.flatMap((sum) => {
      const stated = cells.given(sum.name) ? centsIn(cells, sum.name) : undefined;
      const now: [number, number] = [sum.taken + sum.left, sum.ofEveryRow];
      const from = sum.marks.find((mark) =>
        now.some((cents, at) => cents - (mark[at] ?? 0) === stated),
      );
      if (stated === undefined || sum.isUnreadable) return [];
      if (!from || from === sum.marks[0]) sum.stated = stated;
      sum.marks.push(now);
      const since = now[0] - (sum.marks.at(-2)?.[0] ?? 0);
      const lately =
        since === now[0] || since === 0 ? "" : `, or ${english.money(since)} since the last total`;
      return from
        ? []
        : `${sum.label} is totaled as ${english.money(stated)}, and the rows above come to ${english.money(now[0])}${lately}.`;
    });
    const [counted] = cells.row.cells.flatMap((cell) => countIn(cell) ?? []);
    const found = this.count.taken + this.count.left;
    if (counted !== undefined && counted !== this.rows) {
      this.count.stated = counted;
      if (counted > found)
        faults.push(
          `It counts ${english.number(counted)}, and there are ${english.number(found)} above it.`,
        );
    } else if (counted === found) this.count.stated = counted;
    if (faults.length > 0) throw new Refusal(`${faults.join(" ")} Rows may be missing or changed.`);
  }

  get totals(): Total[] {
    return [this.count, ...this.sums].map(({ name, label, isMoney, taken, left, stated }) => ({
      name,
      label,
      isMoney,
      taken,
      left,
      stated,
    }));
  }
}
