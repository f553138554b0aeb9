// How what customers owe moved in a span. Every entry is in exactly one column, so both reports tie to the ledger.
import { and, between, eq, inArray, lt, sql } from "drizzle-orm";
import { accounts, entries, type EntryKind } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { within } from "./registers";

type Movement = "billed" | "paid" | "adjusted";

/** A reversal is an adjustment, unless it undoes money that came in or went out. */
const MOVEMENTS: Record<EntryKind, Movement> = {
  bill: "billed",
  cancellation: "billed",
  fee: "billed",
  late_fee: "billed",
  late_interest: "billed",
  payment: "paid",
  returned_payment: "paid",
  refund: "paid",
  chargeback: "paid",
  opening_balance: "adjusted",
  adjustment: "adjusted",
  leak_adjustment: "adjusted",
  reversal: "adjusted",
  write_off: "adjusted",
  recovery: "adjusted",
  penalty_credit: "adjusted",
  opening_deposit: "adjusted",
  deposit_return: "adjusted",
  deposit_interest: "adjusted",
  membership_return: "adjusted",
  membership_transfer: "adjusted",
};

const movementOf = (kind: EntryKind, undone: EntryKind | null): Movement =>
  undone && MOVEMENTS[undone] === "paid" ? "paid" : MOVEMENTS[kind];

const undoneKind = sql<EntryKind | null>`(select undone.kind from entries undone where undone.id = entries.reverses_id)`;

export const rollForward = defineSheet({
  title: "Receivables roll-forward",
  load({ db, utility, today }: Office, { from = "", to = today, ...filter }: Filter) {
    const inOffice = eq(entries.utilityId, utility.id);
    const total = sql<number>`coalesce(sum(${entries.cents}), 0)`;
    const opening = mustExist(
      db
        .select({ total })
        .from(entries)
        .where(and(inOffice, lt(entries.date, from)))
        .get(),
    ).total;
    const month = sql<IsoDate>`substr(${entries.date}, 1, 8) || '01'`;
    const sums = db
      .select({ month, kind: entries.kind, undone: undoneKind, cents: total })
      .from(entries)
      .where(and(inOffice, between(entries.date, from, to)))
      .groupBy(month, entries.kind, undoneKind)
      .orderBy(month)
      .all();

    const columnsOf = (own: typeof sums, opening: number) => {
      const moved = (movement: Movement) =>
        sumCents(own.filter(({ kind, undone }) => movementOf(kind, undone) === movement));
      return {
        opening,
        billed: moved("billed"),
        paid: 0 - moved("paid"),
        adjusted: moved("adjusted"),
        closing: opening + sumCents(own),
      };
    };
    const rows = [...new Set(sums.map(({ month }) => month))].map((first) => ({
      month: english.monthAndYear(first),
      ...columnsOf(
        sums.filter(({ month }) => month === first),
        opening + sumCents(sums.filter(({ month }) => month < first)),
      ),
    }));
    return { ...pageOfRows(rows, filter), sums: columnsOf(sums, opening) };
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "opening", heading: "Opening", kind: "money" },
    { key: "billed", heading: "Billed", kind: "money" },
    { key: "paid", heading: "Paid", kind: "money" },
    { key: "adjusted", heading: "Adjustments", kind: "money" },
    { key: "closing", heading: "Closing", kind: "money" },
  ],
});

const nameOf = (kind: EntryKind) =>
  kind === "payment" || kind === "refund" ? sentenceCase(kind) : english.t(`entry.${kind}`);

const ADJUSTING = (Object.keys(MOVEMENTS) as EntryKind[]).filter(
  (kind) => MOVEMENTS[kind] === "adjusted",
);

export const adjustmentsSheet = defineSheet({
  title: "Adjustments",
  load({ db, utility, today }: Office, filter: Filter) {
    const rows = db
      .select({ entry: entries, undone: undoneKind, number: accounts.number })
      .from(entries)
      .innerJoin(accounts, eq(accounts.id, entries.accountId))
      .where(
        and(
          eq(entries.utilityId, utility.id),
          within({ to: today, ...filter }, entries.date),
          inArray(entries.kind, ADJUSTING),
        ),
      )
      .orderBy(entries.date, entries.id)
      .all()
      .filter(({ entry, undone }) => movementOf(entry.kind, undone) === "adjusted")
      .map(
        ({ entry: { id, accountId, date, kind, reason, reference, cents }, undone, number }) => ({
          id,
          accountId,
          number,
          date,
          cents,
          kind:
            kind === "reversal" && undone
              ? `Reversed: ${nameOf(undone).toLowerCase()}`
              : nameOf(kind),
          reason: reason ?? reference,
        }),
      );
    return pageOfRows(rows, filter, ["cents"]);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "date", heading: "Booked", kind: "date" },
    { key: "kind", heading: "Kind" },
    { key: "reason", heading: "Reason" },
    { key: "id", heading: "Entry" },
    { key: "cents", heading: "Amount", kind: "money" },
  ],
});
