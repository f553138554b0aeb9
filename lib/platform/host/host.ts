import { database, transaction, type Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { audit, demo } from "@/db/schema";
import type { Clock } from "@/lib/core/clock";
import { systemClock } from "./system-clock";

/** Where work is done, when, and by whom. */
export interface Host {
  db: Db;
  clock: Clock;
  actor: string;
}

export function liveHost(actor: string): Host {
  return { db: database(), clock: systemClock, actor };
}

/** Does some work and writes its audit row in one transaction. */
export function audited<T>(
  host: Host & { utility?: { id: number } },
  action: string,
  detail: unknown,
  work: () => T,
  isRoutine = false,
): T {
  const { db, clock, actor, utility } = host;
  return transaction(db, () => {
    const result = work();
    db.insert(audit)
      .values({ utilityId: utility?.id, at: clock(), actor, action, detail, isRoutine })
      .run();
    return result;
  });
}

const demoRow = prepared((db) => db.select().from(demo).prepare());

export function isDemo({ db }: Pick<Host, "db">): boolean {
  return demoRow(db).get() !== undefined;
}
