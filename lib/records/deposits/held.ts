// Deposits and memberships are the customer's money. What is held is read from the ledger alone.
import { sql, type SQL } from "drizzle-orm";
import { entries, type Entry, type EntryKind } from "@/db/schema";
import type { IsoDate, Period } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { entriesOf } from "@/lib/records/ledger/balances";
import { HELD_IN } from "@/lib/records/ledger/books";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerOf, lineById, paidOn } from "@/lib/records/ledger/ledger";
import { inEffect, post, trueDateOf } from "@/lib/records/ledger/post";

export interface HeldFunds {
  kind: "deposit" | "membership";
  charge: Entry;
  paidOn?: IsoDate;
  returnedOn?: IsoDate;
  /** The days for which interest is owed and has not been credited. */
  earning?: Period;
}

export function heldFor(office: Office, accountId: number): HeldFunds[] {
  const entries = entriesOf(office, accountId);
  const charges = inEffect(entries).filter(({ fee }) => fee && fee.kind in HELD_IN);
  if (charges.length === 0) return [];
  const ledger = ledgerOf(office, accountId);
  return charges.map((charge) => {
    const kind = charge.fee?.kind === "deposit" ? "deposit" : "membership";
    const lastDate = (...kinds: EntryKind[]) => {
      const last = entries.find((entry) => entry.forId === charge.id && kinds.includes(entry.kind));
      return last && trueDateOf(last);
    };
    const returnedOn = lastDate("deposit_return", "membership_return", "membership_transfer");
    const paid = paidOn(ledger, lineById(ledger, charge.id));
    const [start, end] = [lastDate("deposit_interest") ?? paid, returnedOn ?? office.today];
    const earning = kind === "deposit" && start && start < end ? { start, end } : undefined;
    return { kind, charge, paidOn: paid, returnedOn, earning };
  });
}

export const stillHeld = (office: Office, accountId: number) =>
  heldFor(office, accountId).filter(({ returnedOn }) => !returnedOn);

/** A deposit or membership that has not gone back, or a deposit whose interest is still waiting. */
export function accountsWithHeld(
  { db, utility }: Office,
  state: "held" | "awaiting interest",
): number[] {
  const about = (kinds: SQL) =>
    sql`(select max(r.date) from ${entries} r where r.for_id = e.id and r.kind in ${kinds})`;
  const returnedOn = about(sql`('deposit_return', 'membership_return', 'membership_transfer')`);
  const isWanted =
    state === "held"
      ? sql`${returnedOn} is null`
      : sql`fee ->> 'kind' = 'deposit' and ${returnedOn} > coalesce(${about(sql`('deposit_interest')`)}, '')`;
  const query = sql`select distinct account_id from ${entries} e indexed by entries_held
    where utility_id = ${utility.id} and fee ->> 'kind' in ('deposit', 'membership') and ${isWanted}
    and not exists (select 1 from ${entries} r where r.reverses_id = e.id)`;
  return db.values<[number]>(query).flat();
}

export interface EarlierDeposit {
  kind: HeldFunds["kind"];
  cents: number;
  paidOn: IsoDate;
}

/** Takes over money that was paid to an earlier system or by an earlier owner. Nothing is owed for it. */
export function bringInHeld(
  office: Office,
  accountId: number,
  { kind, cents, paidOn: date }: EarlierDeposit,
): void {
  const fee = office.version.fees.find((fee) => fee.kind === kind) ?? {
    id: kind,
    kind,
    term: kind === "deposit" ? "Deposit" : "Membership",
    section: "16 TAC §24.159",
  };
  chargeAccount(office, { accountId, fee, cents, date });
  post(office, { accountId, kind: "opening_deposit", date }, [
    { book: "opening_balances", cents: -cents },
  ]);
}
