import { eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { installation } from "@/db/schema";
import type { Host } from "./host";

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
