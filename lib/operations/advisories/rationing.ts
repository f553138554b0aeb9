// Which stages of rationing have been declared, and when each is in force.
import { eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { rationings } from "@/db/schema";
import { addDays, earlier } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import {
  enforceableFrom,
  STANDARD_RATIONING_PLAN,
  type RationingPlan,
} from "@/lib/rules/rationing";

/** A declaration, with the last day that it applies once later changes are allowed for. */
export type Rationing = typeof rationings.$inferSelect & { lastDay: IsoDate };

/** The tariff's own plan, or the standard one if the utility has switched that on. */
export function rationingPlan({ version, utility }: Office): RationingPlan | undefined {
  return (
    version.policies.rationing ??
    (utility.settings.usesRationingPlan ? STANDARD_RATIONING_PLAN : undefined)
  );
}

/** What was declared still needs its figures after a plan leaves the tariff. */
export const rationingPlanFigures = (office: Office) =>
  rationingPlan(office) ?? STANDARD_RATIONING_PLAN;

const declaredBy = prepared((db) =>
  db
    .select()
    .from(rationings)
    .where(eq(rationings.utilityId, sql.placeholder("id")))
    .orderBy(rationings.id)
    .prepare(),
);

/** Earliest first. One that was lifted or replaced before its first day has an earlier `lastDay`. */
function allRationings({ db, utility }: Office): Rationing[] {
  const all = declaredBy(db).all({ id: utility.id });
  return all.map((row, index) => {
    const next = all
      .slice(index + 1)
      .find(({ startsOn, liftedOn }) => !liftedOn || liftedOn > startsOn);
    const stops = [row.liftedOn, next?.startsOn].flatMap((day) => (day ? addDays(day, -1) : []));
    return { ...row, lastDay: stops.reduce(earlier, row.endsOn) };
  });
}

export const rationingsOf = (office: Office) =>
  allRationings(office).filter(({ startsOn, lastDay }) => startsOn <= lastDay);

export const rationingById = (office: Office, id: number) =>
  orNotFound(allRationings(office).find((rationing) => rationing.id === id));

export const inForceOn = (all: Rationing[], day: IsoDate) =>
  all.find(({ startsOn, lastDay }) => startsOn <= day && day <= lastDay);

/** In force today, or declared for later. */
export const currentRationings = (office: Office) =>
  rationingsOf(office).filter(({ lastDay }) => lastDay >= office.today);

/** Declarations with no free day between them are one program, for reports and for violations. */
export function programsOf(office: Office): Rationing[][] {
  const programs: Rationing[][] = [];
  for (const rationing of rationingsOf(office)) {
    const last = programs.at(-1);
    if (last?.at(-1)?.lastDay === addDays(rationing.startsOn, -1)) last.push(rationing);
    else programs.push([rationing]);
  }
  return programs;
}

export const programOf = (office: Office, { id }: Rationing) =>
  programsOf(office).find((program) => program.some((part) => part.id === id)) ?? [];

/** Undefined until the written notice is recorded. */
export function enforcedFrom(
  office: Office,
  { startsOn, noticeAt: at, noticeMethod: method }: Rationing,
): Date | undefined {
  return at && method
    ? enforceableFrom(
        rationingPlanFigures(office),
        startsOn,
        { method, at },
        office.utility.tariff.time_zone,
      )
    : undefined;
}
