import { and, eq, inArray } from "drizzle-orm";
import { violations, type EventFacts } from "@/db/schema";
import { localDate, localTime } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { reconnectFee, turnOff } from "@/lib/operations/collections/shutoffs";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { actualCost } from "@/lib/rates/quotes/final-quote";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { Account } from "@/lib/records/accounts/find";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { requestsOf, type ServiceRequest } from "@/lib/records/standing/requests";
import { noticeHours, penaltiesAfter, shutoffEnds, type Penalty } from "@/lib/rules/rationing";
import { houseNumberIn, isWithin, wateringOn } from "@/lib/rules/watering";
import {
  enforcedFrom,
  inForceOn,
  programOf,
  rationingPlanFigures,
  rationingsOf,
  type Rationing,
} from "./rationing";

export interface Violation {
  key: string;
  seenAt: Date;
  /** What was seen, which goes in the written notice. */
  note: string;
  penalty: Penalty;
  /** The installed cost of a flow restrictor. */
  cents?: number;
  /** What was seen is outside the terms of the account's variance. */
  beyondVariance?: boolean;
}

export function varianceOn(
  office: Office,
  account: Pick<Account, "id">,
  day: IsoDate,
): ServiceRequest | undefined {
  return requestsOf(office, account).find(
    ({ kind, status, closedOn, until }) =>
      kind === "variance" &&
      status === "done" &&
      mustExist(closedOn) <= day &&
      day <= mustExist(until),
  );
}

/** Those of the whole program that a declaration belongs to, earliest first. */
export function violationsIn(office: Office, rationing: Rationing, account?: Pick<Account, "id">) {
  const program = programOf(office, rationing).map(({ id }) => id);
  return office.db
    .select()
    .from(violations)
    .where(
      and(
        inArray(violations.rationingId, program),
        account && eq(violations.accountId, account.id),
      ),
    )
    .orderBy(violations.id)
    .all();
}

export const restrictorFee = (office: Office, account: Account) =>
  serviceFee(office.version, attributesOf(office, account), "flow_restrictor");

/** The declaration that was broken, or a refusal that says why none was. */
function brokenRationing(
  office: Office,
  account: Account,
  { seenAt, beyondVariance }: Violation,
): Rationing {
  const zone = office.utility.tariff.time_zone;
  const plan = rationingPlanFigures(office);
  const day = localDate(seenAt, zone);
  const refuse = (why: string) => new Refusal(why, "seenAt");
  if (seenAt > office.clock()) throw refuse("That time has not come yet.");
  if (day < account.openedOn) throw refuse("This customer did not have service there yet.");
  const rationing = inForceOn(rationingsOf(office), day);
  if (!rationing) throw refuse(`There was no rationing on ${english.date(day)}.`);

  const { rule, noticeMethod } = rationing;
  const from = enforcedFrom(office, rationing);
  const section = sectionName(plan.section);
  if (!from || !noticeMethod)
    throw refuse(`Nothing can be enforced until the written notice is recorded (${section}).`);
  if (seenAt < from) {
    const given = noticeMethod === "mail" ? "mailed" : "delivered";
    throw refuse(
      `Not before ${english.moment(from, zone)}: ${noticeHours(plan, noticeMethod)} hours after the notice was ${given} (${section}).`,
    );
  }
  if (wateringOn(rule, { house: houseNumberIn(account.address) }, day) === "yes")
    throw refuse(`${english.date(day)} was one of this address's watering days.`);
  if (rule.kind === "hours" && rule.hours.some((hours) => isWithin(hours, localTime(seenAt, zone))))
    throw refuse("Watering was allowed at that time of day.");
  if (varianceOn(office, account, day) && !beyondVariance)
    throw new Refusal("This account had a variance on that day.", "beyondVariance");
  return rationing;
}

/** Applies the penalty, and returns what its letter says. */
function penalize(
  office: Office,
  account: Account,
  { penalty, cents, key }: Violation,
): EventFacts {
  if (penalty === "shutoff") {
    const zone = office.utility.tariff.time_zone;
    const endsAt = shutoffEnds(rationingPlanFigures(office), office.clock(), zone);
    turnOff(office, account, "rationing", endsAt);
    return {
      backOn: localDate(endsAt, zone),
      feeCents: reconnectFee(office, account, "rationing")?.cents ?? 0,
    };
  }
  // Rationing allows no charge that the tariff does not list.
  const item = penalty === "restrictor" && restrictorFee(office, account);
  const feeCents = item ? actualCost(item, cents, "cents") : 0;
  if (item && feeCents > 0)
    chargeAccount(office, { accountId: account.id, fee: item.fee, cents: feeCents, key });
  return { feeCents, charged: feeCents > 0 ? "yes" : "no" };
}

export function recordViolation(office: Office, account: Account, violation: Violation): void {
  const { db, today, utility } = office;
  const { key, seenAt, penalty, note } = violation;
  if (
    db
      .select()
      .from(violations)
      .where(and(eq(violations.accountId, account.id), eq(violations.key, key)))
      .get()
  )
    return;
  const rationing = brokenRationing(office, account, violation);
  const plan = rationingPlanFigures(office);
  const seenOn = localDate(seenAt, utility.tariff.time_zone);
  // A violation is a second one only if it came after the notice of the first.
  const before = violationsIn(office, rationing, account).filter(
    (other) => other.noticedOn <= seenOn && other.seenAt < seenAt,
  );
  if (!penaltiesAfter(before.length).includes(penalty)) {
    const most = before.length === 0 ? "a written warning" : "a flow restrictor";
    throw new Refusal(
      `Earlier violations with written notice: ${before.length}. This one allows ${most} at most (${sectionName(plan.section)}).`,
      "penalty",
    );
  }
  if (penalty !== "warning" && programOf(office, rationing).every(({ lastDay }) => lastDay < today))
    throw new Refusal("Rationing is over, so only a warning can be given.", "penalty");

  db.insert(violations)
    .values({
      accountId: account.id,
      rationingId: rationing.id,
      key,
      seenAt,
      penalty,
      noticedOn: today,
    })
    .run();
  const facts = {
    seenOn,
    stage: rationing.rule.stage,
    section: plan.section,
    days: plan.shutoff_days,
    ...penalize(office, account, violation),
  };
  notify(office, account, { kind: `violation_${penalty}`, facts, note });
}
