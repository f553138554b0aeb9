import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, rename, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { DATABASE_FILE, openDatabase } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { forgetNightlyBackup } from "./backup";
import { CHANGE_FOLDERS } from "./changes";
import { inScratchFolder, keyCheckOf, UPLOADS, type Manifest } from "./manifest";
import { SENDER_FILE } from "./sender";
import { unpackAndCheck } from "./verify";

/** An exclusive lock cannot be had while any other process has the database open. */
export function refuseIfInUse(file: string, before: string): void {
  const client = new Sqlite(file, { timeout: 0 });
  try {
    client.exec("pragma locking_mode = exclusive; begin exclusive; commit");
  } catch (error) {
    // Any other error means that it is damaged, which is a good reason to replace it.
    if ((error as NodeJS.ErrnoException).code === "SQLITE_BUSY")
      throw new Refusal(`Stop the server before ${before}.`);
  } finally {
    client.close();
  }
}

export function withDatabase<T>(path: string, work: (host: Pick<Host, "db">) => T): T {
  const db = openDatabase(path);
  try {
    return work({ db });
  } finally {
    db.$client.close();
  }
}

/** `rotate-key` and `restore` leave each old key beside the new one. */
const retiredKeys = (folder: string) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.startsWith("encryption.until-"))
    .map((name) => join(folder, name));

export interface Restoring {
  /** A copy of the installation's `secrets/encryption`. */
  key?: string;
  /** Allows a folder that has a database, which is moved aside and not deleted. */
  replace?: boolean;
}

export function refuseIfOccupied({ replace }: Restoring): void {
  if (existsSync(dataPath(DATABASE_FILE)) && !replace)
    throw new Refusal(
      `${dataPath()} already has a database. Restore into an empty folder, or give --replace.`,
    );
}

/** Given the unpacked backup, it may put a later database in its place. It returns the key for whichever is there. */
type Finishing = (
  folder: string,
  manifest: Manifest,
) => Promise<{ key?: string; keyCheck: string }>;

/** Verifies a backup in full, and only then moves it into the data folder. */
export async function restore(file: string, options: Restoring = {}, finish?: Finishing) {
  const [live, keyFile] = [dataPath(DATABASE_FILE), dataPath("secrets", "encryption")];
  const data = dirname(live);
  if (!existsSync(file)) throw new Refusal(`There is no file at ${file}.`);
  if (options.key && !existsSync(options.key))
    throw new Refusal(`There is no key at ${options.key}.`);
  refuseIfOccupied(options);

  return inScratchFolder(data, async (folder) => {
    const manifest = await unpackAndCheck(file, folder);
    const { takenAt, files } = manifest;
    const { key: given, keyCheck } = (await finish?.(folder, manifest)) ?? {
      ...manifest,
      key: options.key,
    };
    const isRight = (path: string) => keyCheckOf(readFileSync(path, "utf8")) === keyCheck;
    const near = given ? [given, ...retiredKeys(dirname(given))] : retiredKeys(dirname(keyFile));
    const key = near.find(isRight) ?? given;
    if (key && !isRight(key))
      throw new Refusal(
        `${key} is not the key that ${basename(file)} was made with. Nothing was changed.`,
      );

    withDatabase(join(folder, DATABASE_FILE), forgetNightlyBackup);
    if (existsSync(live)) refuseIfInUse(live, "replacing its data");
    const aside = existsSync(live) ? await mkdtemp(join(data, "replaced-")) : undefined;
    if (aside) {
      for (const name of ["", "-wal", "-shm"]
        .map((suffix) => DATABASE_FILE + suffix)
        .concat(UPLOADS, "print", SENDER_FILE, ...CHANGE_FOLDERS)) {
        if (existsSync(join(data, name))) await rename(join(data, name), join(aside, name));
      }
      if (existsSync(keyFile)) await cp(keyFile, join(aside, "encryption"));
    }
    // Other backups may need the key that is here.
    if (key && existsSync(keyFile) && !isRight(keyFile))
      await cp(keyFile, `${keyFile}.until-restore-${crypto.randomUUID().slice(0, 8)}`);
    if (key) await writeFile(keyFile, await readFile(key), { mode: 0o600 });
    await mkdir(join(data, UPLOADS), { recursive: true, mode: 0o700 });
    for (const name of Object.keys(files).filter((name) => name !== DATABASE_FILE))
      await rename(join(folder, name), join(data, name));
    await rename(join(folder, DATABASE_FILE), live);
    return { takenAt, aside, hasKey: existsSync(keyFile) && isRight(keyFile) };
  });
}
