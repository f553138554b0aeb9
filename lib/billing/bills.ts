import { and, desc, eq, getTableColumns, sql, type SQL } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { billRuns, bills, cancellations } from "@/db/schema";
import type { Account } from "@/lib/accounts/find";
import type { IsoDate } from "@/lib/rates/period";
import { currentVersion } from "@/lib/rates/versions";
import type { CustomerClass } from "@/lib/rates/vocabulary";
import { found } from "@/lib/refusal";
import { dueDate } from "@/lib/rules/due-date";
import { tariffRevision, type Office } from "@/lib/utilities/office";

/** An issued bill. Its `dueDate` allows for a mailing that was later than planned. */
export type Bill = typeof bills.$inferSelect & {
  mailedOn: IsoDate | null;
  cancelledOn: IsoDate | null;
  cancelledBecause: string | null;
};

function selectBills(db: Db, where: SQL | undefined) {
  return db
    .select({
      ...getTableColumns(bills),
      mailedOn: billRuns.mailedOn,
      cancelledOn: cancellations.date,
      cancelledBecause: cancellations.reason,
    })
    .from(bills)
    .innerJoin(billRuns, eq(billRuns.id, bills.runId))
    .leftJoin(cancellations, eq(cancellations.billId, bills.id))
    .where(where);
}

/** The days to pay run from the mailing, so a late one moves the due date that was printed. */
export function trueDueDate(
  db: Db,
  bill: Pick<Bill, "mailedOn" | "issueDate" | "dueDate" | "tariffId">,
  customerClass: string | undefined,
): IsoDate {
  if (!bill.mailedOn || bill.mailedOn <= bill.issueDate) return bill.dueDate;
  const { policies } = currentVersion(tariffRevision(db, bill.tariffId), bill.issueDate);
  return dueDate(policies, bill.mailedOn, customerClass as CustomerClass).date;
}

function withTrueDueDate(db: Db, bill: Bill): Bill {
  return { ...bill, dueDate: trueDueDate(db, bill, bill.facts.attributes.class) };
}

const ofAccount = eq(bills.accountId, sql.placeholder("accountId"));

const queries = prepared((db) => ({
  all: selectBills(db, ofAccount).orderBy(desc(bills.end), desc(bills.id)).prepare(),
  one: selectBills(db, and(ofAccount, eq(bills.id, sql.placeholder("billId")))).prepare(),
}));

/** An account's bills, cancelled ones too, latest period first. */
export function billsOf({ db }: Office, account: Pick<Account, "id">): Bill[] {
  const rows = queries(db).all.all({ accountId: account.id });
  return rows.map((bill) => withTrueDueDate(db, bill));
}

export function billOf({ db }: Office, account: Pick<Account, "id">, billId: number): Bill {
  return withTrueDueDate(db, found(queries(db).one.get({ accountId: account.id, billId })));
}
