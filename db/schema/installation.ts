import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { flag, id, instant, json } from "./columns";
import { utilities, utilityId } from "./utilities";

/** Holds a row only in a demo's database, where the seed puts it. */
export const demo = sqliteTable("demo", {
  seededOn: text().notNull(),
});

export const installation = sqliteTable("installation", {
  name: text().primaryKey(),
  value: json<unknown>().notNull(),
});

export const audit = sqliteTable(
  "audit",
  {
    id: id(),
    utilityId: integer().references(() => utilities.id),
    at: instant().notNull(),
    actor: text().notNull(),
    action: text().notNull(),
    detail: json<unknown>(),
    /** It cannot change what the next run bills, so the preview need not be made again. */
    isRoutine: flag(),
  },
  (t) => [index("audit_by_utility").on(t.utilityId)],
);

export const jobs = sqliteTable(
  "jobs",
  {
    id: id(),
    utilityId: utilityId(),
    kind: text({
      enum: [
        "preview",
        "issue",
        "check_import",
        "commit_import",
        "clear_imports",
        "print",
        "impact",
        "find_leaks",
        "take_reads",
        "backup",
      ],
    }).notNull(),
    /** The run or import to work on. For a preview, the last audit row that it reflects. */
    subjectId: integer().notNull(),
    actor: text().notNull(),
    status: text({ enum: ["waiting", "running", "done", "failed"] })
      .notNull()
      .default("waiting"),
    /** How often it has lost its process. */
    deaths: integer().notNull().default(0),
    done: integer().notNull().default(0),
    total: integer().notNull().default(0),
    error: text(),
    createdAt: instant().notNull(),
    heartbeatAt: instant(),
  },
  (t) => [
    index("jobs_by_status").on(t.status),
    index("jobs_by_subject").on(t.utilityId, t.kind, t.subjectId),
  ],
);

export type OutsideService =
  "mail" | "texts" | "cards" | "card_webhook" | "beacon" | "backup_store";

/** A service that is failing now. The row goes when it works again. */
export const serviceFaults = sqliteTable("service_faults", {
  id: id(),
  /** Null for one that the utilities share. */
  utilityId: integer().references(() => utilities.id),
  service: text().$type<OutsideService>().notNull(),
  /** What is wrong and what to do, for staff. */
  message: text().notNull(),
  since: instant().notNull(),
  failures: integer().notNull(),
  retryAt: instant().notNull(),
});
