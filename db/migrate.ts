import { readMigrationFiles } from "drizzle-orm/migrator";
import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { bundledPath } from "./paths";
import { upgradeTo5 } from "./upgrade-to-5";

export class NewerDatabase extends Error {}

/** Work in code that follows a migration's SQL, by the version that they make together. */
const DATA_STEPS: Partial<Record<number, typeof upgradeTo5>> = { 5: upgradeTo5 };

const report = (progress: string) => console.error(progress);

/** Called under the write lock, so that the copy is exactly what the migrations start from. */
function backUpBeforeMigrating(client: Sqlite.Database, version: number): void {
  const folder = join(dirname(client.name), "backups");
  const copy = join(folder, `before-migration-${version}.db`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  rmSync(copy, { force: true });
  const reader = new Sqlite(client.name, { readonly: true });
  try {
    reader.prepare("vacuum into ?").run(copy);
  } finally {
    reader.close();
  }
}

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
      const version = applied();
      if (version > migrations.length)
        throw new NewerDatabase(
          `${client.name} was written by a newer Gallonage. Upgrade to open it.`,
        );
      if (version > 0 && version < migrations.length) {
        report(
          `Upgrading the database from version ${version} to ${migrations.length}, after copying it to backups/.`,
        );
        backUpBeforeMigrating(client, version);
      }
      for (const [at, { sql }] of migrations.entries()) {
        if (at < version) continue;
        client.exec(sql.join("\n"));
        DATA_STEPS[at + 1]?.(client, report);
      }
      client.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}
