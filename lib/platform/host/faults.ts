// An outside service that is failing. Staff see it on Today, and work that needs it backs off as a whole.
import { and, eq, isNull, or, sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { serviceFaults, type OutsideService } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { Host } from "./host";

export type ServiceFault = typeof serviceFaults.$inferSelect;

/** One utility's own account with a service, or with none, the installation's. */
type Owner = Host & { utility?: { id: number } };

const WAIT_MINUTES = [1, 5, 15, 30, 60];

const utilityFor = ({ utility }: Owner, service: OutsideService) =>
  service === "mail" || service === "backup_store" ? null : (utility?.id ?? null);

const isFault = (owner: Owner, service: OutsideService) =>
  and(
    eq(serviceFaults.service, service),
    sql`${serviceFaults.utilityId} is ${utilityFor(owner, service)}`,
  );

export const faultOf = (owner: Owner, service: OutsideService): ServiceFault | undefined =>
  owner.db.select().from(serviceFaults).where(isFault(owner, service)).get();

/** The utility's own, and those that all share. */
export const faultsOf = ({ db, utility }: Owner): ServiceFault[] =>
  db
    .select()
    .from(serviceFaults)
    .where(or(isNull(serviceFaults.utilityId), utility && eq(serviceFaults.utilityId, utility.id)))
    .all();

export function clearFault(owner: Owner, service: OutsideService): void {
  if (faultOf(owner, service)) owner.db.delete(serviceFaults).where(isFault(owner, service)).run();
}

/** Returns when to try again, which is later with each failure in a row. */
export function recordFault(owner: Owner, service: OutsideService, message: string): Date {
  const { db, clock } = owner;
  return transaction(db, () => {
    const { since = clock(), failures = 0 } = faultOf(owner, service) ?? {};
    const minutes = mustExist(WAIT_MINUTES[Math.min(failures, WAIT_MINUTES.length - 1)]);
    const retryAt = addHours(clock(), minutes / 60);
    clearFault(owner, service);
    db.insert(serviceFaults)
      .values({
        utilityId: utilityFor(owner, service),
        service,
        message,
        since,
        failures: failures + 1,
        retryAt,
      })
      .run();
    return retryAt;
  });
}

export const isBackingOff = (owner: Owner, service: OutsideService) =>
  (faultOf(owner, service)?.retryAt ?? 0) > owner.clock();

export function retryNow(owner: Owner, service: OutsideService): void {
  owner.db
    .update(serviceFaults)
    .set({ retryAt: owner.clock() })
    .where(isFault(owner, service))
    .run();
}
