// Replaces the encryption key. The old one opens secrets until the last has been moved, so a crash at any point loses none.
import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { ne } from "drizzle-orm";
import { dataPath } from "@/db/paths";
import { mandates } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { audited, type Host } from "@/lib/platform/host/host";
import { forgetKey, previousKeyPath, resealed, seal, tryUnseal } from "@/lib/platform/host/sealing";
import { secret } from "@/lib/platform/host/secrets";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { billPassKey } from "@/lib/records/auth/bill-pass";
import { keyCheckOf } from "./manifest";

/** Every column in which something sealed may stand, alone or inside JSON. */
const SEALED: [table: string, column: string][] = [
  ["mandates", "sealed_number"],
  ["bank_files", "sealed_content"],
  ["users", "sealed_totp"],
  ["utilities", "settings"],
  ["installation", "value"],
  ["outbox", "topic"],
];

function writeWhole(path: string, key: string): void {
  writeFileSync(`${path}.new`, key, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
}

/** Returns how many rows were sealed again, and where the old key now is. Running it after a crash finishes the rotation. */
export function rotateKey(
  host: Host,
  { endPayLinks = false } = {},
): { rows: number; retiredPath: string } {
  const { $client: sqlite } = host.db;
  const old = existsSync(previousKeyPath())
    ? readFileSync(previousKeyPath(), "utf8")
    : secret("encryption");
  if (old === secret("encryption")) {
    if (!opensItsSecrets(host))
      throw new Refusal(
        "secrets/encryption is not the key that this database was made with. Put that one back first.",
      );
    storeValue(host, "billPassKey", seal("pass", billPassKey(host)));
    writeWhole(previousKeyPath(), old);
    writeWhole(dataPath("secrets", "encryption"), randomBytes(32).toString("base64"));
    forgetKey();
  }

  let rows = 0;
  // The old ciphertext is written over, and not left in the file's free pages.
  sqlite.pragma("secure_delete = on");
  audited(host, "rotate the encryption key", { endPayLinks }, () => {
    const previous = Buffer.from(old, "base64");
    for (const [table, column] of SEALED) {
      const update = sqlite.prepare(`update ${table} set ${column} = ? where rowid = ?`);
      const found = sqlite.prepare<[], [number, string]>(
        `select rowid, ${column} from ${table} where length(${column}) >= 38 ${table === "outbox" ? "and utility_id is null" : ""}`,
      );
      for (const [id, text] of found.raw().all()) {
        const fresh = resealed(text, previous);
        if (fresh !== text) rows += update.run(fresh, id).changes;
      }
    }
    if (endPayLinks)
      storeValue(host, "billPassKey", seal("pass", randomBytes(32).toString("base64")));
    storeValue(host, "keyCheck", keyCheckOf(secret("encryption")));
  });
  sqlite.pragma("wal_checkpoint(truncate)");
  const retiredPath = dataPath(
    "secrets",
    `encryption.until-${host.clock().toISOString().slice(0, 19).replaceAll(":", "")}`,
  );
  renameSync(previousKeyPath(), retiredPath);
  return { rows, retiredPath };
}

/** Whether the key in the data folder is this database's, as far as a sample shows. */
export function opensItsSecrets({ db }: Pick<Host, "db">): boolean {
  const [mandate] = db
    .select({ sealed: mandates.sealedNumber })
    .from(mandates)
    .where(ne(mandates.type, "card"))
    .limit(1)
    .all();
  const store = storedValue({ db }, "backupStore");
  return (
    (!mandate || tryUnseal("bank", mandate.sealed) !== undefined) &&
    (!store || tryUnseal("store", store) !== undefined)
  );
}
