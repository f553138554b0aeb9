import type { Db } from "./connection";

// The one way around the triggers that keep the ledger append-only. It is for a utility's practice run.

/** Deletes the rows of a table that meet a condition, and first every row that refers to one of them. */
export type Erase = (table: string, where: string) => void;

interface Reference {
  child: string;
  parent: string;
  column: string;
}

/**
 * Runs some erasing as one transaction, in which other connections never see the triggers gone. Foreign
 * keys are off meanwhile, since checking each deleted row would scan whole tables.
 */
export function erasing({ $client: sqlite }: Db, work: (erase: Erase) => void): void {
  const references = sqlite
    .prepare<[], Reference>(
      `select t.name as child, k."table" as parent, k."from" as column
        from sqlite_master t, pragma_foreign_key_list(t.name) k where t.type = 'table' and t.name <> k."table"`,
    )
    .all();
  const erase: Erase = (table, where) => {
    for (const { child, column } of references.filter(({ parent }) => parent === table))
      erase(child, `${column} in (select id from ${table} where ${where})`);
    sqlite.exec(`delete from ${table} where ${where}`);
  };

  sqlite.pragma("foreign_keys = off");
  try {
    sqlite
      .transaction(() => {
        const guards = sqlite
          .prepare<[], { name: string; sql: string }>(
            "select name, sql from sqlite_master where type = 'trigger' and name glob '*_no_delete'",
          )
          .all();
        for (const { name } of guards) sqlite.exec(`drop trigger ${name}`);
        work(erase);
        for (const { sql } of guards) sqlite.exec(sql);
      })
      .immediate();
  } finally {
    sqlite.pragma("foreign_keys = on");
  }
}
