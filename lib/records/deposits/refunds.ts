import { and, eq, inArray, sql } from "drizzle-orm";
import { accounts, applications } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { HELD_IN } from "@/lib/records/ledger/books";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { post } from "@/lib/records/ledger/post";
import { bringInHeld, stillHeld, type HeldFunds } from "./held";
import { creditInterest } from "./interest";

type Why = "closed" | "not_connected" | "on_time" | "early";

/** Gives a deposit or membership back as a credit, which first settles whatever is owed. */
export function returnHeld(office: Office, account: Account, held: HeldFunds, why: Why): void {
  const { kind, charge } = held;
  const entry = {
    accountId: account.id,
    date: office.today,
    forId: charge.id,
    key: ledgerKey.heldFundsReturned(charge.id),
  };
  post(office, { ...entry, kind: `${kind}_return` }, [
    { book: HELD_IN[kind], cents: -charge.cents },
  ]);
  const interest = creditInterest(office, held);
  notify(office, account, {
    kind: `${kind}_returned`,
    facts: {
      why,
      heldCents: charge.cents,
      interestCents: interest.cents,
      interest: interest.missingYears.length > 0 ? "waiting" : "paid",
      bills: office.version.policies.deposit?.refund_after_bills ?? 0,
    },
  });
}

/** An approved buyer is waiting to take over the location, and with it the membership. */
function awaitsBuyer({ db }: Office, { locationId }: Account): boolean {
  const isBuyer = and(
    eq(accounts.locationId, locationId),
    inArray(applications.status, ["approved", "paid"]),
    sql`${applications.request} ->> '$.answers.kind' = 'transfer'`,
  );
  return (
    db
      .select({ id: accounts.id })
      .from(accounts)
      .innerJoin(applications, eq(applications.accountId, accounts.id))
      .where(isBuyer)
      .get() !== undefined
  );
}

export function returnAllHeld(office: Office, account: Account): void {
  for (const held of stillHeld(office, account.id)) {
    if (held.kind === "deposit" || !awaitsBuyer(office, account))
      returnHeld(office, account, held, "closed");
  }
}

/** A utility may give a deposit back at any time. */
export function returnDepositEarly(office: Office, account: Account): void {
  const deposits = stillHeld(office, account.id).filter(({ kind }) => kind === "deposit");
  if (deposits.length === 0) throw new Refusal("No deposit is held for this account.");
  for (const held of deposits) returnHeld(office, account, held, "early");
}

/** A membership goes with the land, so on a transfer the new owner takes it over. */
export function passMembership(office: Office, fromId: number, toId: number): void {
  for (const { kind, charge, paidOn } of stillHeld(office, fromId)) {
    if (kind !== "membership" || !paidOn) continue;
    const { id: forId, cents } = charge;
    const entry = {
      accountId: fromId,
      date: office.today,
      forId,
      key: ledgerKey.heldFundsReturned(forId),
    };
    post(office, { ...entry, kind: "membership_transfer" }, [
      { book: "memberships_held", cents: -cents },
      { book: "opening_balances", cents },
    ]);
    bringInHeld(office, toId, { kind, cents, paidOn: office.today });
  }
}
