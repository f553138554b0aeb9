import { spawnSync } from "node:child_process";
import { closeSync, copyFileSync, fsyncSync, openSync, rmSync } from "node:fs";
import { devNull } from "node:os";
import Sqlite from "better-sqlite3";
import { bundledPath, dataPath } from "@/db/paths";
import type { Office } from "@/lib/platform/office/office";

const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("kB",u.maxRSS,"CPU",u.userCPUTime+u.systemCPUTime)})`;

export const CLI = bundledPath("cli", "gallonage.js");

/** Runs Node as a user would, start-up included, with its standard output sent to a file. */
export function timeNode(
  args: string[],
  {
    cwd = process.cwd(),
    output = devNull,
    mayFail = false,
    data = process.env.GALLONAGE_DATA,
  } = {},
) {
  const file = openSync(output, "w");
  const env = { ...process.env, npm_lifecycle_event: "", GALLONAGE_DATA: data };
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, ...args], {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", file, "pipe"],
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(file);
  if (status !== 0 && !mayFail) throw new Error(stderr);
  return {
    seconds,
    cpuSeconds: Number(/kB \d+ CPU (\d+)/.exec(stderr)?.[1]) / 1e6,
    megabytes: Math.round(Number(/kB (\d+)/.exec(stderr)?.[1]) / 1024),
    said: stderr.split("\n")[0],
  };
}

export function timeCommand(args: string[]) {
  const timed = timeNode([CLI, ...args]);
  console.error(timed.said);
  return timed;
}

function copyDatabase({ db }: Office): string {
  const copy = dataPath("bare.db");
  db.$client.pragma("wal_checkpoint(truncate)");
  copyFileSync(db.$client.name, copy);
  // Otherwise the copy would still be going to disk while the work is timed.
  const file = openSync(copy, "r+");
  fsyncSync(file);
  closeSync(file);
  return copy;
}

/**
 * Does some work, then times plain prepared inserts of the very rows that it added, in one
 * transaction, on a copy of the database as it was before: same indexes, triggers and durability.
 * Each table is named with a column that only grows, by which its new rows are found.
 */
export function timeBareInsert<T>(office: Office, tables: Record<string, string>, work: () => T) {
  const bare = new Sqlite(copyDatabase(office));
  bare.pragma("synchronous = FULL");
  const measured = work();

  const added = Object.entries(tables).map(([table, key]) => {
    const last = bare.prepare(`select coalesce(max(${key}), 0) from ${table}`).pluck().get();
    const rows = office.db.$client
      .prepare(`select * from ${table} where ${key} > ?`)
      .raw()
      .all(last) as unknown[][];
    return {
      rows,
      insert: bare.prepare(`insert into ${table} values (${rows[0]?.map(() => "?").join()})`),
    };
  });
  const started = performance.now();
  bare.transaction(() =>
    added.forEach(({ rows, insert }) => rows.forEach((row) => insert.run(...row))),
  )();
  const seconds = (performance.now() - started) / 1000;
  bare.close();
  rmSync(bare.name);
  return { measured, seconds, rows: added.reduce((sum, { rows }) => sum + rows.length, 0) };
}

const JUST_READ = `require("node:fs").createReadStream(process.argv[1]).pipe(require("csv-parse").parse()).resume()`;

/** The seconds that a whole process takes only to read a file with csv-parse. */
export const timeCsvParse = (file: string) =>
  timeNode(["--input-type=commonjs", "-e", JUST_READ, file], { cwd: bundledPath() }).seconds;
