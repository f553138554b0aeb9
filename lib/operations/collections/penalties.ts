// What a bill's lateness should cost, and the correction of penalties that turn out to be too high.
import { prepared } from "@/db/prepared";
import type { Entry, EntryKind } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { tariffOf, type Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { versionOn } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { trueDueDate, type Bill } from "@/lib/records/bills/bills";
import { isPenalty } from "@/lib/records/ledger/books";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { post } from "@/lib/records/ledger/post";
import { graceOf, paymentPlansOf, type PaymentPlan } from "@/lib/records/standing/grace";
import { inEffect, unpaidOn, type LedgerLine } from "@/lib/rules/arrears";
import { lastDayToPay, type Grace, type LastDay } from "@/lib/rules/due-date";
import { interestDay, lateFee, percentOf } from "@/lib/rules/late-fee";
import { deferredOn } from "@/lib/rules/payment-plans";

export interface Posted extends LedgerLine, Pick<Entry, "kind" | "billId" | "forId" | "key"> {}

/** All that a penalty depends on, loaded lightly, since a morning may bring thousands. */
export interface Debtor {
  account: Pick<Account, "id" | "class" | "email">;
  ledger: Posted[];
  grace: Grace;
  plans: PaymentPlan[];
}

export type DatedBill = Pick<
  Bill,
  "id" | "start" | "issueDate" | "dueDate" | "mailedOn" | "tariffId"
> & { receivedOn: IsoDate | null };

const queries = prepared(({ $client }) => ({
  account: $client.prepare<[number], Debtor["account"]>(
    "select a.id, a.class, c.email from accounts a join customers c on c.id = a.customer_id where a.id = ?",
  ),
  ledger: $client
    .prepare<[number], string>(
      `select json_group_array(json_array(id, date, counts_on, cents, reverses_id, kind, bill_id, for_id, iif(kind = 'late_interest', key, null)))
       from entries where account_id = ?`,
    )
    .pluck(),
  bill: $client.prepare<[number], DatedBill>(
    `select b.id, b.start, b.issue_date as issueDate, b.due_date as dueDate, b.tariff_id as tariffId,
       r.mailed_on as mailedOn, g.received_on as receivedOn
     from bills b join bill_runs r on r.id = b.run_id left join bill_receipts g on g.bill_id = b.id where b.id = ?`,
  ),
}));

type Row = [
  number,
  IsoDate,
  IsoDate | null,
  number,
  number | null,
  EntryKind,
  number | null,
  number | null,
  string | null,
];

export function ledgerOf({ db }: Office, accountId: number): Posted[] {
  const rows = JSON.parse(mustExist(queries(db).ledger.get(accountId))) as Row[];
  return rows.map(([id, date, countsOn, cents, reversesId, kind, billId, forId, key]) => ({
    id,
    date,
    countsOn,
    cents,
    reversesId,
    kind,
    billId,
    forId,
    key,
  }));
}

export function debtorOf(office: Office, accountId: number): Debtor {
  const account = mustExist(queries(office.db).account.get(accountId));
  return {
    account,
    ledger: ledgerOf(office, accountId),
    grace: graceOf(office, accountId),
    plans: paymentPlansOf(office, accountId),
  };
}

export const datedBill = ({ db }: Office, id: number): DatedBill =>
  mustExist(queries(db).bill.get(id));

/** A live bill's own entry. */
export const chargeOf = ({ ledger }: Debtor, billId: number) =>
  inEffect(ledger).find((line) => line.kind === "bill" && line.billId === billId);

/** One moment at which a bill can draw a penalty. */
export interface PenaltyDate extends LastDay {
  kind: "late_fee" | "late_interest";
  key: string;
  percent: Figure;
  section: string;
  /** The penalty that was posted for it, even if it has since been taken off. */
  posted?: Posted;
  price(unpaidCents: number): number;
}

/** A bill's one late fee or, for a government, its interest month after month. */
export function* penaltyDates(
  office: Office,
  debtor: Debtor,
  bill: DatedBill,
  mailedOn: IsoDate,
): Generator<PenaltyDate> {
  const { account, ledger, grace } = debtor;
  const { policies } = versionOn(tariffOf(office, bill.tariffId), bill.start);
  const { government_interest: interest, late_fee: fee, due_date: due } = policies;
  const lastDay = (dueDate: IsoDate) =>
    lastDayToPay(policies, office.utility.settings.holidays, { mailedOn, dueDate }, grace);

  if (!interest?.classes.includes(account.class)) {
    return yield {
      ...lastDay(trueDueDate(office, bill, account.class)),
      kind: "late_fee",
      key: ledgerKey.lateFee(bill.id),
      percent: fee?.percent ?? "0",
      section: (fee ?? due).section,
      posted: ledger.find(({ kind, billId }) => kind === "late_fee" && billId === bill.id),
      price: (unpaid) => lateFee(policies, unpaid, account.class),
    };
  }
  for (let nth = 0; ; nth++) {
    const key = ledgerKey.lateInterest(bill.id, nth);
    yield {
      ...lastDay(addDays(interestDay(interest, { ...bill, mailedOn }, nth), -1)),
      kind: "late_interest",
      key,
      percent: interest.percent,
      section: interest.section,
      posted: ledger.find((line) => line.key === key),
      price: (unpaid) => percentOf(unpaid, interest.percent),
    };
  }
}

export function unpaidAt({ ledger, plans }: Debtor, charge: Posted, day: IsoDate): number {
  return unpaidOn(ledger, charge, day, Math.max(0, ...plans.map((plan) => deferredOn(plan, day))));
}

function lower(
  office: Office,
  debtor: Debtor,
  penalty: Posted,
  fairCents: number,
  why: string,
): void {
  const { account, ledger } = debtor;
  const credits = ledger.filter(
    ({ kind, forId }) => kind === "penalty_credit" && forId === penalty.id,
  );
  const excess = penalty.cents + sumCents(credits) - fairCents;
  if (excess <= 0 || ledger.some(({ reversesId }) => reversesId === penalty.id)) return;
  const entry = { accountId: account.id, kind: "penalty_credit", date: office.today } as const;
  const link =
    excess === penalty.cents
      ? { reversesId: penalty.id }
      : { forId: penalty.id, countsOn: penalty.date };
  post(office, { ...entry, ...link }, [{ book: "penalty_revenue", cents: -excess }]);
  notify(office, account, {
    kind: "penalty_lowered",
    facts: { why, creditCents: excess, chargedOn: penalty.date },
  });
  debtor.ledger = ledgerOf(office, account.id);
}

/** Gives back whatever the penalties since a day would not have come to, knowing what is known now. */
export function lowerPenalties(office: Office, accountId: number, since: IsoDate): void {
  const debtor = debtorOf(office, accountId);
  const billIdOf = ({ billId, forId }: Posted) =>
    mustExist(billId ?? debtor.ledger.find(({ id }) => id === forId)?.billId);
  const penalties = debtor.ledger
    .filter(({ kind, date }) => isPenalty(kind) && date >= since)
    .sort((a, b) => a.id - b.id);

  for (const penalty of penalties) {
    const bill = datedBill(office, billIdOf(penalty));
    const charge = chargeOf(debtor, bill.id);
    if (!charge) {
      lower(office, debtor, penalty, 0, "cancelled");
      continue;
    }
    for (const { date, extension, posted, price } of penaltyDates(
      office,
      debtor,
      bill,
      mustExist(bill.mailedOn),
    )) {
      if (posted?.id === penalty.id) {
        const isOver = date !== undefined && date < later(office.today, penalty.date);
        lower(
          office,
          debtor,
          penalty,
          isOver ? price(unpaidAt(debtor, charge, date)) : 0,
          extension?.why ?? (isOver ? "paid" : "later"),
        );
      }
      if (!posted && (!date || date > penalty.date)) break;
    }
  }
}
