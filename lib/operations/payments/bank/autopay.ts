// Autopay announces a draft for each bill, then on the due date draws what is still owed.
import { and, eq, getTableColumns, gt, gte, inArray, isNull, lte, max, sql } from "drizzle-orm";
import { batchByBatch } from "@/db/connection";
import { inserter } from "@/db/prepared";
import {
  accounts,
  autopayDates,
  billRuns,
  bills,
  cancellations,
  customers,
  mandates,
} from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { datedBill, ledgerOf } from "@/lib/operations/collections/penalties";
import { onlineMethods } from "@/lib/operations/payments/online";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { trueDueDate } from "@/lib/records/bills/bills";
import { isLive } from "@/lib/records/bills/live";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import { paymentPlansOf } from "@/lib/records/standing/grace";
import { standingOf } from "@/lib/records/standing/standing";
import { deferredOn } from "@/lib/rules/payment-plans";
import { workingDayOnOrAfter } from "@/lib/rules/working-days";
import { postDraft, recordMandate, type Authorization, type Mandate } from "./mandates";

/** Regulation E asks for this much notice of a draft whose amount varies. */
const NOTICE_DAYS = 10;
const BATCH_SIZE = 500;

const isAutopay = ({ utility }: Office) =>
  and(
    eq(mandates.utilityId, utility.id),
    sql`${mandates.kind} = 'autopay'`,
    isNull(mandates.endedOn),
  );

export function autopayOf(office: Office, account: Pick<Account, "id">): Mandate | undefined {
  return office.db
    .select()
    .from(mandates)
    .where(and(isAutopay(office), eq(mandates.accountId, account.id)))
    .get();
}

/** All that is owed, less what a payment plan has put off beyond that day. */
function owedBy(office: Office, accountId: number, day: IsoDate): number {
  const plan = paymentPlansOf(office, accountId).find(({ status }) => status === "kept");
  return sumCents(ledgerOf(office, accountId)) - deferredOn(plan, day);
}

/** What someone signing up must know: the first draft, and what it comes too late for. */
export function autopayOutlook(office: Office, account: Account) {
  const { bills, overdueCents } = standingOf(office, account);
  const bill = bills.find(({ canceledOn }) => !canceledOn);
  const wasDrafted = bill && entryWithKey(office, ledgerKey.autopay(bill.id));
  const cents =
    bill && bill.dueDate >= office.today && !wasDrafted
      ? owedBy(office, account.id, bill.dueDate)
      : 0;
  return {
    overdueCents,
    first:
      bill && cents > overdueCents ? { billId: bill.id, date: bill.dueDate, cents } : undefined,
  };
}

const insertDate = inserter(autopayDates);

export function stopAutopay(
  office: Office,
  account: Account,
  why: "asked" | "returned" | "replaced",
): void {
  const { db, today } = office;
  const mandate = autopayOf(office, account);
  if (!mandate) return;
  db.update(mandates).set({ endedOn: today }).where(eq(mandates.id, mandate.id)).run();
  db.delete(autopayDates)
    .where(and(eq(autopayDates.accountId, account.id), eq(autopayDates.isDone, false)))
    .run();
  if (why !== "replaced") notify(office, account, { kind: "autopay_stopped", facts: { why } });
}

/** Signing up is itself the notice of the first draft, since its day and amount were shown. */
export function startAutopay(office: Office, account: Account, given: Authorization): void {
  if (!onlineMethods(office).includes("bank_draft")) throw new ResidentRefusal("stale");
  stopAutopay(office, account, "replaced");
  const { id: mandateId, lastFour, wording } = recordMandate(office, account, "autopay", given);
  notify(office, account, { kind: "autopay_started", facts: { lastFour }, note: wording });
  const { first } = autopayOutlook(office, account);
  if (!first) return;
  const { billId, date, cents: upToCents } = first;
  office.db.delete(autopayDates).where(eq(autopayDates.billId, billId)).run();
  insertDate(office.db, {
    billId,
    accountId: account.id,
    mandateId,
    draftOn: date,
    dueDate: date,
    upToCents,
  });
  notify(office, account, {
    kind: "autopay_announced",
    facts: { draftOn: date, upToCents, lastFour },
  });
}

