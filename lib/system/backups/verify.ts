// Proves that a backup restores, by restoring it.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { extract, type ReadEntry } from "tar";
import { DATABASE_FILE, openDatabase, type Db } from "@/db/connection";
import { Refusal } from "@/lib/core/refusal";
import { isDiskFull } from "@/lib/platform/host/storage-faults";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { digestOf, MANIFEST, manifestSchema, type Manifest } from "./manifest";

const damaged = (name: string, why: string) =>
  new Refusal(`${name} is not a whole backup: ${why}. Nothing was changed.`);

/** Opening it also brings an older database up to date, and refuses a newer one. */
export function checkDatabase(file: string, name: string): void {
  let db: Db | undefined;
  try {
    db = openDatabase(file);
    const integrity = String(db.$client.pragma("integrity_check(1)", { simple: true }));
    const [fault] = integrity === "ok" ? verifyBooks({ db }) : [integrity];
    if (fault) throw damaged(name, `its database fails a check (${fault})`);
  } catch (error) {
    throw /^SQLITE_(CORRUPT|NOTADB)/.test((error as NodeJS.ErrnoException).code ?? "")
      ? damaged(name, "its database is damaged")
      : error;
  } finally {
    db?.$client.close();
  }
}

/** Unpacks a backup into a folder, and checks its sums, SQLite's integrity and the books. */
export async function unpackAndCheck(
  file: string,
  folder: string,
  name = basename(file),
): Promise<Manifest> {
  if (file.endsWith(".age"))
    throw new Refusal(
      `${name} is a store's encrypted copy. Fetch it with --sheet and --backup. Nothing was changed.`,
    );
  const isPlainFile = (_path: string, entry: unknown) => (entry as ReadEntry).type === "File";
  const manifest = await extract({ file, cwd: folder, strict: true, filter: isPlainFile })
    .then(async () =>
      manifestSchema.parse(JSON.parse(await readFile(join(folder, MANIFEST), "utf8"))),
    )
    .catch((error: unknown) => {
      throw isDiskFull(error)
        ? error
        : damaged(name, "it is empty, cut short, damaged or of another kind");
    });
  for (const part of new Set([DATABASE_FILE, ...Object.keys(manifest.files)])) {
    const path = join(folder, part);
    if (!existsSync(path) || (await digestOf(path)) !== manifest.files[part])
      throw damaged(name, `${part} is missing or altered`);
  }
  checkDatabase(join(folder, DATABASE_FILE), name);
  return manifest;
}
