// An account's one position. Pages, papers, penalties, notices, plans, autopay and the shutoff guard all read it.
import type { EntryKind } from "@/db/schema";
import { addDays, later, localDate } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import { once } from "@/lib/core/once";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { isPenalty } from "@/lib/records/ledger/books";
import type { Ledger, LedgerLine } from "@/lib/records/ledger/ledger";
import { inEffect } from "@/lib/records/ledger/post";
import { writtenOffCents } from "@/lib/records/ledger/write-offs";
import { shutoffVerdict } from "@/lib/rules/disconnection";
import type { Due } from "@/lib/rules/position";
import type { AnnouncedDraft } from "./autopay";
import { type Debt, debtsOf, dueBy, isAsked } from "./debts";
import { hasUncheckedPayment, type PaymentPlan } from "./grace";
import { type AccountMoney, moneyOf } from "./money";
import {
  centsToRestore,
  debtUnder,
  noticeOf,
  type Protections,
  protectionsOf,
  type Shutoff,
  shutoffOf,
  type TerminationNotice,
  type Threats,
} from "./service";
import { sparedFromShutoffOn } from "./spared";

/** Why a debt that is past due has no termination notice. */
export type NoticeHold =
  "small" | "no_shutoff" | "government" | "penalty_not_billed" | "payment_unchecked";

export interface Standing {
  /** The balance, which is below zero for a credit. */
  cents: number;
  overdueCents: number;
  /** Past its day, but not past due, since autopay is still to draw it. */
  awaitedCents: number;
  /** What is still to fall due, soonest first. */
  dues: Due[];
  /** The rest of the balance, which has no date yet. */
  undatedCents: number;
  /** How much of a credit balance is the customer's own money. */
  refundableCents: number;
  debts: Debt[];
  /** The payment plan that is being kept. */
  plan?: PaymentPlan;
  /** What each announced autopay draft will take, if nothing else is paid. */
  drafts: (AnnouncedDraft & { cents: number })[];
  notice?: TerminationNotice;
  noticeHold?: NoticeHold;
  /** What stops a shutoff, and when the oldest of that was billed. */
  underNotice: { owedCents: number; billMailedOn?: IsoDate };
  shutoff?: Shutoff & { restoreCents: number; damageCents: number };
  protections(): Protections;
  money: AccountMoney;
}

function draftsOf(
  money: AccountMoney,
  owing: Pick<Standing, "debts" | "plan">,
  today: IsoDate,
): Standing["drafts"] {
  let taken = 0;
  return money.announced().map((draft) => {
    const due = dueBy(owing, later(draft.draftOn, today), "dueDate");
    const cents = Math.max(0, Math.min(draft.upToCents, due - taken));
    taken += cents;
    return { ...draft, cents };
  });
}

/** A bill that has not been mailed has its date, though it can never be past due. */
function duesOf({ debts, plan }: Pick<Standing, "debts" | "plan">, today: IsoDate): Due[] {
  const days = [
    ...debts.map(({ lastDay }) => lastDay ?? ""),
    ...(plan?.installments.map(({ date }) => date) ?? []),
  ];
  const unmailed = debts.filter((debt) => !isAsked(debt) && (debt.lastDay ?? "") >= today);
  const totalBy = (day: IsoDate) =>
    dueBy({ debts, plan }, day) + sumCents(unmailed.filter(({ lastDay = "" }) => lastDay <= day));
  return [...new Set(days.filter((day) => day >= today))]
    .sort()
    .map((date) => ({ date, cents: totalBy(date) - totalBy(addDays(date, -1)) }))
    .filter(({ cents }) => cents > 0);
}

/** What the customer has put in: payments, and money or credit brought from an earlier system. */
const PAID_IN: EntryKind[] = [
  "payment",
  "opening_deposit",
  "deposit_interest",
  "refund",
  "chargeback",
];

function refundableIn(ledger: Ledger, cents: number): number {
  if (cents >= 0) return 0;
  const paidIn = inEffect(ledger.lines).filter(
    (line) => PAID_IN.includes(line.kind) || (line.kind === "opening_balance" && line.cents < 0),
  );
  return Math.max(0, Math.min(-cents - writtenOffCents(ledger), -sumCents(paidIn)));
}

