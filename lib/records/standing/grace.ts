// What gives an account longer to pay: the delay at 60, a cold emergency, a payment plan, or a payment that failed.
import { and, desc, eq, inArray, min, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { coldSpells, extraTime, paymentPlans, requests } from "@/db/schema";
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
  extraTime: db
    .select()
    .from(extraTime)
    .where(eq(extraTime.accountId, sql.placeholder("accountId")))
    .orderBy(extraTime.id)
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

export const extraTimeOf = ({ db }: Office, accountId: number) =>
  queries(db).extraTime.all({ accountId });

const existsIn = (rows: string) =>
  prepared(({ $client }) =>
    $client
      .prepare<[number], number>(`select exists (select 1 from ${rows} and account_id = ?)`)
      .pluck(),
  );
const charging = existsIn("card_charges where status = 'trying'");
const unchecked = existsIn("checkouts where status = 'open' and is_unchecked");

export const hasChargeUnderWay = ({ db }: Office, accountId: number) =>
  charging(db).get(accountId) === 1;

/** Whether a card may have been charged without our knowing. Nothing goes against the account until we do. */
export const hasUncheckedPayment = (office: Office, accountId: number) =>
  hasChargeUnderWay(office, accountId) || unchecked(office.db).get(accountId) === 1;

export function graceOf(office: Office, accountId: number): Grace {
  return {
    seniorSince: queries(office.db).senior.get({ accountId })?.since ?? undefined,
    coldSpells: coldSpellsOf(office),
    extraTime: extraTimeOf(office, accountId),
  };
}
