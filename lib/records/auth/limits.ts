import { createHash } from "node:crypto";
import { getTableName } from "drizzle-orm";
import { RateLimiterRes, RateLimiterSQLite } from "rate-limiter-flexible";
import { prepared } from "@/db/prepared";
import { rateLimits } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";

export const CLIENT_HEADER = "x-gallonage-client";

const WINDOW_SECONDS = 15 * 60;

/** How many tries are allowed in a quarter of an hour. The counts survive a restart. */
const TRIES = { form: 40, guess: 10, anywhere: 25 };

const limiters = prepared((db) => {
  const limiter = (keyPrefix: keyof typeof TRIES) =>
    new RateLimiterSQLite({
      storeClient: db.$client,
      storeType: "better-sqlite3",
      tableName: getTableName(rateLimits),
      tableCreated: true,
      clearExpiredByTimeout: true,
      keyPrefix,
      points: TRIES[keyPrefix],
      duration: WINDOW_SECONDS,
    });
  return { form: limiter("form"), guess: limiter("guess"), anywhere: limiter("anywhere") };
});

/** Hashed, so that the table holds no addresses. */
const keyOf = (who: string[]) =>
  createHash("sha256").update(JSON.stringify(who)).digest("base64url");

/** Counts a try, and refuses it if there have been too many. */
export async function countTry(
  { db }: Host,
  kind: keyof typeof TRIES,
  who: string[],
): Promise<void> {
  await limiters(db)
    [kind].consume(keyOf(who))
    .catch((error: unknown) => {
      throw error instanceof RateLimiterRes ? new ResidentRefusal("too_many_tries") : error;
    });
}

/** Limits guesses at a password or a code. A guess that was right is not held against anyone. */
export async function limitGuesses<T>(
  host: Host,
  who: string[],
  guess: () => T | Promise<T>,
  kind: "guess" | "anywhere" = "guess",
): Promise<T> {
  await countTry(host, kind, who);
  const result = await guess();
  await limiters(host.db)[kind].reward(keyOf(who));
  return result;
}
