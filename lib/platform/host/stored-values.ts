import { eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { installation } from "@/db/schema";
import type { Host } from "./host";

export interface VerifiedBackup {
  path: string;
  bytes: number;
  modifiedAt: number;
  /** Its SHA-256, as it was tested. */
  digest: string;
  at: number;
}

/** What the installation keeps about itself, apart from any utility. */
export interface StoredValues {
  /** The last read that has been looked at for unusual use. */
  readsWatched: number;
  /** The mail server that the operator entered. Its address holds a password, so it is encrypted. */
  mail: {
    sealedUrl: string;
    from: string;
    sealedSignIn?: string;
    perMinute?: number;
    perDay?: number;
  };
  /** Settings that wait, encrypted, for their owner to come back from signing in at the provider. */
  mailAwaitingSignIn: string;
  mailTestedOn: string;
  /** The portal's public address, if the environment does not give it. */
  portal: string;
  backupBegunAt: number;
  /** The last backup of any kind that passed its restore test, and the last nightly one. */
  lastBackup: VerifiedBackup;
  lastNightlyBackup: VerifiedBackup;
  /** Why the last backup did not count, or nothing if it did. */
  backupFault: string;
  /** Where backups go off the machine. It holds keys, so it is encrypted. */
  backupStore: string;
  /** The last backup that was sent there and read back. */
  lastOffSite: { name: string; at: number };
  isSheetPrinted: boolean;
  /** How many seconds our clock was ahead of the store's. */
  clockAhead: number;
  /** Which encryption key this database's secrets are under. */
  keyCheck: string;
  /** What signs the pay links on bills, encrypted, once that is no longer the encryption key itself. */
  billPassKey: string;
  /** A proxy that is not declared, and when it was last seen. */
  proxySeen: { address: string; at: number };
  /** What the server's environment said when it last started. */
  serverSettings: { url?: string; hasMail: boolean; proxies: string[] };
  /** The secret in the address that an outside monitor asks. */
  monitorToken: string;
  /** The failing checks that the operator was last emailed, and when. */
  healthTold: { names: string[]; at: number };
}

const byName = prepared((db) =>
  db
    .select()
    .from(installation)
    .where(eq(installation.name, sql.placeholder("name")))
    .prepare(),
);

export function storedValue<Name extends keyof StoredValues>({ db }: Pick<Host, "db">, name: Name) {
  return byName(db).get({ name })?.value as StoredValues[Name] | undefined;
}

export function storeValue<Name extends keyof StoredValues>(
  { db }: Pick<Host, "db">,
  name: Name,
  value: StoredValues[Name],
): void {
  db.insert(installation)
    .values({ name, value })
    .onConflictDoUpdate({ target: installation.name, set: { value } })
    .run();
}
