// Turns an account's standing into the position that every page, paper and email states.
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { cardFeeOf } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import type { Account } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { autopayOf, isOnAutopay } from "@/lib/records/standing/autopay";
import { policiesOf } from "@/lib/records/standing/due-dates";
import { owedToOthersOf } from "@/lib/records/standing/spared";
import { shutoffVerdictOf, type Standing, standingOf } from "@/lib/records/standing/standing";
import { lateFee } from "@/lib/rules/late-fee";
import type { Due, Position } from "@/lib/rules/position";
import { draftDayFor, draftsNeeded } from "./announce-drafts";
import { drawsLateFee } from "./penalties";
import { reconnectBy, reconnectFee, reconnectHours, tripFee } from "./shutoffs";

/** About the least time that a bill gives, so that the next one cannot fall due sooner. */
const LEAST_DAYS_TO_PAY = 16;

function duesOf(office: Office, standing: Standing) {
  const { today, utility } = office;
  const { cents, overdueCents, awaitedCents, debts } = standing;
  // A cold emergency takes away a bill's last day, and its printed one stands in.
  const withoutLastDay = debts.flatMap(({ bill, lastDay, cents }) =>
    bill && !lastDay ? { date: later(bill.dueDate, today), cents } : [],
  );
  const all = [...standing.dues, ...withoutLastDay].sort((a, b) => a.date.localeCompare(b.date));
  const lastBillDay = debts
    .flatMap(({ bill, lastDay, isOnPlan }) => (bill && !isOnPlan ? (lastDay ?? bill.dueDate) : []))
    .reduce(later, all[0]?.date ?? today);
  const nextBillBy = addDays(
    later(lastBillDay, addDays(today, LEAST_DAYS_TO_PAY)),
    daysInFullPeriod(utility.tariff),
  );
  const dues = all.filter(({ date }) => date <= nextBillBy);
  const askedBy = later(lastBillDay, installmentOf(office, standing)?.date ?? today);
  return {
    dues,
    askedCents: overdueCents + sumCents(dues.filter(({ date }) => date <= askedBy)),
    laterCents: sumCents(all) - sumCents(dues),
    unbilledCents: Math.max(0, cents - overdueCents - awaitedCents - sumCents(all)),
  };
}

function lateFeeAhead(office: Office, { debts, money }: Standing): number {
  const atRisk = debts.filter(
    ({ bill, lastDay = "", isOnPlan, charge }) =>
      bill &&
      !isOnPlan &&
      lastDay >= office.today &&
      drawsLateFee(policiesOf(office, bill), charge),
  );
  return [...new Set(atRisk.map(({ dueDate }) => dueDate))].reduce((sum, day) => {
    const due = atRisk.filter(({ dueDate }) => dueDate === day);
    const bill = mustExist(due[0]?.bill);
    const forOthers = due.flatMap(({ charge, cents }) => owedToOthersOf(money, charge, cents));
    return sum + lateFee(policiesOf(office, bill), sumCents(due) - sumCents(forOthers), bill.class);
  }, 0);
}

/** Those that are announced, and those that will be once a bill is mailed and the daily run has seen it. */
function draftsAhead(office: Office, standing: Standing): Due[] {
  const { today } = office;

  const debts = standing.debts.map((debt) =>
    debt.bill && !debt.bill.mailedOn ? { ...debt, bill: { ...debt.bill, mailedOn: today } } : debt,
  );
  const all = [
    ...standing.drafts.map(({ draftOn, cents }) => ({ date: later(draftOn, today), cents })),
    ...draftsNeeded(office, { ...standing, debts }).map(({ date, cents }) => ({
      date: draftDayFor(office, date),
      cents,
    })),
  ].filter(({ cents }) => cents > 0);
  return [...new Set(all.map(({ date }) => date))].map((day) => ({
    date: day,
    cents: sumCents(all.filter(({ date }) => date === day)),
  }));
}

function holdOf({ today }: Office, standing: Standing): Position["hold"] {
  if (standing.cents <= 0 || standing.shutoff) return undefined;
  const { hasComplaint, plan, medicalHold, cold } = standing.protections();
  if (hasComplaint) return { reason: "complaint" };
  if (plan === "asked") return { reason: "plan_asked" };
  if (medicalHold && (medicalHold.until ?? today) >= today)
    return { reason: "medical", until: medicalHold.until };
  return cold && standing.overdueCents > 0
    ? { reason: "cold", until: cold.endsOn ?? undefined }
    : undefined;
}

function noticeIn(office: Office, account: Account, standing: Standing): Position["notice"] {
  const { notice, underNotice, shutoff } = standing;
  if (!notice?.mailedOn || underNotice.owedCents === 0 || shutoff) return undefined;
  const { payBy } = mustExist(notice.printed);
  return {
    cents: underNotice.owedCents,
    payBy: payBy >= office.today ? payBy : undefined,
    shutoffOn: shutoffVerdictOf(office, standing).earliest,
    feeCents: reconnectFee(office, account, "nonpayment")?.cents ?? 0,
    tripCents: tripFee(office, account)?.cents ?? 0,
  };
}

function offIn(office: Office, account: Account, { shutoff, money }: Standing): Position["off"] {
  return (
    shutoff && {
      restoreCents: shutoff.ground === "nonpayment" ? shutoff.restoreCents : undefined,
      hours: reconnectHours(office),
      feeCents: reconnectFee(office, account, shutoff.ground)?.cents ?? 0,
      isFeeCharged: money.ledger.lines.some(
        ({ key }) => key === ledgerKey.reconnectFee(shutoff.id),
      ),
      backBy: reconnectBy(office, shutoff)?.getTime(),
    }
  );
}

function installmentOf({ today }: Office, { debts }: Standing): Due | undefined {
  const ahead = debts.filter(({ isOnPlan, dueDate = "" }) => isOnPlan && dueDate >= today);
  const date = ahead[0]?.dueDate;
  return date
    ? { date, cents: sumCents(ahead.filter(({ dueDate }) => dueDate === date)) }
    : undefined;
}

export function positionOf(
  office: Office,
  account: Account,
  standing = standingOf(office, account),
): Position {
  const { cents, overdueCents, money } = standing;
  const { closedOn, isPending } = account;
  const hasAutopay = isOnAutopay(office, account.id);
  const drafts = hasAutopay ? draftsAhead(office, standing) : [];
  return {
    asOf: office.today,
    throughEntryId: money.ledger.lines.at(-1)?.id ?? 0,
    cents,
    overdueCents,
    ...duesOf(office, standing),
    lateFeeCents: drafts.length > 0 ? 0 : lateFeeAhead(office, standing),
    isOnAutopay: hasAutopay,
    autopayFee:
      (drafts.length > 0 && cardFeeOf(office) && autopayOf(office, account)?.card?.fee) ||
      undefined,
    drafts,
    installment: installmentOf(office, standing),
    ...(closedOn && closedOn <= office.today
      ? { closedOn }
      : {
          isPending,
          notice: noticeIn(office, account, standing),
          off: offIn(office, account, standing),
          hold: holdOf(office, standing),
        }),
  };
}
