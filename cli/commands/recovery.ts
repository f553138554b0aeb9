import { createWriteStream, existsSync } from "node:fs";
import { resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { cliHost, cliOffice } from "@/cli/office";
import { printStatus } from "@/cli/output";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { backUp } from "@/lib/system/backups/backup";
import { fullExport } from "@/lib/system/backups/full-export";
import { restore as restoreBackup, type Restoring } from "@/lib/system/backups/restore";

export async function backup(file: string): Promise<void> {
  if (!existsSync(dataPath(DATABASE_FILE)))
    throw new Refusal(`There is no database in ${dataPath()}. Check GALLONAGE_DATA.`);
  if (resolve(file).startsWith(dataPath(DATABASE_FILE)))
    throw new Refusal("That is the database itself. Choose another file.");
  await backUp(cliHost(), file);
  printStatus(
    `Wrote ${file}. The encryption key is not in it: keep a copy of ${dataPath("secrets", "encryption")} somewhere else.`,
  );
}

export async function restore(file: string, options: Restoring): Promise<void> {
  const { takenAt, aside, hasKey } = await restoreBackup(file, options);
  printStatus(`Verified and restored the backup of ${takenAt} into ${dataPath()}.`);
  if (aside) printStatus(`What was there before is in ${aside}.`);
  if (!hasKey) {
    printStatus(
      "Warning: the encryption key is missing, so bank account numbers, bank files, Stripe keys, the mail password and " +
        `authenticator apps cannot be read. Everything else is back. If you have the key, copy it to ${dataPath("secrets", "encryption")}.`,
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
