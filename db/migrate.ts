import type Sqlite from "better-sqlite3";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { bundledPath } from "./paths";

/**
 * Applies drizzle-kit's migrations and counts them in `user_version`. Drizzle's own migrator looks
 * before it locks, so two processes starting together would both apply the same one.
 */
export function migrate(client: Sqlite.Database): void {
  const migrations = readMigrationFiles({ migrationsFolder: bundledPath("db", "migrations") });
  const applied = () => Number(client.pragma("user_version", { simple: true }));
  if (applied() === migrations.length) return;

  // Altering a table in SQLite means copying it, which foreign keys would refuse midway.
  client.pragma("foreign_keys = OFF");
  client
    .transaction(() => {
      if (applied() > migrations.length) {
        throw new Error(`${client.name} was written by a newer Gallonage. Upgrade to open it.`);
      }
      for (const { sql } of migrations.slice(applied())) client.exec(sql.join("\n"));
      client.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}
