// Outages and boil-water notices: the log, and who is told.
import { and, desc, eq, gte, isNull, ne, sql, type SQL } from "drizzle-orm";
import { accounts, advisories, advisoryAccounts, type AdvisoryNews } from "@/db/schema";
import { addHours, earlier, localDate } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { isCredited } from "@/lib/operations/billing/interruptions";
import type { Office } from "@/lib/platform/office/office";
import { URGENCY } from "@/lib/platform/outbox/outbox";
import { broadcast } from "@/lib/platform/outbox/tell";
import type { Account } from "@/lib/records/accounts/find";
import { hoursIn, merged } from "@/lib/rules/outages";
import { accountsIn, type Area } from "./areas";

export type Advisory = typeof advisories.$inferSelect;

const LONGEST_DAYS = 366;

export function selectAdvisories({ db, utility }: Office, where?: SQL): Advisory[] {
  return db
    .select()
    .from(advisories)
    .where(and(eq(advisories.utilityId, utility.id), where))
    .orderBy(desc(advisories.startsAt))
    .all();
}

export const advisoryById = (office: Office, id: number) =>
  orNotFound(selectAdvisories(office, eq(advisories.id, id))[0]);

const stands = isNull(advisories.withdrawnOn);

/** Those under way or planned: all of them, or one account's. */
export function openAdvisories(office: Office, account?: Pick<Account, "id">): Advisory[] {
  const affects =
    account &&
    sql`exists (select 1 from ${advisoryAccounts} where advisory_id = ${advisories.id} and account_id = ${account.id})`;
  return selectAdvisories(office, and(stands, isNull(advisories.endsAt), affects));
}

export function endedLately(office: Office, days: number): Advisory[] {
  return selectAdvisories(
    office,
    and(stands, gte(advisories.endsAt, addHours(office.clock(), -24 * days))),
  );
}

function change({ db }: Office, { id }: Advisory, changes: Partial<Advisory>): void {
  db.update(advisories).set(changes).where(eq(advisories.id, id)).run();
}

function announce(office: Office, advisoryId: number, news: AdvisoryNews): void {
  const affected = sql`${accounts.id} in (select account_id from ${advisoryAccounts} where advisory_id = ${advisoryId})`;
  const { kind, startsAt } = advisoryById(office, advisoryId);
  // Work that is planned for another day need wake nobody.
  const isPlanned =
    kind === "scheduled" && (news !== "logged" || startsAt > addHours(office.clock(), 12));
  const reach = {
    kind: "outage",
    urgency: isPlanned ? URGENCY.soon : URGENCY.now,
    isAlwaysEmailed: kind === "boil",
  } as const;
  broadcast(office, affected, { kind: "advisory", advisoryId, news }, reach);
}

function checkTimes(
  office: Office,
  { kind, startsAt, expectedAt, endsAt }: Pick<Advisory, "kind" | "startsAt"> & Partial<Advisory>,
): void {
  const now = office.clock();
  if (kind !== "scheduled" && startsAt > now)
    throw new Refusal("Only a planned outage can start in the future.", "startsAt");
  if (Math.abs(startsAt.getTime() - now.getTime()) > LONGEST_DAYS * 86_400_000)
    throw new Refusal("The start is over a year from today. Check the year.", "startsAt");
  if (expectedAt && expectedAt <= startsAt)
    throw new Refusal("It cannot be expected to end before it starts.", "expectedAt");
  if (endsAt && endsAt <= startsAt) throw new Refusal("It must end after it starts.", "endsAt");
  if (endsAt && endsAt > now)
    throw new Refusal("That time has not come yet. Close it once it is over.", "endsAt");
}

export interface NewAdvisory extends Pick<
  Advisory,
  "key" | "kind" | "service" | "cause" | "isMajor" | "startsAt"
> {
  area: Area;
  details?: string;
  expectedAt?: Date;
  /** For one that is logged after the fact, of which nobody is emailed. */
  endsAt?: Date;
}

