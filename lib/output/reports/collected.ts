// Traces what was collected for the state or the city, from the allocations booked in a span.
import { prepared } from "@/db/prepared";
import type { Book, Entry } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { Decimal, toCents, ZERO, type Figure } from "@/lib/core/numbers";
import { monthOf, type IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Filter } from "@/lib/platform/sheets/sheet";
import { accountRanges } from "./account-ranges";

export type Levy = "assessment" | "franchise";

/** What one cent of an entry holds. */
interface Shares {
  levy: Decimal;
  /** Of the charges that the levy is figured on, and of what the state's own rate makes of those. */
  base: Decimal;
  owed: Decimal;
}

const NONE: Shares = { levy: ZERO, base: ZERO, owed: ZERO };

type Traced = Pick<
  Entry,
  "id" | "accountId" | "kind" | "cents" | "billId" | "reversesId" | "forId"
>;

const queries = prepared(({ $client }) => ({
  allocations: $client.prepare<
    { utilityId: number; first: number; last: number; from: IsoDate; to: IsoDate },
    { date: IsoDate; cents: number; creditId: number; chargeId: number }
  >(
    `select a.date, a.cents, a.credit_id as creditId, a.charge_id as chargeId
     from accounts own cross join allocations a on a.account_id = own.id
     where own.utility_id = @utilityId and own.id between @first and @last and a.date between @from and @to`,
  ),
  entry: $client.prepare<[number], Traced>(
    "select id, account_id as accountId, kind, cents, bill_id as billId, reverses_id as reversesId, for_id as forId from entries where id = ?",
  ),
  posting: $client
    .prepare<[number, Book], number>("select cents from postings where entry_id = ? and book = ?")
    .pluck(),
  lines: $client.prepare<[number, Levy], { quantity: Figure; price: Figure; billCents: number }>(
    `select l.quantity, t.price, b.cents as billCents from bills b join bill_lines l on l.bill_id = b.id join line_terms t on t.id = l.terms_id
     where b.id = ? and t.role = ? and t.kind = 'percent'`,
  ),
  writtenOff: $client.prepare<[number, number, number], { chargeId: number; cents: number }>(
    "select charge_id as chargeId, cents from allocations where account_id = ? and credit_id = ? and after_entry_id = ? and cents > 0",
  ),
}));

const sumOf = (parts: Decimal[]) => parts.reduce((sum, part) => sum.plus(part), ZERO);

/** Returns a function that gives an entry and its shares. */
function sharesFinder({ db }: Office, levy: Levy) {
  const query = queries(db);
  const known = new Map<number, { entry: Traced; shares: Shares }>();

  /** A cancellation or a leak credit is made of the same things as its bill, and a write-off as what it wrote off. */
  function baseOf(entry: Traced): Omit<Shares, "levy"> {
    const { id, accountId, kind, billId, cents } = entry;
    const undone = kind === "recovery" ? entry.forId : entry.reversesId;
    if (undone) return find(undone).shares;
    if (kind === "write_off") {
      const parts = query.writtenOff.all(accountId, id, id);
      const mean = (key: "base" | "owed") =>
        sumOf(parts.map((part) => find(part.chargeId).shares[key].times(part.cents))).div(-cents);
      return { base: mean("base"), owed: mean("owed") };
    }
    const lines = query.lines.all(mustExist(billId), levy);
    const bases = lines.map(({ quantity, billCents }) =>
      new Decimal(toCents(quantity)).div(billCents),
    );
    return {
      base: sumOf(bases),
      owed: sumOf(bases.map((base, at) => base.times(mustExist(lines[at]).price).div(100))),
    };
  }

  function find(id: number): { entry: Traced; shares: Shares } {
    return rowFor(known, id, () => {
      const entry = mustExist(query.entry.get(id));
      const booked =
        entry.kind === "payment" ? undefined : query.posting.get(id, `${levy}_payable`);
      return {
        entry,
        shares: booked ? { ...baseOf(entry), levy: new Decimal(-booked).div(entry.cents) } : NONE,
      };
    });
  }
  return find;
}

/**
 * By month, in unrounded cents. A part-paid bill counts in proportion. Each allocation adds its charge's
 * share and takes off its credit's, so a correction or a write-off collects nothing, and once all is
 * settled the total is exactly what the ledger owes.
 */
export async function collectedByMonth(
  office: Office,
  { from = "", to = office.today }: Filter,
  levy: Levy,
) {
  const months = new Map<IsoDate, Shares & { onOpeningBalances: number }>();
  for await (const range of accountRanges(office)) {
    const find = sharesFinder(office, levy);
    for (const { date, cents, creditId, chargeId } of queries(office.db).allocations.all({
      ...range,
      from,
      to,
    })) {
      const [credit, charge] = [find(creditId), find(chargeId)];
      const month = rowFor(months, monthOf(date), () => ({ ...NONE, onOpeningBalances: 0 }));
      if (charge.entry.kind === "opening_balance" && credit.entry.kind === "payment")
        month.onOpeningBalances += cents;
      for (const key of ["levy", "base", "owed"] as const)
        month[key] = month[key].plus(charge.shares[key].minus(credit.shares[key]).times(cents));
    }
  }
  return months;
}
