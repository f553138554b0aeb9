import { and, desc, eq, inArray, isNull, notInArray, or } from "drizzle-orm";
import { matching, orderOf, pageOf } from "@/db/listing";
import { audit } from "@/db/schema";
import { localDate, localTime } from "@/lib/core/calendar";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { staffOf } from "@/lib/records/auth/staff";

export const auditLog = defineSheet({
  title: "Audit log",
  permission: "configure",
  load(office: Office, filter: Filter) {
    const { db, utility } = office;
    const { at, actor, action, detail } = audit;
    // A sign-in belongs to no utility, and is shown to each that the person works for.
    const isStaffSignIn = and(
      isNull(audit.utilityId),
      inArray(
        actor,
        staffOf(office).map(({ email }) => email),
      ),
      notInArray(action, [
        "link account",
        "unlink account",
        "claim account",
        "confirm owner",
        "add utility",
      ]),
    );
    const where = and(
      or(eq(audit.utilityId, utility.id), isStaffSignIn),
      matching(filter.search, [actor, action, detail]),
    );
    const page = pageOf(
      db,
      db.select().from(audit).where(where).$dynamic(),
      filter,
      orderOf(filter, { date: at, time: at, actor, action, detail }, [desc(audit.id)]),
    );
    const zone = utility.tariff.time_zone;
    const rows = page.rows.map((row) => ({
      date: localDate(row.at, zone),
      time: english.time(localTime(row.at, zone)),
      actor: row.actor,
      action: sentenceCase(row.action),
      detail: summaryOf(row.detail),
    }));
    return { rows, total: page.total };
  },
  columns: [
    { key: "date", heading: "Day", kind: "date" },
    { key: "time", heading: "Time" },
    { key: "actor", heading: "Who" },
    { key: "action", heading: "What" },
    { key: "detail", heading: "Details" },
  ],
});

const LONGEST_VALUE = 200;

function summaryOf(detail: unknown): string {
  return Object.entries(detail ?? {})
    .filter(([name, value]) => name !== "key" && value !== null)
    .map(
      ([name, value]) =>
        `${name}: ${(typeof value === "string" ? value : JSON.stringify(value)).slice(0, LONGEST_VALUE)}`,
    )
    .join("; ");
}
