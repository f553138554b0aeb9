import { setImmediate as breathe } from "node:timers/promises";
import { and, eq, isNotNull, sql } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { hasDaysToBill } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import { entryName } from "@/lib/platform/i18n/fees";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { accountById, selectAccounts } from "@/lib/records/accounts/find";
import { accountsWithHeld, heldFor } from "@/lib/records/deposits/held";
import { interestOn, interestRates } from "@/lib/records/deposits/interest";
import { balanceColumn } from "@/lib/records/ledger/balances";
import { standingOf } from "@/lib/records/standing/standing";

export const depositsSheet = defineSheet({
  title: "Deposits and memberships held",
  async load(office: Office, filter: Filter) {
    const rates = interestRates(office);
    const rows = [];
    for (const [index, accountId] of accountsWithHeld(office, "held").entries()) {
      const { number, name, address } = accountById(office, accountId);
      for (const held of heldFor(office, accountId).filter(({ returnedOn }) => !returnedOn)) {
        const { cents, missingYears } = interestOn(held, rates);
        const interest = missingYears.length > 0 ? null : cents;
        const { charge, paidOn } = held;
        rows.push({
          accountId,
          number,
          name,
          address,
          kind: entryName(english, charge),
          paidOn,
          cents: charge.cents,
          interest,
        });
      }
      if (index % 200 === 0) await breathe();
    }
    return pageOfRows(rows, filter, ["cents", "interest"]);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Address" },
    { key: "kind", heading: "Kind" },
    { key: "paidOn", heading: "Paid", kind: "date" },
    { key: "cents", heading: "Held", kind: "money" },
    { key: "interest", heading: "Interest owed", kind: "money" },
  ],
});

/** Closed accounts that have had their last bill and are owed their own money back. */
export function refundsOwed(office: Office) {
  const balance = balanceColumn(accounts.id);
  return selectAccounts(
    office.db,
    and(
      eq(accounts.utilityId, office.utility.id),
      isNotNull(accounts.closedOn),
      sql`${balance} < 0`,
    ),
  )
    .all()
    .filter((account) => account.isPending || !hasDaysToBill(office, account))
    .map((account) => ({ account, cents: standingOf(office, account).refundableCents }))
    .filter(({ cents }) => cents > 0);
}