/** Announces one draft for an account's mailed bills that no draft has yet been announced for. */
export function announceAutopay(office: Office): void {
  const { db, today, utility } = office;
  const isNew = sql`${bills.id} > coalesce((select max(bill_id) from ${autopayDates} where account_id = ${mandates.accountId}), 0)`;
  const latest = max(bills.id).mapWith(Number);
  batchByBatch(db, (after) => {
    const batch = db
      .select({
        id: accounts.id,
        class: accounts.class,
        email: customers.email,
        mandateId: mandates.id,
        lastFour: mandates.lastFour,
        billId: latest,
        dueDate: sql<IsoDate>`min(${bills.dueDate})`,
      })
      .from(mandates)
      // A cross join makes SQLite start from the mandates, which are far fewer than the bills.
      .crossJoin(bills)
      .innerJoin(billRuns, eq(billRuns.id, bills.runId))
      .innerJoin(accounts, eq(accounts.id, mandates.accountId))
      .innerJoin(customers, eq(customers.id, accounts.customerId))
      .where(
        and(
          isAutopay(office),
          gt(mandates.accountId, after),
          eq(bills.accountId, mandates.accountId),
          isNew,
          isLive,
          gte(bills.dueDate, mandates.givenOn),
          lte(billRuns.mailedOn, today),
        ),
      )
      .groupBy(mandates.accountId)
      .orderBy(mandates.accountId)
      .limit(BATCH_SIZE)
      .all();
    for (const { mandateId, lastFour, billId, dueDate, ...account } of batch) {
      const noticed = workingDayOnOrAfter(utility.settings.holidays, addDays(today, NOTICE_DAYS));
      const draftOn = later(trueDueDate(office, datedBill(office, billId), account.class), noticed);
      const upToCents = owedBy(office, account.id, draftOn);
      insertDate(db, {
        billId,
        accountId: account.id,
        mandateId,
        draftOn,
        dueDate,
        upToCents,
        isDone: upToCents <= 0,
      });
      if (upToCents > 0)
        notify(office, account, {
          kind: "autopay_announced",
          facts: { draftOn, upToCents, lastFour },
        });
    }
    return batch.at(-1)?.id;
  });
}

/** Draws what is owed today, and never more than was announced. */
export function draftAutopay(office: Office): void {
  const { db, today } = office;
  batchByBatch(db, () => {
    const batch = db
      .select({
        ...getTableColumns(autopayDates),
        email: customers.email,
        lastFour: mandates.lastFour,
        isLive: sql<number>`${autopayDates.billId} not in (select bill_id from ${cancellations})`,
      })
      .from(autopayDates)
      // A cross join makes SQLite start from the drafts that are due, and not from every mandate.
      .crossJoin(mandates)
      .innerJoin(accounts, eq(accounts.id, autopayDates.accountId))
      .innerJoin(customers, eq(customers.id, accounts.customerId))
      .where(
        and(
          sql`not ${autopayDates.isDone}`,
          lte(autopayDates.draftOn, today),
          eq(mandates.id, autopayDates.mandateId),
          isAutopay(office),
        ),
      )
      .orderBy(autopayDates.draftOn)
      .limit(BATCH_SIZE)
      .all();
    for (const {
      billId,
      accountId: id,
      mandateId,
      email,
      lastFour,
      upToCents,
      dueDate,
      isLive,
    } of batch) {
      const cents = isLive ? Math.min(upToCents, owedBy(office, id, today)) : 0;
      if (cents > 0)
        postDraft(
          office,
          { id, email },
          { id: mandateId, lastFour },
          { cents, date: today, countsOn: dueDate, key: ledgerKey.autopay(billId) },
        );
      else recordEvent(office, { accountId: id }, { kind: "autopay_skipped" });
    }
    db.update(autopayDates)
      .set({ isDone: true })
      .where(
        inArray(
          autopayDates.billId,
          batch.map(({ billId }) => billId),
        ),
      )
      .run();
    return batch.at(-1)?.billId;
  });
}
