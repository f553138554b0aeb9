import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { HELD_IN } from "@/lib/records/ledger/books";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { post } from "@/lib/records/ledger/post";
import { datesPaid } from "@/lib/records/ledger/settlement";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { onTimeStreak } from "@/lib/rules/deposits";
import { bringInHeld, heldFor, heldIn, type HeldFunds } from "./held";
import { creditInterest } from "./interest";

type Why = "closed" | "on_time" | "early";

/** Gives a deposit or membership back as a credit, which first settles whatever is owed. */
function returnHeld(office: Office, account: Account, held: HeldFunds, why: Why): void {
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

const stillHeld = (office: Office, accountId: number) =>
  heldFor(office, accountId).filter(({ returnedOn }) => !returnedOn);

export function returnAllHeld(office: Office, account: Account): void {
  for (const held of stillHeld(office, account.id)) returnHeld(office, account, held, "closed");
}

/** A utility may give a deposit back at any time. */
export function returnDepositEarly(office: Office, account: Account): void {
  const deposits = stillHeld(office, account.id).filter(({ kind }) => kind === "deposit");
  if (deposits.length === 0) throw new Refusal("No deposit is held for this account.");
  for (const held of deposits) returnHeld(office, account, held, "early");
}

/** The bills in a row that were paid on time since a deposit was made. */
export function streakSince(
  { today }: Office,
  { bills, entries, dueDateOf }: Standing,
  { charge }: HeldFunds,
): number {
  const paidDates = datesPaid(entries);
  const records = bills
    .filter((bill) => !bill.canceledOn && bill.issueDate >= charge.date)
    .map(({ id, cents, issueDate }) => {
      const entry = mustExist(entries.find(({ kind, billId }) => kind === "bill" && billId === id));
      return {
        dueDate: dueDateOf(entry) ?? today,
        paidOn: cents <= 0 ? issueDate : paidDates.get(entry.id),
      };
    });
  return onTimeStreak(records.reverse(), today);
}

export function returnIfEarned(office: Office, account: Account): void {
  const needed = office.version.policies.deposit?.refund_after_bills;
  if (!needed) return;
  const standing = standingOf(office, account);
  for (const held of heldIn(standing.entries, office.today)) {
    const isHeld = held.kind === "deposit" && held.paidOn && !held.returnedOn;
    if (isHeld && streakSince(office, standing, held) >= needed)
      returnHeld(office, account, held, "on_time");
  }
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
