import { and, desc, eq, inArray, lt, or } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { jobs } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";

export type Job = typeof jobs.$inferSelect;
export type JobKind = Job["kind"];

export interface Progress {
  done: number;
  total: number;
}

/** A running job that has been silent this long has lost its process, and is taken up again. */
export const ABANDONED_AFTER_MS = 15_000;

const isOpen = inArray(jobs.status, ["waiting", "running"]);

export function enqueue(office: Office, kind: JobKind, subjectId: number): Job {
  const { db, clock, actor, utility } = office;
  return db
    .insert(jobs)
    .values({ utilityId: utility.id, kind, subjectId, actor, createdAt: clock() })
    .returning()
    .get();
}

export function latestJob(
  { db, utility }: Office,
  kind: JobKind,
  subjectId: number,
): Job | undefined {
  return db
    .select()
    .from(jobs)
    .where(and(eq(jobs.utilityId, utility.id), eq(jobs.kind, kind), eq(jobs.subjectId, subjectId)))
    .orderBy(desc(jobs.id))
    .get();
}

export function unfinishedJob({ db, utility }: Office, kind: JobKind): Job | undefined {
  return db
    .select()
    .from(jobs)
    .where(and(isOpen, eq(jobs.utilityId, utility.id), eq(jobs.kind, kind)))
    .get();
}

export function isUnfinished(job: Job | undefined): job is Job & { status: "waiting" | "running" } {
  return job?.status === "waiting" || job?.status === "running";
}

const CANCELED = "It was canceled.";

export const isCanceled = (job: Job | undefined) => job?.error === CANCELED;

/** Returns whether the job was still unfinished. One that has ended, or was canceled, stays so. */
export function updateJob({ db, clock }: Host, job: Job, changes: Partial<Job>): boolean {
  const updated = db
    .update(jobs)
    .set({ ...changes, heartbeatAt: clock() })
    .where(and(eq(jobs.id, job.id), isOpen))
    .run();
  return updated.changes > 0;
}

/** A running job stops when it next reports its progress. */
export function cancelJob(host: Host, job: Job): boolean {
  return updateJob(host, job, { status: "failed", error: CANCELED });
}

/** Those of every utility. */
export function unfinishedJobs({ db }: Host, kind: JobKind): Job[] {
  return db
    .select()
    .from(jobs)
    .where(and(isOpen, eq(jobs.kind, kind)))
    .all();
}

export function claimJob(host: Host, kinds: JobKind[]): Job | undefined {
  const { db, clock } = host;
  const silentSince = new Date(clock().getTime() - ABANDONED_AFTER_MS);
  const abandoned = and(eq(jobs.status, "running"), lt(jobs.heartbeatAt, silentSince));
  const next = () =>
    db
      .select()
      .from(jobs)
      .where(and(or(eq(jobs.status, "waiting"), abandoned), inArray(jobs.kind, kinds)))
      .orderBy(jobs.id)
      .get();
  // Look before locking: the queue is nearly always empty.
  if (!next()) return undefined;
  return transaction(db, () => {
    const job = next();
    if (job) updateJob(host, job, { status: "running" });
    return job;
  });
}
