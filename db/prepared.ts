import { getTableColumns, sql } from "drizzle-orm";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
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

/** A prepared insert of one row, which returns the row's id. For code that inserts thousands. */
export function inserter<Table extends SQLiteTable>(table: Table) {
  const columns = Object.entries(getTableColumns(table)).map(([key, column]) => ({ key, column }));
  const statement = prepared((db) => {
    const slots = Object.fromEntries(columns.map(({ key }) => [key, sql`?`]));
    const insert = db.insert<SQLiteTable>(table).values(slots);
    return db.$client.prepare(insert.toSQL().sql);
  });
  return (db: Db, row: Table["$inferInsert"]): number => {
    const values: unknown[] = [];
    for (const { key, column } of columns) {
      const value = (row as Record<string, unknown>)[key] ?? column.default ?? null;
      values.push(value === null ? null : column.mapToDriverValue(value));
    }
    return Number(statement(db).run(...values).lastInsertRowid);
  };
}
