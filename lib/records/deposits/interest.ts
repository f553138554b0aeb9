import { desc, eq, sql } from "drizzle-orm";
import { depositRates, entries } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { sumCents, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { post } from "@/lib/records/ledger/post";
import { depositInterest } from "@/lib/rules/deposits";
import { accountsWithHeld, heldFor, type HeldFunds } from "./held";

export function interestRates({ db, utility }: Office): Map<number, Figure> {
  const rows = db.select().from(depositRates).where(eq(depositRates.utilityId, utility.id));
  return new Map(
    rows
      .orderBy(desc(depositRates.year))
      .all()
      .map(({ year, percent }) => [year, percent]),
  );
}

export function interestOn({ charge, earning }: HeldFunds, rates: ReadonlyMap<number, Figure>) {
  return earning
    ? depositInterest(charge.cents, earning, rates)
    : { accruals: [], missingYears: [], cents: 0 };
}

/** Credits the interest earned so far. If a year has no rate, none is credited until it has. */
export function creditInterest(office: Office, held: HeldFunds) {
  const interest = interestOn(held, interestRates(office));
  if (interest.accruals.length === 0 || interest.missingYears.length > 0)
    return { ...interest, cents: 0 };
  const { money } = english;
  const { id: forId, accountId, cents: principal } = held.charge;
  const reference = interest.accruals
    .map(
      ({ year, percent, days, ofDays, cents }) =>
        `${year}: ${money(principal)} × ${percent}% × ${days}/${ofDays} = ${money(cents)}`,
    )
    .join("; ");
  post(office, { accountId, kind: "deposit_interest", date: office.today, forId, reference }, [
    { book: "deposit_interest", cents: -interest.cents },
  ]);
  return interest;
}

/** The yearly payment of interest that a customer may ask for (Utilities Code §183.003). */
export function payInterest(office: Office, account: Account): number {
  const results = heldFor(office, account.id).map((held) => creditInterest(office, held));
  const missing = results.flatMap(({ missingYears }) => missingYears.map(String));
  if (missing.length > 0)
    throw new Refusal(
      `Enter the rate for ${english.all([...new Set(missing)])} under Deposits first.`,
    );
  return sumCents(results);
}

/** Sets a year's rate, and credits the interest on returned deposits that was waiting for it. */
export function setInterestRate(office: Office, year: number, percent: Figure): void {
  const rate = { utilityId: office.utility.id, year, percent };
  const target = [depositRates.utilityId, depositRates.year];
  office.db.insert(depositRates).values(rate).onConflictDoUpdate({ target, set: rate }).run();
  for (const accountId of accountsWithHeld(office, "awaiting interest")) {
    for (const held of heldFor(office, accountId))
      if (held.returnedOn) creditInterest(office, held);
  }
}

/** The years without a rate, from the oldest deposit that is still owed interest to this one. */
export function yearsWithoutRate(office: Office): number[] {
  const owed = sql`select min(date) from ${entries} e indexed by entries_held
    where utility_id = ${office.utility.id} and fee ->> 'kind' in ('deposit', 'membership') and fee ->> 'kind' = 'deposit'
    and not exists (select 1 from ${entries} r where r.reverses_id = e.id)
    and not exists (select 1 from ${entries} r join ${entries} i on i.for_id = r.for_id and i.date >= r.date
      where r.for_id = e.id and r.kind = 'deposit_return' and i.kind = 'deposit_interest')`;
  const [start] = office.db.values<[IsoDate | null]>(owed).flat();
  return start
    ? depositInterest(0, { start, end: addDays(office.today, 1) }, interestRates(office))
        .missingYears
    : [];
}
