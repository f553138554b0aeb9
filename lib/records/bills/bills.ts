import { and, desc, eq, getTableColumns, sql, type SQL } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { billRuns, bills, cancellations } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import { tariffOf, type Office } from "@/lib/platform/office/office";
import { currentVersion } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { dueDate } from "@/lib/rules/due-date";
import { workingDayOnOrAfter } from "@/lib/rules/working-days";

/** An issued bill. Its `dueDate` allows for a mailing that was later than planned. */
export type Bill = typeof bills.$inferSelect & {
  mailedOn: IsoDate | null;
  canceledOn: IsoDate | null;
  canceledBecause: string | null;
};

function selectBills(db: Db, where: SQL | undefined) {
  return db
    .select({
      ...getTableColumns(bills),
      mailedOn: billRuns.mailedOn,
      canceledOn: cancellations.date,
      canceledBecause: cancellations.reason,
    })
    .from(bills)
    .innerJoin(billRuns, eq(billRuns.id, bills.runId))
    .leftJoin(cancellations, eq(cancellations.billId, bills.id))
    .where(where);
}

/** The printed due date moves if the mailing was late, or if that day has since been made a holiday. */
export function trueDueDate(
  office: Office,
  bill: Pick<Bill, "mailedOn" | "issueDate" | "dueDate" | "tariffId">,
  customerClass: string | undefined,
): IsoDate {
  const { holidays } = office.utility.settings;
  if (!bill.mailedOn || bill.mailedOn <= bill.issueDate) {
    return holidays.added[bill.dueDate]
      ? workingDayOnOrAfter(holidays, bill.dueDate)
      : bill.dueDate;
  }
  const { policies } = currentVersion(tariffOf(office, bill.tariffId), bill.issueDate);
  return later(bill.dueDate, dueDate(policies, holidays, bill.mailedOn, customerClass ?? "").date);
}

function withTrueDueDate(office: Office, bill: Bill): Bill {
  return { ...bill, dueDate: trueDueDate(office, bill, bill.facts.attributes.class) };
}

const ofAccount = eq(bills.accountId, sql.placeholder("accountId"));
const queries = prepared((db) => ({
  all: selectBills(db, ofAccount).orderBy(desc(bills.end), desc(bills.id)).prepare(),
  one: selectBills(db, and(ofAccount, eq(bills.id, sql.placeholder("billId")))).prepare(),
}));

/** An account's bills, canceled ones too, latest period first. */
export function billsOf(office: Office, account: Pick<Account, "id">): Bill[] {
  const rows = queries(office.db).all.all({ accountId: account.id });
  return rows.map((bill) => withTrueDueDate(office, bill));
}

export function billOf(office: Office, account: Pick<Account, "id">, billId: number): Bill {
  return withTrueDueDate(
    office,
    orNotFound(queries(office.db).one.get({ accountId: account.id, billId })),
  );
}

/** The latest live bill that closed on real reads. */
export const lastReadBill = (office: Office, account: Pick<Account, "id">) =>
  billsOf(office, account).find(({ basis, canceledOn }) => basis === "read" && !canceledOn);
