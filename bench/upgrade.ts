import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { DATABASE_FILE } from "@/db/connection";
import { bundledPath } from "@/db/paths";
import type { Office } from "@/lib/platform/office/office";
import { CLI, timeNode } from "./timing";

const OLD_VERSION = 4;

/** Writes the same utility as a database of the old version would hold it. */
function writeOldDatabase({ db }: Office, file: string): void {
  const old = new Sqlite(file);

  const migrations = readMigrationFiles({ migrationsFolder: bundledPath("db", "migrations") });
  for (const { sql } of migrations.slice(0, OLD_VERSION)) old.exec(sql.join("\n"));
  old.pragma("foreign_keys = OFF");
  const schema = old.prepare<[string], { name: string; sql: string }>(
    "select name, sql from main.sqlite_schema where type = ?",
  );
  // The rows are copied as they are, so nothing that a trigger does is wanted.
  const triggers = schema.all("trigger");
  for (const { name } of triggers) old.exec(`drop trigger ${name}`);
  old.prepare("attach ? as now").run(db.$client.name);
  const tables = old.prepare<[], string>(
    "select name from pragma_table_list where schema = 'main' and type = 'table' and name not like 'sqlite%'",
  );
  const columnsOf = old.prepare<[string], string>(
    `select group_concat('"' || name || '"') from pragma_table_info(?, 'main')`,
  );
  for (const table of tables.pluck().all()) {
    const columns = columnsOf.pluck().get(table);
    old.exec(
      `insert or replace into main.${table} (${columns}) select ${columns} from now.${table}`,
    );
  }
  old.exec("detach now");
  for (const { sql } of triggers) old.exec(sql);
  old.pragma(`user_version = ${OLD_VERSION}`);
  old.close();
}

/** Times the first command after an upgrade, with the backup that it makes. */
export function timeUpgrade(office: Office, folder: string) {
  mkdirSync(folder);
  writeOldDatabase(office, join(folder, DATABASE_FILE));
  const { seconds, megabytes } = timeNode(
    [CLI, "export", "accounts", "--utility", office.utility.slug],
    { data: folder },
  );
  rmSync(folder, { recursive: true });
  return {
    [`from version ${OLD_VERSION}`]: { seconds: Number(seconds.toFixed(1)), "peak MB": megabytes },
  };
}
