import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { extract, type ReadEntry } from "tar";
import { DATABASE_FILE, openDatabase } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { isDiskFull } from "@/lib/platform/host/storage-faults";
import { verifyBooks } from "@/lib/records/ledger/verify";
import {
  digestOf,
  inScratchFolder,
  keyCheckOf,
  MANIFEST,
  manifestSchema,
  UPLOADS,
  type Manifest,
} from "./manifest";

const damaged = (why: string) =>
  new Refusal(`This is not a whole backup: ${why}. Nothing was changed.`);

async function unpack(file: string, folder: string): Promise<Manifest> {
  const isPlainFile = (_path: string, entry: unknown) => (entry as ReadEntry).type === "File";
  const manifest = await extract({ file, cwd: folder, strict: true, filter: isPlainFile })
    .then(async () =>
      manifestSchema.parse(JSON.parse(await readFile(join(folder, MANIFEST), "utf8"))),
    )
    .catch((error: unknown) => {
      throw isDiskFull(error) ? error : damaged("it is cut short, damaged or of another kind");
    });
  for (const name of new Set([DATABASE_FILE, ...Object.keys(manifest.files)])) {
    const path = join(folder, name);
    if (!existsSync(path) || (await digestOf(path)) !== manifest.files[name])
      throw damaged(`${name} is missing or altered`);
  }
  return manifest;
}

/** Opening it also brings an older database up to date, and refuses a newer one. */
function checkDatabase(file: string): void {
  const db = openDatabase(file);
  try {
    const integrity = String(db.$client.pragma("integrity_check(1)", { simple: true }));
    const [fault] = integrity === "ok" ? verifyBooks({ db }) : [integrity];
    if (fault) throw damaged(`its database fails a check (${fault})`);
  } finally {
    db.$client.close();
  }
}

/** An exclusive lock cannot be had while any other process has the database open. */
function refuseIfInUse(file: string): void {
  const client = new Sqlite(file, { timeout: 0 });
  try {
    client.exec("pragma locking_mode = exclusive; begin exclusive; commit");
  } catch (error) {
    // Any other error means that it is damaged, which is a good reason to replace it.
    if ((error as NodeJS.ErrnoException).code === "SQLITE_BUSY")
      throw new Refusal("Stop the server before replacing its data.");
  } finally {
    client.close();
  }
}

export interface Restoring {
  /** A copy of the installation's `secrets/encryption`. */
  key?: string;
  /** Allows a folder that has a database, which is moved aside and not deleted. */
  replace?: boolean;
}

/** Verifies a backup in full, and only then moves it into the data folder. */
export async function restore(file: string, { key, replace }: Restoring = {}) {
  const [live, keyFile] = [dataPath(DATABASE_FILE), dataPath("secrets", "encryption")];
  const data = dirname(live);
  if (!existsSync(file)) throw new Refusal(`There is no file at ${file}.`);
  if (existsSync(live) && !replace)
    throw new Refusal(
      `${data} already has a database. Restore into an empty folder, or give --replace.`,
    );

  return inScratchFolder(data, async (folder) => {
    const { takenAt, keyCheck, files } = await unpack(file, folder);
    checkDatabase(join(folder, DATABASE_FILE));
    const isRight = async (path: string) => keyCheckOf(await readFile(path, "utf8")) === keyCheck;
    if (key && !(await isRight(key)))
      throw new Refusal(
        `${key} is not the key that this backup was made with. Nothing was changed.`,
      );

    if (existsSync(live)) refuseIfInUse(live);
    const aside = existsSync(live) ? await mkdtemp(join(data, "replaced-")) : undefined;
    if (aside) {
      for (const name of ["", "-wal", "-shm"]
        .map((suffix) => DATABASE_FILE + suffix)
        .concat(UPLOADS, "print")) {
        if (existsSync(join(data, name))) await rename(join(data, name), join(aside, name));
      }
      if (existsSync(keyFile)) await cp(keyFile, join(aside, "encryption"));
    }
    if (key) await writeFile(keyFile, await readFile(key), { mode: 0o600 });
    await mkdir(join(data, UPLOADS), { recursive: true, mode: 0o700 });
    for (const name of Object.keys(files).filter((name) => name !== DATABASE_FILE))
      await rename(join(folder, name), join(data, name));
    await rename(join(folder, DATABASE_FILE), live);
    return { takenAt, aside, hasKey: existsSync(keyFile) && (await isRight(keyFile)) };
  });
}
