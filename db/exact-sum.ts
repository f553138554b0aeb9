import { sql, type SQLWrapper } from "drizzle-orm";

/**
 * Adds a column of decimal text, which SQLite's sum() would add as binary floats. Whole numbers,
 * which nearly all are, take the quick way; only the rest call out to decimal.js.
 */
export function exactSum(column: SQLWrapper) {
  const isWhole = sql`instr(${column}, '.') = 0`;
  return sql<string>`decimal_add(
    cast(coalesce(sum(cast(${column} as integer)) filter (where ${isWhole}), 0) as text),
    decimal_sum(${column}) filter (where not ${isWhole}))`;
}
