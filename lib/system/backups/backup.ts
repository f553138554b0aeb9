import { existsSync, readdirSync, statSync } from "node:fs";
import { cp, mkdir, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import Sqlite from "better-sqlite3";
import { create } from "tar";
import { DATABASE_FILE, transaction, writeIfFree } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { imports } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { Refusal } from "@/lib/core/refusal";
import { rejectionsPath } from "@/lib/operations/imports/uploads";
import { readEnvironment } from "@/lib/platform/host/environment";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { secret } from "@/lib/platform/host/secrets";
import { storageFault } from "@/lib/platform/host/storage-faults";
import { storedValue, storeValue, type VerifiedBackup } from "@/lib/platform/host/stored-values";
import { uploadPath } from "@/lib/platform/host/uploads";
import { unfinishedJobs } from "@/lib/platform/jobs/queue";
import { countUtilities } from "@/lib/platform/office/office";
import {
  digestOf,
  inScratchFolder,
  keyCheckOf,
  MANIFEST,
  UPLOADS,
  type Manifest,
} from "./manifest";
import { unpackAndCheck } from "./verify";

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

/** Writes the database and the uploads as one .tar.gz, which appears only once it has been restored and checked. No key is in it. */
export async function backUp(host: Host, file: string): Promise<VerifiedBackup> {
  const digest = await writeAndTest(host, file).catch((error: unknown) => {
    const fault = storageFault(error) ?? (error as Error).message;
    writeIfFree(host.db, () => storeValue(host, "backupFault", fault));
    throw error;
  });
  const { size: bytes, mtimeMs: modifiedAt } = await stat(file);
  const verified = { path: resolve(file), bytes, modifiedAt, digest, at: host.clock().getTime() };
  storeValue(host, "lastBackup", verified);
  storeValue(host, "backupFault", "");
  return verified;
}

/** Returns the file's SHA-256. */
function writeAndTest(host: Host, file: string): Promise<string> {
  return inScratchFolder(dirname(resolve(file)), async (folder) => {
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
    await rm(join(folder, DATABASE_FILE));
    try {
      await inScratchFolder(folder, (trial) => unpackAndCheck(archive, trial, basename(file)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // If the live books are what is wrong, this may still be the best copy that there is.
      const kept = join(dirname(file), "failed-its-test.tar.gz");
      await rename(archive, kept);
      throw new Refusal(
        `${error.message.replace(" Nothing was changed.", "")} It does not count, and is kept as ${kept}.`,
      );
    }
    const digest = await digestOf(archive);
    await rename(archive, file);
    return digest;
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

/** The day turns at 08:00 UTC, which is night across the United States. */
const nightlyName = ({ clock }: Host) =>
  `gallonage-${addHours(clock(), -8).toISOString().slice(0, 10)}.tar.gz`;

/** Whether a backup that passed its test is still there, as it was. */
export function isIntact({ path, bytes, modifiedAt }: VerifiedBackup): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  return now?.size === bytes && now.mtimeMs === modifiedAt;
}

export function isBackupDue(host: Host): boolean {
  const last = storedValue(host, "lastNightlyBackup");
  return (
    readEnvironment().GALLONAGE_BACKUPS_KEPT > 0 &&
    !isDemo(host) &&
    countUtilities(host) > 0 &&
    !(last && basename(last.path) === nightlyName(host) && isIntact(last)) &&
    (storedValue(host, "backupBegunAt") ?? 0) <= addHours(host.clock(), -LONGEST_HOURS).getTime()
  );
}

/** Of several servers on one folder, the first to ask takes the backup. */
function claimBackup(host: Host): boolean {
  return transaction(host.db, () => {
    const isDue = isBackupDue(host);
    if (isDue) storeValue(host, "backupBegunAt", host.clock().getTime());
    return isDue;
  });
}

/** Makes a backup due, without the last one's file being thought altered or lost. */
export function forgetNightlyBackup(host: Pick<Host, "db">, { isUnderWay = false } = {}): void {
  const last = storedValue(host, "lastNightlyBackup");
  if (last) storeValue(host, "lastNightlyBackup", { ...last, bytes: -1 });
  if (!isUnderWay) storeValue(host, "backupBegunAt", 0);
}

/** Has the day's backup taken again within the minute. */
export const askForBackup = (host: Host) =>
  forgetNightlyBackup(host, { isUnderWay: unfinishedJobs(host, "backup").length > 0 });

/** Takes the day's backup if there is no good one yet, and only then drops the oldest. Returns its name. */
export async function backUpDaily(host: Host): Promise<string | undefined> {
  if (!claimBackup(host)) return undefined;
  const [kept, name] = [readEnvironment().GALLONAGE_BACKUPS_KEPT, nightlyName(host)];
  const folder = backupFolder();
  await mkdir(folder, { recursive: true, mode: 0o700 });
  for (const left of (await readdir(folder))
    .filter((entry) => entry.startsWith(".working-"))
    .map((entry) => join(folder, entry))) {
    if ((await stat(left)).mtime < addHours(host.clock(), -LONGEST_HOURS))
      await rm(left, { recursive: true });
  }
  storeValue(host, "lastNightlyBackup", await backUp(host, join(folder, name)));
  for (const old of dailyBackups().slice(kept)) await rm(join(folder, old));
  return name;
}
