// Declaring, changing and lifting rationing.
import { eq } from "drizzle-orm";
import { rationings, type RationingNews } from "@/db/schema";
import { addDays, earlier, later, localDate, onDayOfMonth } from "@/lib/core/calendar";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { URGENCY } from "@/lib/platform/outbox/outbox";
import { broadcast } from "@/lib/platform/outbox/tell";
import { isInService } from "@/lib/records/accounts/find";
import type { NoticeMethod } from "@/lib/rules/rationing";
import type { Cap, WateringRule } from "@/lib/rules/watering";
import { systemWinterAverage } from "./caps";
import { inForceOn, rationingPlan, rationingsOf, type Rationing } from "./rationing";
import { stageName } from "./wording";

const LONGEST_DAYS = 366;

export interface Declaration {
  /** The five-day cycle and the winter average are worked out here. */
  rule:
    | Exclude<WateringRule, { kind: "five_day" | "ban" }>
    | { stage: 1; kind: "five_day" }
    | {
        stage: 3;
        kind: "ban";
        livestockExempt: boolean;
        cap?: Extract<Cap, { kind: "fixed" }> | { kind: "winter" };
      };
  startsOn: IsoDate;
  endsOn: IsoDate;
  emergency?: string;
}

function checkDates(
  { today }: Office,
  { startsOn, endsOn }: Declaration,
  latest: Rationing | undefined,
): void {
  if (endsOn < startsOn) throw new Refusal("The last day cannot be before the first.", "endsOn");
  if (endsOn < today) throw new Refusal("The last day has already passed.", "endsOn");
  if (daysBetween(startsOn, endsOn) > LONGEST_DAYS)
    throw new Refusal("Declare at most a year at a time.", "endsOn");
  if (daysBetween(today, startsOn) > LONGEST_DAYS)
    throw new Refusal("The first day is over a year away. Check the year.", "startsOn");
  if (!latest) return;
  const stage = stageName(latest.rule.stage);
  if (startsOn < latest.startsOn)
    throw new Refusal(
      `${stage} is declared from ${english.date(latest.startsOn)}. Start on that day or later, or lift it first.`,
      "startsOn",
    );
  if (startsOn < today && startsOn <= latest.lastDay)
    throw new Refusal(
      `${stage} applied on that day, which cannot change now. Start today or later.`,
      "startsOn",
    );
}

function completed(
  office: Office,
  { rule, startsOn }: Declaration,
  before: Rationing | undefined,
): WateringRule {
  if (rule.kind === "five_day")
    return {
      ...rule,
      cycleFrom:
        before?.rule.kind === "five_day" ? before.rule.cycleFrom : onDayOfMonth(startsOn, 1),
    };
  if (
    rule.kind === "hours" &&
    (rule.hours.length === 0 || rule.hours.some(({ from, to }) => from === to))
  )
    throw new Refusal("Give the hours, with an end that differs from the start.", "from");
  if (rule.kind !== "ban") return rule;
  const { cap } = rule;
  if (cap?.kind === "winter")
    return { ...rule, cap: { ...cap, systemAverage: systemWinterAverage(office, startsOn) } };
  if (cap && cap.approvedOn > earlier(startsOn, office.today))
    throw new Refusal("A fixed cap needs the regulator's approval before it starts.", "approvedOn");
  return { ...rule, cap };
}

function announce(office: Office, rationingId: number, news: RationingNews): void {
  broadcast(
    office,
    isInService,
    { kind: "rationing", rationingId, news },
    { urgency: URGENCY.soon },
  );
}

export function declareRationing(office: Office, declaration: Declaration): number {
  const { db, utility, today } = office;
  const { startsOn, endsOn, emergency } = declaration;
  const plan = rationingPlan(office);
  if (!plan) throw new Refusal("Switch the rationing plan on first.");
  const declared = rationingsOf(office);
  const latest = declared.at(-1);
  const before = inForceOn(declared, addDays(startsOn, -1));
  const rule = completed(office, declaration, before);
  if (
    latest?.startsOn === startsOn &&
    latest.endsOn === endsOn &&
    !latest.liftedOn &&
    JSON.stringify(latest.rule) === JSON.stringify(rule)
  )
    return latest.id;
  checkDates(office, declaration, latest);
  if (rule.stage > (before?.rule.stage ?? 0) + 1 && !emergency) {
    throw new Refusal(
      `${stageName(rule.stage - 1)} must be in force up to the day before ${stageName(rule.stage)} starts, unless production has suddenly collapsed (${sectionName(plan.section)}). If it has, describe the emergency.`,
      "emergency",
    );
  }
  const { id } = db
    .insert(rationings)
    .values({ utilityId: utility.id, rule, declaredOn: today, startsOn, endsOn, emergency })
    .returning()
    .get();
  announce(office, id, "declared");
  return id;
}

export function changeRationing(
  { db }: Office,
  { id }: Rationing,
  changes: Partial<typeof rationings.$inferSelect>,
): void {
  db.update(rationings).set(changes).where(eq(rationings.id, id)).run();
}

export function recordRationingNotice(
  office: Office,
  rationing: Rationing,
  noticeMethod: NoticeMethod,
  noticeAt: Date,
): void {
  if (noticeAt > office.clock())
    throw new Refusal(
      "That time has not come yet. Record the notice once it has gone.",
      "noticeAt",
    );
  if (
    daysBetween(
      localDate(noticeAt, office.utility.tariff.time_zone),
      earlier(rationing.startsOn, rationing.declaredOn),
    ) > 31
  ) {
    throw new Refusal(
      "That is over a month before this stage was declared. Check the date.",
      "noticeAt",
    );
  }
  changeRationing(office, rationing, { noticeMethod, noticeAt });
}

/** Ends it from today, or withdraws it if it has not begun. */
export function liftRationing(office: Office, rationing: Rationing): void {
  if (rationing.lastDay < later(office.today, rationing.startsOn))
    throw new Refusal("This stage is already over.");
  changeRationing(office, rationing, { liftedOn: office.today });
  announce(office, rationing.id, "lifted");
}
