// For reports whose rows are worked out in code and not by one query.
import { fold } from "@/db/connection";
import { sumFigures } from "@/lib/core/numbers";
import type { Page } from "@/lib/core/paging";
import type { Filter } from "./sheet";

function compare(a: unknown, b: unknown): number {
  const difference = Number(a) - Number(b);
  return Number.isNaN(difference) ? String(a).localeCompare(String(b)) : difference;
}

/** Searches, sorts and pages rows, and adds up the columns named. */
export function pageOfRows<Row extends object>(
  all: Row[],
  filter: Filter,
  summed: (keyof Row)[] = [],
): Page<Row> {
  const { search, sort, descending, page } = filter;
  const words = fold(search ?? "").match(/\S+/g) ?? [];
  const rows = all.filter((row) =>
    words.every((word) => fold(Object.values(row).join(" ")).includes(word)),
  );
  if (sort) {
    const key = sort as keyof Row;
    rows.sort((a, b) => compare(a[key], b[key]) * (descending ? -1 : 1));
  }
  const sums = summed.map((key) => [
    key,
    sumFigures(rows.map((row) => String(row[key] ?? 0))).toFixed(),
  ]);
  return {
    rows: page ? rows.slice((page.number - 1) * page.size, page.number * page.size) : rows,
    total: rows.length,
    sums: sums.length > 0 ? Object.fromEntries(sums) : undefined,
  };
}

/** The rows that pass the filter which is asked for, among those offered. */
export function inView<Row>(
  rows: Row[],
  { view }: Filter,
  views: Record<string, (row: Row) => unknown>,
): Row[] {
  const passes = Object.entries(views).find(([name]) => name === view)?.[1];
  return passes ? rows.filter(passes) : rows;
}
