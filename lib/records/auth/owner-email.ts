// The customer's email, as proof of who the customer is.
import { and, eq, gt } from "drizzle-orm";
import { accounts, events } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { isVerified, plainEmail, type User } from "./users";

/** Time for the customer, who is told at the old address, to object to a change. */
const SETTLING_DAYS = 30;

/** None for a while after a change made online, or a holder of one account could name their own address and claim the rest. */
export function ownerEmailOf({ db, today }: Office, account: Account): string | undefined {
  if (!account.email) return undefined;
  const change = db
    .select({ id: events.id })
    .from(accounts)
    .innerJoin(events, eq(events.accountId, accounts.id))
    .where(
      and(
        eq(accounts.customerId, account.customerId),
        eq(events.kind, "contact_changed"),
        gt(events.date, addDays(today, -SETTLING_DAYS)),
      ),
    )
    .get();
  return change ? undefined : plainEmail(account.email);
}

export const isProvenOwner = (office: Office, account: Account, user: User) =>
  ownerEmailOf(office, account) === user.email && isVerified(office, user);
