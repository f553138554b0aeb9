import { and, between, eq, ne, sql } from "drizzle-orm";
import { accounts, bills } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { PastPeriod } from "@/lib/operations/billing/inputs";
import { attributesOf } from "@/lib/operations/service/edit";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { isLive } from "@/lib/records/bills/live";

/** With fewer, a figure could give a neighbor's use away. */
export const FEWEST_HOMES = 20;

/** Only accounts this near in the file are compared, so that the cost does not grow with the utility. */
const NEAREST = 1000;
const WITHIN_DAYS = 10;

/** Use a day among other lived-in homes with the same meter size, read at about the same time. */
export function similarHomes(office: Office, account: Account, period: PastPeriod) {
  if (account.class !== "residential" || period.basis === "estimated") return undefined;
  const daily = office.db
    .select({
      daily:
        sql<number>`avg(${bills.usage} / (julianday(${bills.end}) - julianday(${bills.start})))`.as(
          "daily",
        ),
    })
    .from(accounts)
    // A cross join makes SQLite start from the accounts, and never scan the bills.
    .crossJoin(bills)
    .where(
      and(
        eq(accounts.utilityId, account.utilityId),
        between(accounts.id, account.id - NEAREST, account.id + NEAREST),
        ne(accounts.customerId, account.customerId),
        eq(accounts.class, "residential"),
        eq(bills.accountId, accounts.id),
        between(bills.end, addDays(period.end, -WITHIN_DAYS), addDays(period.end, WITHIN_DAYS)),
        eq(bills.basis, "read"),
        eq(bills.prorated, false),
        ne(bills.usage, "0"),
        sql`${bills.facts} ->> '$.attributes.meter_size' = ${attributesOf(office, account).meter_size}`,
        isLive,
      ),
    )
    .groupBy(accounts.id)
    .orderBy(sql`daily`)
    .all()
    .map((row) => row.daily);
  if (daily.length < FEWEST_HOMES) return undefined;
  // To two digits, so that no figure is exactly one home's.
  const at = (share: number) =>
    Number(mustExist(daily[Math.floor(daily.length * share)]).toPrecision(2));
  return { homes: daily.length, typical: at(0.5), thrifty: at(0.25) };
}
