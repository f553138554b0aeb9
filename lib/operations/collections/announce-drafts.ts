// Autopay announces a draft for each day on which something falls due, be it a bill or an installment.
import { inserter } from "@/db/prepared";
import { autopayDates } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { agreedFee, LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { addresseeOf } from "@/lib/records/accounts/find";
import { isAutopayDraft } from "@/lib/records/ledger/keys";
import { autopayOf, type Mandate } from "@/lib/records/standing/autopay";
import { dueBy, isAsked } from "@/lib/records/standing/debts";
import { extraTimeOf } from "@/lib/records/standing/grace";
import type { Standing } from "@/lib/records/standing/standing";
import type { Due } from "@/lib/rules/position";
import { workingDayOnOrAfter } from "@/lib/rules/working-days";

/** Regulation E asks for this much notice of a draft whose amount varies. */
const NOTICE_DAYS = 10;
/** Far enough to take in the next installment, and never the whole of a plan. */
const INSTALLMENT_DAYS_AHEAD = 35;

const insertAnnouncement = inserter(autopayDates);

/** What falls due from a day on and no announced draft will take, soonest first. Arrears go with the first. */
export function draftsNeeded(office: Office, standing: Standing, from = office.today): Due[] {
  const { today } = office;
  const { debts, plan, drafts, money } = standing;
  const { lines } = money.ledger;
  // A draft that came back, or that staff canceled, is not made again for the same day.
  const undone = lines.filter(
    (line) => isAutopayDraft(line) && lines.some(({ reversesId }) => reversesId === line.id),
  );
  const lastUndone = undone.reduce((day, { countsOn }) => later(day, countsOn), "");

  // Nor is a card that was declined tried again, for its day or for an installment that was put off with it.
  const failures = extraTimeOf(office, money.ledger.accountId);
  const failedDays = failures.map(({ since }) => since);
  const isPutOff = (date: IsoDate) =>
    failures.some(({ since, until }) => until === date && plan && plan.agreedOn <= since);
  const billDays = debts.flatMap((debt) => (isAsked(debt) && !debt.isOnPlan && debt.dueDate) || []);
  const horizon = billDays.reduce(later, addDays(today, INSTALLMENT_DAYS_AHEAD));
  const installmentDays =
    plan?.installments
      .map(({ date }) => date)
      .filter((date) => date <= horizon && !isPutOff(date)) ?? [];
  const needed: Due[] = [];
  for (const date of [...new Set([...billDays, ...installmentDays])].sort()) {
    const covered = sumCents(drafts.filter(({ dueDate }) => dueDate <= date)) + sumCents(needed);
    const cents = dueBy(standing, date, "dueDate") - covered;
    if (date >= from && date > lastUndone && !failedDays.includes(date) && cents > 0)
      needed.push({ date, cents });
  }
  return needed;
}

/** What a failed payment has left to pay within its extra time, and no announced draft will take. */
export function leftByFailure(office: Office, standing: Standing): Due | undefined {
  const { until: date = "" } = extraTimeOf(office, standing.money.ledger.accountId).at(-1) ?? {};
  if (date < office.today) return undefined;
  const covered = standing.drafts.filter(({ dueDate }) => dueDate <= date);
  const owed = standing.debts.filter(
    (debt) =>
      isAsked(debt) &&
      (debt.isOnPlan
        ? debt.dueDate === date
        : (debt.dueDate ?? date) <= office.today && debt.lastDay === date),
  );
  const cents = Math.min(sumCents(owed), dueBy(standing, date, "dueDate") - sumCents(covered));
  return cents >= LEAST_CARD_CENTS ? { date, cents } : undefined;
}

export function announceDraft(
  office: Office,
  mandate: Mandate,
  { date: dueDate, cents: upToCents }: Due,
  draftOn: IsoDate,
): void {
  const { id: mandateId, accountId, lastFour, card } = mandate;
  insertAnnouncement(office.db, { accountId, mandateId, draftOn, dueDate, upToCents });
  const facts = { draftOn, upToCents, lastFour };
  const feeCents = card ? agreedFee(office, card, upToCents) : 0;
  notify(
    office,
    addresseeOf(office, accountId),
    card
      ? {
          kind: "card_autopay_announced",
          facts: { ...facts, feeCents, hasFee: feeCents > 0 ? "yes" : "no" },
        }
      : { kind: "autopay_announced", facts },
  );
}

/** A draft that cannot have its notice by the due date is made later, and still counts as on time. */
export const draftDayFor = ({ utility, today }: Office, dueDate: IsoDate) =>
  later(dueDate, workingDayOnOrAfter(utility.settings.holidays, addDays(today, NOTICE_DAYS)));

export function announceDrafts(office: Office, standing: Standing, from = office.today): void {
  const mandate = autopayOf(office, { id: standing.money.ledger.accountId });
  if (!mandate) return;
  for (const due of draftsNeeded(office, standing, later(from, mandate.givenOn)))
    announceDraft(office, mandate, due, draftDayFor(office, due.date));
}
