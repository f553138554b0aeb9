import { and, asc, desc, sql, type SQL, type SQLWrapper } from "drizzle-orm";
import type { SQLiteSelect } from "drizzle-orm/sqlite-core";
import type { Listing, Page } from "@/lib/core/paging";
import { fold, type Db } from "./connection";

/** The order that a listing asks for among the columns offered, or else the usual one. */
export function orderOf(
  listing: Listing,
  columns: Record<string, SQLWrapper>,
  usual: SQL[],
): SQL[] {
  const column = Object.entries(columns).find(([name]) => name === listing.sort)?.[1];
  return column ? [listing.descending ? desc(column) : asc(column), ...usual] : usual;
}

/** The condition of the filter that a listing asks for, among those offered. */
export const conditionOf = ({ view }: Listing, views: Record<string, SQL | undefined>) =>
  Object.entries(views).find(([name]) => name === view)?.[1];

/** Rows in which every word of a search is found in some column, whatever its case or accents. */
export function matching(search: string | undefined, columns: SQLWrapper[]): SQL | undefined {
  const words = fold(search ?? "").match(/\S+/g) ?? [];
  const text = sql`concat_ws(' ', ${sql.join(columns, sql`, `)})`;
  // Calling out to fold() is slow, and plain ASCII, which most rows are, does not need it.
  const folded = sql`iif(length(${text}) = octet_length(${text}), lower(${text}), fold(${text}))`;
  return and(...words.slice(0, 8).map((word) => sql`instr(${folded}, ${word}) > 0`));
}

/** The asked-for page of a query, and how many rows there are in all. */
export function pageOf<Query extends SQLiteSelect<string, "sync">>(
  db: Db,
  query: Query,
  { page }: Listing,
  order: SQL[],
  knownTotal?: number,
): Page<Query["_"]["result"][number]> {
  if (!page) {
    const rows = query.orderBy(...order).all();
    return { rows, total: rows.length };
  }
  const offset = (page.number - 1) * page.size;
  // Built before the query is given its order and limit, and run only if the page is full.
  const counting = sql`select count(*) as total from (${query.getSQL()})`;
  const rows = query
    .orderBy(...order)
    .limit(page.size)
    .offset(offset)
    .all();
  const isLast = rows.length < page.size && (rows.length > 0 || offset === 0);
  return {
    rows,
    total:
      knownTotal ?? (isLast ? offset + rows.length : db.get<{ total: number }>(counting).total),
  };
}
