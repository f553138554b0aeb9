import { and, desc, eq, gte, inArray, lt, or, sql } from "drizzle-orm";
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

/** A job that has killed its process this often would only do so again. */
const MOST_DEATHS = 2;
const SET_ASIDE =
  "It stopped twice before it finished, and was set aside. It may need more memory than the server allows a job: try a smaller file, or raise GALLONAGE_JOB_MB.";

export function nextJob({ db, clock }: Host, kinds: JobKind[]): Job | undefined {
  const silentSince = new Date(clock().getTime() - ABANDONED_AFTER_MS);
  const abandoned = and(eq(jobs.status, "running"), lt(jobs.heartbeatAt, silentSince));
  return db
    .select()
    .from(jobs)
    .where(and(or(eq(jobs.status, "waiting"), abandoned), inArray(jobs.kind, kinds)))
    .orderBy(jobs.id)
    .get();
}

/** Puts a job whose process has gone back in the queue, or sets it aside. */
function recordDeath(host: Host, job: Job): void {
  const deaths = job.deaths + 1;
  updateJob(
    host,
    job,
    deaths < MOST_DEATHS
      ? { deaths, status: "waiting" }
      : { deaths, status: "failed", error: SET_ASIDE },
  );
}

/** For whoever saw the process die, so that nobody waits for its job to fall silent. */
export function noteDeath(host: Host, jobId: number): void {
  transaction(host.db, () => {
    const job = host.db
      .select()
      .from(jobs)
      .where(and(eq(jobs.id, jobId), isOpen))
      .get();
    if (job) recordDeath(host, job);
  });
}

export function claimJob(host: Host, kinds: JobKind[]): Job | undefined {
  // Look before locking: the queue is nearly always empty.
  if (!nextJob(host, kinds)) return undefined;
  return transaction(host.db, () => {
    let job = nextJob(host, kinds);
    for (; job?.status === "running"; job = nextJob(host, kinds)) recordDeath(host, job);
    if (job) updateJob(host, job, { status: "running" });
    return job;
  });
}

/** The jobs that were set aside since some time, and that have not since been tried again. */
export const setAsideJobs = ({ db }: Host, since: Date): Job[] =>
  db
    .select()
    .from(jobs)
    .where(
      and(
        eq(jobs.status, "failed"),
        gte(jobs.deaths, MOST_DEATHS),
        gte(jobs.heartbeatAt, since),
        sql`not exists (select 1 from jobs j where j.utility_id = ${jobs.utilityId} and j.kind = ${jobs.kind} and j.id > ${jobs.id})`,
      ),
    )
    .all();

export const jobsOpenSince = ({ db }: Host, since: Date): Job[] =>
  db
    .select()
    .from(jobs)
    .where(and(isOpen, lt(sql`coalesce(${jobs.heartbeatAt}, ${jobs.createdAt})`, since.getTime())))
    .all();
