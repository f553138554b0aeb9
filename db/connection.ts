import Sqlite from "better-sqlite3";
import Decimal from "decimal.js";
import { drizzle } from "drizzle-orm/better-sqlite3";
import { migrate } from "./migrate";
import { dataPath } from "./paths";

const wrap = (client: Sqlite.Database) => drizzle({ client, casing: "snake_case" });

export type Db = ReturnType<typeof wrap>;

export const DATABASE_FILE = "gallonage.db";

/** Text as a search compares it: `MUÑOZ` finds `Munoz`. */
export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

const LOCK_WAIT_MS = 30_000;

function connect(file: string | Buffer): Sqlite.Database {
  const client = new Sqlite(file, { timeout: LOCK_WAIT_MS });
  client.pragma("journal_mode = WAL");
  client.pragma("synchronous = FULL");
  // A statement that a trigger or a key may abort keeps an undo log, which need not go to disk.
  client.pragma("temp_store = MEMORY");
  // A bill run rewrites the same index pages again and again, so copy them out of the log less often.
  client.pragma("wal_autocheckpoint = 10000");
  // Without this, REPLACE would delete a row behind the back of the append-only triggers.
  client.pragma("recursive_triggers = ON");
  client.function("fold", { deterministic: true }, (text) => fold(String(text ?? "")));
  client.function("decimal_add", { deterministic: true }, (a, b) =>
    Decimal.add(String(a), String(b)).toFixed(),
  );
  client.aggregate("decimal_sum", {
    start: () => new Decimal(0),
    step: (sum, figure) => sum.plus(figure ?? 0),
    result: (sum) => sum.toFixed(),
  });
  migrate(client);
  client.pragma("foreign_keys = ON");
  return client;
}

/** A buffer is the image of another database, which is opened as a copy in memory. */
export function openDatabase(file: string | Buffer): Db {
  return wrap(connect(file));
}

const shared = globalThis as { gallonageConnection?: Sqlite.Database };
let db: Db | undefined;

/** The installation's database. Next loads this module more than once, and all share one handle. */
export function database(): Db {
  shared.gallonageConnection ??= connect(dataPath(DATABASE_FILE));
  return (db ??= wrap(shared.gallonageConnection));
}

/** better-sqlite3 builds four wrappers for each function that it is given, so each connection has just one. */
const runners = new WeakMap<
  Sqlite.Database,
  Sqlite.Transaction<(work: () => unknown) => unknown>
>();

function runnerOf({ $client }: Db) {
  const runner = runners.get($client) ?? $client.transaction((work: () => unknown) => work());
  runners.set($client, runner);
  return runner;
}

/** Takes the write lock first, so that what the work reads cannot change before it writes. Inside another, it is a savepoint. */
export function transaction<T>(db: Db, work: () => T): T {
  return runnerOf(db).immediate(work) as T;
}

/** For a note that a page should neither wait for nor fail on. It is dropped if another process is writing, or the disk is full. */
export function writeIfFree({ $client }: Db, write: () => unknown): void {
  $client.pragma("busy_timeout = 0");
  try {
    write();
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
  } finally {
    $client.pragma(`busy_timeout = ${LOCK_WAIT_MS}`);
  }
}

/** Does some work to see what it would do, and keeps none of it. */
export function rolledBack<T>({ $client }: Db, work: () => T): T {
  $client.exec("savepoint trial");
  try {
    return work();
  } finally {
    if ($client.inTransaction) $client.exec("rollback to trial; release trial");
  }
}

/** Several reads that see the database at one moment. */
export function snapshot<T>(db: Db, work: () => T): T {
  return runnerOf(db).deferred(work) as T;
}

/** Does long work a transaction at a time. Each batch is given the last id of the one before. */
export function batchByBatch(db: Db, batch: (after: number) => number | undefined): void {
  let after: number | undefined = 0;
  while (after !== undefined) {
    const from: number = after;
    after = transaction(db, () => batch(from));
  }
}
