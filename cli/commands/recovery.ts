import { createWriteStream, existsSync, readFileSync, statSync } from "node:fs";
import { createInterface } from "node:readline";
import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { cliHost, cliOffice, refuseIfNoDatabase } from "@/cli/office";
import { printStatus } from "@/cli/output";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { decodeText } from "@/lib/platform/tables/encoding";
import { askForBackup, backUp } from "@/lib/system/backups/backup";
import { fullExport } from "@/lib/system/backups/full-export";
import { storeSettings } from "@/lib/system/backups/off-site";
import { readSheet, typedSheet } from "@/lib/system/backups/recovery-sheet";
import {
  refuseIfInUse,
  refuseIfOccupied,
  restore as restoreBackup,
  type Restoring,
} from "@/lib/system/backups/restore";
import { restoreFromStore, type RestoringFromStore } from "@/lib/system/backups/restore-from-store";
import { rotateKey } from "@/lib/system/backups/rotate-key";
import type { StoreKeys } from "@/lib/system/backups/store";
import { momentIn } from "@/lib/system/health/check";

export async function backup(file: string): Promise<void> {
  refuseIfNoDatabase();
  if (resolve(file).startsWith(dataPath(DATABASE_FILE)))
    throw new Refusal("That is the database itself. Choose another file.");
  if (!existsSync(dirname(resolve(file))))
    throw new Refusal(`There is no folder at ${dirname(file)}.`);
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new Refusal(`${file} is a folder. Name a file in it, such as backup.tar.gz.`);
  await backUp(cliHost(), file);
  printStatus(
    `Wrote ${file}, and proved that it restores. The encryption key is not in it: keep a copy of ${dataPath("secrets", "encryption")} somewhere else.`,
  );
}

/** The sheet as a file, or typed in line by line. */
async function sheetFrom(source: string | true): Promise<StoreKeys> {
  if (source !== true) {
    if (!existsSync(source)) throw new Refusal(`There is no file at ${source}.`);
    return readSheet(decodeText(readFileSync(source)));
  }
  const reader = createInterface({ input: process.stdin });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(label: string): Promise<string | undefined> {
    process.stderr.write(`${label}: `);
    const { value } = (await lines.next()) as { value?: string };
    return value?.replace(new RegExp(`^${label}:`, "i"), "");
  }
  return typedSheet(ask, printStatus).finally(() => reader.close());
}

export async function restore(
  file: string | undefined,
  { sheet, ...options }: Restoring & RestoringFromStore & { sheet?: string | true },
): Promise<void> {
  if (!file === !sheet)
    throw new Refusal("Give a backup's file, or --sheet to fetch one from the store.");
  if (sheet) refuseIfOccupied(options);
  const restored: Awaited<ReturnType<typeof restoreBackup>> & { changedAt?: string } = sheet
    ? await restoreFromStore(await sheetFrom(sheet), options)
    : await restoreBackup(mustExist(file), options);
  const { takenAt, changedAt, aside, hasKey } = restored;
  const host = cliHost();
  const when = (instant: string) => momentIn(host, Date.parse(instant));
  printStatus(`Verified and restored the backup of ${when(takenAt)} into ${dataPath()}.`);
  if (changedAt) printStatus(`It has the changes that were sent up to ${when(changedAt)}.`);
  printStatus("Enter again any payment or read that was recorded after that.");
  if (aside) printStatus(`What was there before is in ${aside}.`);
  if (storeSettings(host))
    printStatus(
      "This copy sends nothing to the store yet. If it is the real server now, start it and choose Settings → Backups → Send from this server.",
    );
  if (!hasKey) {
    printStatus(
      "Warning: the encryption key is missing, so bank account numbers, bank files, Stripe keys, the mail password and " +
        `authenticator apps cannot be read. Everything else is back. If you have the key, copy it to ${dataPath("secrets", "encryption")}. ` +
        "If not, anyone with an authenticator app needs `gallonage user reset EMAIL --authenticator` to sign in.",
    );
  }
}

export async function exportAll(
  file: string,
  options: { utility: string; bankNumbers?: boolean },
): Promise<void> {
  const office = cliOffice(options.utility);
  audited(office, "full export", options, () => undefined, true);
  await pipeline(
    fullExport(office, { withBankNumbers: options.bankNumbers }),
    createWriteStream(file, { mode: 0o600 }),
  );
  printStatus(`Wrote ${file}.`);
}

export function rotate(options: { endPayLinks?: boolean }): void {
  refuseIfNoDatabase();
  refuseIfInUse(dataPath(DATABASE_FILE), "rotating its key");
  const host = cliHost();
  const { rows, retiredPath } = rotateKey(host, options);
  askForBackup(host);
  printStatus(
    `Records encrypted again under a new key: ${rows}. Replace your copy of ${dataPath("secrets", "encryption")}.`,
  );
  printStatus(
    `Earlier backups need the old key, which is now ${retiredPath}. A recovery sheet works for both keys.`,
  );
}
