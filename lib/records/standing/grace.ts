// What gives an account longer to pay: the delay at 60, a cold emergency, or a payment plan.
import { and, desc, eq, inArray, min, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { coldSpells, paymentPlans, requests } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import type { Grace } from "@/lib/rules/due-date";

export type PaymentPlan = typeof paymentPlans.$inferSelect;

const queries = prepared((db) => ({
  // A request that staff have yet to answer protects as if it were granted.
  senior: db
    .select({ since: min(requests.madeOn) })
    .from(requests)
    .where(
      and(
        eq(requests.accountId, sql.placeholder("accountId")),
        eq(requests.kind, "senior_delay"),
        inArray(requests.status, ["open", "done"]),
      ),
    )
    .prepare(),
  plans: db
    .select()
    .from(paymentPlans)
    .where(eq(paymentPlans.accountId, sql.placeholder("accountId")))
    .orderBy(desc(paymentPlans.id))
    .prepare(),
  cold: db
    .select()
    .from(coldSpells)
    .where(eq(coldSpells.utilityId, sql.placeholder("id")))
    .orderBy(desc(coldSpells.startsOn))
    .prepare(),
}));

export const coldSpellsOf = ({ db, utility }: Office) => queries(db).cold.all({ id: utility.id });

/** Latest first. */
export const paymentPlansOf = ({ db }: Office, accountId: number): PaymentPlan[] =>
  queries(db).plans.all({ accountId });

export function graceOf(office: Office, accountId: number): Grace {
  return {
    seniorSince: queries(office.db).senior.get({ accountId })?.since ?? undefined,
    coldSpells: coldSpellsOf(office),
  };
}
