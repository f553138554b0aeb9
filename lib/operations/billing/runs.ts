import { and, count, desc, eq, sql } from "drizzle-orm";
import { exactSum } from "@/db/exact-sum";
import { billRuns, bills, entries, notices } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { reviewAccounts } from "@/lib/operations/collections/review";
import { english } from "@/lib/platform/i18n/catalogs";
import { enqueue, unfinishedJob } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";

export type Run = typeof billRuns.$inferSelect;

const MOST_DAYS_AHEAD = 14;

/** Further ahead than this is a mistyped year. */
const FURTHEST_DAYS_AHEAD = 90;

export function checkIssueDate({ today }: Office, issueDate: IsoDate): void {
  if (daysBetween(today, issueDate) > FURTHEST_DAYS_AHEAD)
    throw new Refusal(
      `${english.date(issueDate)} is more than ${FURTHEST_DAYS_AHEAD} days ahead. Check the year.`,
      "issueDate",
    );
}

export function startRun(
  office: Office,
  run: Pick<Run, "kind" | "issueDate"> & { mailedOn?: IsoDate },
): Run {
  const { db, utility } = office;
  checkIssueDate(office, run.issueDate);
  return db
    .insert(billRuns)
    .values({ ...run, utilityId: utility.id })
    .returning()
    .get();
}

/** Starts a run for the worker to issue. While one is under way, asking again returns that one. */
export function queueRun(office: Office, issueDate: IsoDate): Run {
  const underWay = unfinishedJob(office, "issue");
  if (underWay) return runById(office, underWay.subjectId);
  if (issueDate < office.today || daysBetween(office.today, issueDate) > MOST_DAYS_AHEAD) {
    const why = `Choose today or one of the next ${MOST_DAYS_AHEAD} days. The days to pay count from it.`;
    throw new Refusal(why, "issueDate");
  }
  const run = startRun(office, { kind: "cycle", issueDate });
  enqueue(office, "issue", run.id);
  return run;
}

/** Today's corrections are printed and mailed together, until they have gone. */
export function correctionRun(office: Office): Run {
  const [latest] = recentRuns(office, 1, "correction");
  if (latest?.issueDate === office.today && !latest.mailedOn) return latest;
  return startRun(office, { kind: "correction", issueDate: office.today });
}

export function runById({ db, utility }: Office, id: number): Run {
  const where = and(eq(billRuns.id, id), eq(billRuns.utilityId, utility.id));
  return orNotFound(db.select().from(billRuns).where(where).get());
}

/** The runs that issued any bill, latest first. */
export function recentRuns({ db, utility }: Office, limit: number, kind?: Run["kind"]): Run[] {
  const hasBills = sql`exists (select 1 from ${bills} b where b.run_id = ${billRuns}.id)`;
  return db
    .select()
    .from(billRuns)
    .where(and(eq(billRuns.utilityId, utility.id), kind && eq(billRuns.kind, kind), hasBills))
    .orderBy(desc(billRuns.id))
    .limit(limit)
    .all();
}

export interface Totals {
  bills: number;
  usage: string;
  cents: number;
}

/** What a run's bills came to as issued, whatever has been canceled since. */
export function totalsOf({ db }: Office, run: Run): Totals {
  const totals = db
    .select({
      bills: count(),
      usage: exactSum(bills.usage),
      cents: sql<number>`coalesce(sum(${bills.cents}), 0)`,
    })
    .from(bills)
    .where(eq(bills.runId, run.id));
  return mustExist(totals.get());
}

/** Records the day that a run went in the mail. A late mailing moves its due dates. */
export function recordMailing(office: Office, runId: number, mailedOn: IsoDate): void {
  const run = runById(office, runId);
  if (run.mailedOn) {
    throw new Refusal(`This run was already recorded as mailed on ${english.date(run.mailedOn)}.`);
  }
  setMailingDate(office, run, mailedOn);
}

/** Mends a mistyped day. Late fees that it makes too early come off, and those it makes due are charged. */
export function correctMailing(office: Office, runId: number, mailedOn: IsoDate): void {
  const run = runById(office, runId);
  setMailingDate(office, run, mailedOn);
  const affected = sql`select distinct b.account_id from ${bills} b where b.run_id = ${run.id} and (
    exists (select 1 from ${entries} where account_id = b.account_id and kind in ('late_fee', 'late_interest') and date >= ${run.issueDate})
    or exists (select 1 from ${notices} where utility_id = ${office.utility.id} and account_id = b.account_id and closed_on is null))`;
  reviewAccounts(office, office.db.values<[number]>(affected).flat());
}

function setMailingDate(office: Office, run: Run, mailedOn: IsoDate): void {
  if (mailedOn < run.issueDate) {
    throw new Refusal(
      `The bills were not issued until ${english.date(run.issueDate)}.`,
      "mailedOn",
    );
  }
  if (mailedOn > office.today) {
    throw new Refusal("Record the mailing on or after the day that it happens.", "mailedOn");
  }
  office.db
    .update(billRuns)
    .set({ mailedOn, watchedThrough: 0 })
    .where(eq(billRuns.id, run.id))
    .run();
}
