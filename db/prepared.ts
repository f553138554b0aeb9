import { getTableColumns, sql } from "drizzle-orm";
import type Sqlite from "better-sqlite3";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import type { Db } from "./connection";

/** Builds a statement once for each connection. Drizzle is ten times slower without this. */
export function prepared<Statement>(build: (db: Db) => Statement): (db: Db) => Statement {
  const statements = new WeakMap<Db, Statement>();
  return (db) => {
    const statement = statements.get(db) ?? build(db);
    statements.set(db, statement);
    return statement;
  };
}

/** A prepared insert of one or a few rows, which returns the last one's id. For code that inserts thousands. */
export function inserter<Table extends SQLiteTable>(table: Table) {
  const columns = Object.entries(getTableColumns(table)).map(([key, column]) => ({
    key,
    fallback: column.default ?? null,
    encode: column.mapToDriverValue.bind(column),
  }));
  const slots = Object.fromEntries(columns.map(({ key }) => [key, sql`?`]));
  const byRowCount = prepared((): Sqlite.Statement[] => []);
  return (db: Db, ...rows: Table["$inferInsert"][]): number => {
    const values: unknown[] = [];
    for (const row of rows) {
      for (const { key, fallback, encode } of columns) {
        const value = (row as Record<string, unknown>)[key] ?? fallback;
        values.push(value === null ? null : encode(value));
      }
    }
    if (rows.length === 0) return 0;
    const statement = (byRowCount(db)[rows.length] ??= db.$client.prepare(
      db
        .insert<SQLiteTable>(table)
        .values(rows.map(() => slots))
        .toSQL().sql,
    ));
    return Number(statement.run(...values).lastInsertRowid);
  };
}

/**
 * Runs a prepared select of plain columns, given again as `fields`. Drizzle works out how to decode
 * each value anew for every row, which a bill run cannot afford.
 */
export function fastSelect<
  Query extends { all(values: never): unknown[]; values(values: never): unknown },
>(fields: Record<string, SQLiteColumn>, query: Query) {
  const columns = Object.entries(fields);
  return (placeholders: Record<string, unknown>) =>
    (query.values(placeholders as never) as unknown[][]).map((values) => {
      const row: Record<string, unknown> = {};
      columns.forEach(
        ([key, column], at) =>
          (row[key] = values[at] === null ? null : column.mapFromDriverValue(values[at])),
      );
      return row;
    }) as ReturnType<Query["all"]>;
}
