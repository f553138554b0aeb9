// Ways to steer SQLite's query planner where it has no statistics to go by.
// The other hint in use is `crossJoin`, which makes SQLite visit tables in the order written.
import { sql, type SQLWrapper } from "drizzle-orm";

/**
 * A column whose index SQLite must not use: a unary plus changes no value, but hides the column
 * from the planner. It is for `utility_id`, whose index matches nearly every row, in a query that
 * has a far narrower way in.
 */
export const unindexed = (column: SQLWrapper) => sql`+${column}`;