export function logAdvisory(office: Office, { area, ...advisory }: NewAdvisory): number {
  const { db, utility } = office;
  const [repeat] = selectAdvisories(office, eq(advisories.key, advisory.key));
  if (repeat) return repeat.id;
  checkTimes(office, advisory);
  if (advisory.kind === "boil" && advisory.service !== "water")
    throw new Refusal("A boil-water notice is for water service.", "kind");
  if (advisory.cause === "other" && !advisory.details)
    throw new Refusal("Say what the cause is.", "details");
  const day = earlier(localDate(advisory.startsAt, utility.tariff.time_zone), office.today);
  const { ids, streets } = accountsIn(office, area, advisory.service, day);
  if (ids.length === 0) throw new Refusal("No account there had this service on that day.", "area");

  const isMajor = advisory.isMajor || area.kind === "system";
  const { id } = db
    .insert(advisories)
    .values({ ...advisory, utilityId: utility.id, streets, accounts: ids.length, isMajor })
    .returning()
    .get();
  db.run(
    sql`insert into ${advisoryAccounts} (advisory_id, account_id) select ${id}, value from json_each(${JSON.stringify(ids)})`,
  );
  if (!advisory.endsAt) announce(office, id, "logged");
  return id;
}

function refuseIfSettled(office: Office, advisory: Advisory): void {
  if (advisory.withdrawnOn) throw new Refusal("This has been withdrawn.");
  if (advisory.kind !== "boil" && isCredited(office, advisory))
    throw new Refusal(
      "Bills have credited this outage, so its times stand. Log any further time as another outage.",
    );
}

/** Tells those affected of a new time or new details. */
export function updateAdvisory(
  office: Office,
  advisory: Advisory,
  { expectedAt, details }: Pick<NewAdvisory, "expectedAt" | "details">,
): void {
  if (advisory.endsAt || advisory.withdrawnOn) throw new Refusal("This is already over.");
  checkTimes(office, { ...advisory, expectedAt });
  change(office, advisory, { expectedAt: expectedAt ?? null, details: details ?? null });
  announce(office, advisory.id, "updated");
}

/** Closes it, or corrects the times of one that no bill has credited. */
export function closeAdvisory(
  office: Office,
  advisory: Advisory,
  closing: { startsAt: Date; endsAt: Date; remedy?: string },
): void {
  const isRetimed =
    +closing.startsAt !== +advisory.startsAt || +closing.endsAt !== Number(advisory.endsAt);
  if (isRetimed) {
    refuseIfSettled(office, advisory);
    checkTimes(office, { kind: advisory.kind, ...closing });
  }
  if (advisory.kind === "emergency" && !closing.remedy)
    throw new Refusal(
      "The log of an emergency must give the remedy and prevention (16 TAC §24.171).",
      "remedy",
    );
  change(office, advisory, closing);
  if (!advisory.endsAt) announce(office, advisory.id, "ended");
}

export function withdrawAdvisory(office: Office, advisory: Advisory): void {
  refuseIfSettled(office, advisory);
  change(office, advisory, { withdrawnOn: office.today });
  if (!advisory.endsAt) announce(office, advisory.id, "withdrawn");
}

/** How long it lasted, or has so far. */
export function hoursOut({ clock }: Office, { startsAt, endsAt }: Advisory): number {
  return Math.max(0, hoursIn({ from: startsAt.getTime(), to: (endsAt ?? clock()).getTime() }));
}

/** Whether the regulator must be told in writing. Records that overlap count as one outage. */
export function needsReport(office: Office, advisory: Advisory): boolean {
  const majors = selectAdvisories(
    office,
    and(stands, eq(advisories.isMajor, true), ne(advisories.kind, "boil")),
  );
  if (!majors.some(({ id }) => id === advisory.id)) return false;
  const start = advisory.startsAt.getTime();
  return merged(
    majors.map(({ startsAt, endsAt }) => ({
      from: startsAt.getTime(),
      to: (endsAt ?? office.clock()).getTime(),
    })),
  ).some(
    (span) =>
      span.from <= start &&
      start < span.to &&
      hoursIn(span) > office.version.policies.outages.report_after_hours,
  );
}

export function recordOutageReport(office: Office, advisory: Advisory, reportedOn: IsoDate): void {
  if (reportedOn < localDate(advisory.startsAt, office.utility.tariff.time_zone))
    throw new Refusal("The report cannot be from before the outage.", "date");
  change(office, advisory, { reportedOn });
}
