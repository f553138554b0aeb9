import { existsSync, readdirSync } from "node:fs";
import { cp, mkdir, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import Sqlite from "better-sqlite3";
import { create } from "tar";
import { DATABASE_FILE, transaction } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { imports } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { rejectionsPath } from "@/lib/operations/imports/uploads";
import { readEnvironment } from "@/lib/platform/host/environment";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { secret } from "@/lib/platform/host/secrets";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { uploadPath } from "@/lib/platform/host/uploads";
import { countUtilities } from "@/lib/platform/office/office";
import {
  digestOf,
  inScratchFolder,
  keyCheckOf,
  MANIFEST,
  UPLOADS,
  type Manifest,
} from "./manifest";

/** An open read holds one moment still, however much is written while the pages are copied. */
async function copyDatabase({ db }: Host, to: string): Promise<void> {
  const source = new Sqlite(db.$client.name, { readonly: true });
  try {
    source.exec("begin; select count(*) from sqlite_schema");
    await source.backup(to);
  } finally {
    source.close();
  }
}

/** Writes the database and the uploads as one .tar.gz, which appears only when it is whole. No key is in it. */
export async function backUp(host: Host, file: string): Promise<void> {
  await inScratchFolder(dirname(resolve(file)), async (folder) => {
    const takenAt = host.clock().toISOString();
    await copyDatabase(host, join(folder, DATABASE_FILE));
    // After the database, so that every upload that it knows of is here.
    const uploads = host.db
      .select()
      .from(imports)
      .all()
      .flatMap((upload) => [uploadPath(upload.storedAs), rejectionsPath(upload)])
      .filter(existsSync);
    await mkdir(join(folder, UPLOADS));
    for (const path of uploads) await cp(path, join(folder, UPLOADS, basename(path)));

    const manifest: Manifest = {
      format: 1,
      takenAt,
      keyCheck: keyCheckOf(secret("encryption")),
      files: {},
    };
    for (const name of [DATABASE_FILE, ...uploads.map((path) => `${UPLOADS}/${basename(path)}`)])
      manifest.files[name] = await digestOf(join(folder, name));
    await writeFile(join(folder, MANIFEST), JSON.stringify(manifest, null, 2));

    const archive = join(folder, "archive");
    await create(
      { file: archive, cwd: folder, gzip: { level: 1 }, portable: true, mode: 0o600, strict: true },
      [MANIFEST, ...Object.keys(manifest.files)],
    );
    const written = await open(archive, "r+");
    await written.sync().finally(() => written.close());
    await rename(archive, file);
  });
}

const DAILY = /^gallonage-\d{4}-\d\d-\d\d\.tar\.gz$/;

/** A backup still unfinished after this long has lost its process. */
const LONGEST_HOURS = 1;

export const backupFolder = () => readEnvironment().GALLONAGE_BACKUPS ?? dataPath("backups");

/** Latest first. */
export function dailyBackups(): string[] {
  const folder = backupFolder();
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => DAILY.test(name))
        .sort()
        .reverse()
    : [];
}

/** Of several servers on one folder, the first to ask takes the backup. */
function claimBackup(host: Host): boolean {
  return transaction(host.db, () => {
    const since = addHours(host.clock(), -LONGEST_HOURS).getTime();
    const isFree = (storedValue(host, "backupBegunAt") ?? 0) <= since;
    if (isFree) storeValue(host, "backupBegunAt", host.clock().getTime());
    return isFree;
  });
}

/** Takes the day's backup if there is none yet, and only then drops the oldest. Returns its name. */
export async function backUpDaily(host: Host): Promise<string | undefined> {
  const kept = readEnvironment().GALLONAGE_BACKUPS_KEPT;
  // The day turns at 08:00 UTC, which is night across the United States.
  const name = `gallonage-${addHours(host.clock(), -8).toISOString().slice(0, 10)}.tar.gz`;
  if (
    kept === 0 ||
    isDemo(host) ||
    countUtilities(host) === 0 ||
    dailyBackups().includes(name) ||
    !claimBackup(host)
  )
    return undefined;
  const folder = backupFolder();
  await mkdir(folder, { recursive: true, mode: 0o700 });
  for (const left of (await readdir(folder))
    .filter((entry) => entry.startsWith(".working-"))
    .map((entry) => join(folder, entry))) {
    if ((await stat(left)).mtime < addHours(host.clock(), -LONGEST_HOURS))
      await rm(left, { recursive: true });
  }
  await backUp(host, join(folder, name));
  for (const old of dailyBackups().slice(kept)) await rm(join(folder, old));
  return name;
}

export const latestBackupDay = (): IsoDate | undefined =>
  dailyBackups()[0]?.match(/\d{4}-\d\d-\d\d/)?.[0];