function noticeHoldOf(
  office: Office,
  { ledger, dates }: AccountMoney,
  debts: Debt[],
  overdueCents: number,
  atRiskCents: number,
): NoticeHold | undefined {
  if (overdueCents === 0) return undefined;
  if (hasUncheckedPayment(office, ledger.accountId)) return "payment_unchecked";
  if (overdueCents < office.utility.settings.noticeFromCents) return "small";
  if (atRiskCents < Math.max(1, office.utility.settings.noticeFromCents)) return "no_shutoff";
  const yesterday = addDays(office.today, -1);
  const overdue = debts.filter(
    (debt) => isAsked(debt) && debt.lastDay && debt.lastDay <= yesterday,
  );
  // A government's bill is not delinquent until it draws interest.
  const classes = office.version.policies.government_interest?.classes;
  const isGovernments = ({ charge, bill }: Debt) =>
    charge.kind !== "late_interest" && bill && classes?.includes(bill.class);
  if (overdue.every(isGovernments)) return "government";
  const isOnOverdueBill = ({ id }: LedgerLine) =>
    ledger.lines.some(
      (line) => line.kind === "bill" && line.id > id && dates.isDueBy(line, yesterday),
    );
  const isUnbilledPenalty = ({ charge, isOnPlan }: Debt) =>
    isPenalty(charge.kind) && !isOnPlan && !isOnOverdueBill(charge);
  return overdue.every(isUnbilledPenalty) ? "penalty_not_billed" : undefined;
}

export function standingOf(
  office: Office,
  account: Pick<Account, "id">,
  money = moneyOf(office, account.id),
  { notice, shutoff }: Threats = {
    notice: noticeOf(office, account.id),
    shutoff: shutoffOf(office, account.id),
  },
): Standing {
  const { today, utility } = office;
  const { ledger } = money;
  const cents = sumCents(ledger.lines);
  const plan = money.plans().find(({ status }) => status === "kept");
  const debts = debtsOf(money, plan);
  const drafts = draftsOf(money, { debts, plan }, today);
  const dues = duesOf({ debts, plan }, today);

  // A draft that is made late, to give its ten days' notice, counts as on time.
  const overdueOn = (day: IsoDate) =>
    Math.max(
      0,
      dueBy({ debts, plan }, addDays(day, -1)) -
        sumCents(drafts.filter(({ dueDate }) => dueDate < day)),
    );
  const overdueCents = overdueOn(today);
  const awaitedCents = dueBy({ debts, plan }, addDays(today, -1)) - overdueCents;
  // What threatens service is what is past due, less any of it that can lead to no shutoff.
  const atRisk = (cents: number, day: IsoDate) =>
    cents && Math.max(0, cents - sparedFromShutoffOn(office, money, day));
  const owing = { ledger, debts, overdueOn: (day: IsoDate) => atRisk(overdueOn(day), day) };

  // Service comes back for money that has come in, and not for a draft that is still to be made.
  const unpaid = {
    ...owing,
    overdueOn: (day: IsoDate) => atRisk(dueBy({ debts, plan }, addDays(day, -1)), day),
  };

  // Once enough has been paid, a bill that falls due before the truck arrives does not undo that.
  const judgedOn = shutoff?.readyAt ? localDate(shutoff.readyAt, utility.tariff.time_zone) : today;
  return {
    cents,
    overdueCents,
    awaitedCents,
    dues,
    undatedCents: Math.max(0, cents - overdueCents - awaitedCents - sumCents(dues)),
    refundableCents: refundableIn(ledger, cents),
    debts,
    plan,
    drafts,
    notice,
    noticeHold: noticeHoldOf(office, money, debts, overdueCents, atRisk(overdueCents, today)),
    underNotice: debtUnder(notice, owing, today),
    shutoff: shutoff && {
      ...shutoff,
      restoreCents: centsToRestore(money, unpaid, shutoff, judgedOn),
      damageCents: centsToRestore(
        money,
        owing,
        { ...shutoff, ground: "tampering" },
        judgedOn,
        ({ feeKind }) => feeKind === "equipment_damage",
      ),
    },
    protections: once(() => protectionsOf(office, account.id, plan !== undefined)),
    money,
  };
}

/** Whether the rules allow shutting an account off for nonpayment today, and if not, why. */
export function shutoffVerdictOf(office: Office, { notice, underNotice, protections }: Standing) {
  const { mailedOn, printed } = notice ?? {};
  return shutoffVerdict(
    {
      ...office.utility.settings,
      ...underNotice,
      ...protections(),
      policies: office.version.policies,
      notice:
        mailedOn && printed
          ? { mailedOn, payBy: printed.payBy, shutoffOn: printed.shutoffOn }
          : undefined,
    },
    office.today,
  );
}
