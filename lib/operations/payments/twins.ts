// One payment posts once, by whichever ways it comes. Two true payments may look alike, so a doubt goes to a clerk.
import { and, desc, eq, or, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { entries, type Entry, type EntryKind } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { daysBetween } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { sourceOf } from "@/lib/records/ledger/keys";
import { trueDateOf } from "@/lib/records/ledger/post";
import type { Payment } from "./payment";

type Source = ReturnType<typeof sourceOf>;

/** A posted payment that a new one may be. */
export interface Twin {
  entry: Entry;
  /** Its number, day and amount all agree. */
  isCertain: boolean;
}

/** How long after one way has posted a payment another may bring it: with a number to go by, and without. */
const NUMBERED_DAYS = 20;
const UNNUMBERED_DAYS = 3;

/** `Ck #01041` and `1041` are one check. A web payment's reference is a bank account, and one such as `DROP BOX` a place, which tell nothing. */
const numberOf = (reference: string | null | undefined, source: Source) =>
  source === "web" || !/\d/.test(reference ?? "")
    ? undefined
    : reference?.toUpperCase().replace(/^(CHECK|CHK|CK)?\W*0*(?=\w)/, "") || undefined;

const candidates = prepared((db) => {
  const undoneAs = sql<EntryKind | null>`(select r.kind from entries r where r.reverses_id = entries.id)`;
  const isAlike = or(
    eq(entries.cents, sql.placeholder("cents")),
    sql`coalesce(${entries.trueDate}, ${entries.date}) = ${sql.placeholder("date")}`,
  );
  return db
    .select({ entry: entries, undoneAs })
    .from(entries)
    .where(
      and(
        eq(entries.accountId, sql.placeholder("accountId")),
        eq(entries.kind, "payment"),
        isAlike,
      ),
    )
    .orderBy(desc(entries.id))
    .prepare();
});

function likeness(
  payment: Payment,
  entry: Entry,
  wasReturned: boolean,
): "certain" | "doubtful" | undefined {
  const [source, earlierSource] = [sourceOf(payment), sourceOf(entry)];
  const [number, earlierNumber] = [
    numberOf(payment.reference, source),
    numberOf(entry.reference, earlierSource),
  ];
  const days = Math.abs(daysBetween(trueDateOf(entry), payment.date));
  const isSameAmount = entry.cents === -payment.cents;
  const isNumbered = number !== undefined && earlierNumber !== undefined;
  if (isNumbered && number !== earlierNumber) return undefined;
  if (isNumbered && isSameAmount && days === 0 && !(wasReturned && source === "counter"))
    return "certain";
  // A returned check may be deposited again, and a file or the web knows its own payments by their keys.
  if (wasReturned || (source === earlierSource && source !== "counter")) return undefined;
  if (isNumbered)
    return !isSameAmount || days <= NUMBERED_DAYS || source === "counter" ? "doubtful" : undefined;

  // A bill-pay file does not say whether the bank sent a check or a transfer.
  const isBillPay =
    [source, earlierSource].includes("billpay_file") && ![source, earlierSource].includes("web");
  const mayBeBillPay = (method: PaymentMethod | null) =>
    method === "check" || method === "bank_draft";
  const isSameWay =
    entry.method === payment.method ||
    (isBillPay && mayBeBillPay(entry.method) && mayBeBillPay(payment.method));
  const withinDays = source === earlierSource ? 0 : UNNUMBERED_DAYS;
  return isSameAmount && isSameWay && days <= withinDays ? "doubtful" : undefined;
}

/** `claimed` holds the payments that a file's earlier rows were matched with, since each can be only one of its unnumbered rows. */
export function twinOf({ db }: Office, payment: Payment, claimed?: Set<number>): Twin | undefined {
  const twins = candidates(db)
    .all({ accountId: payment.accountId, cents: -payment.cents, date: payment.date })
    .filter(({ entry, undoneAs }) => entry.key !== payment.key && undoneAs !== "reversal")
    .flatMap(({ entry, undoneAs }) => {
      const like = likeness(payment, entry, undoneAs !== null);
      const isNumbered =
        numberOf(payment.reference, sourceOf(payment)) &&
        numberOf(entry.reference, sourceOf(entry));
      if (!like || (claimed?.has(entry.id) && !isNumbered)) return [];
      return { entry, isCertain: like === "certain" };
    });
  const twin = twins.find(({ isCertain }) => isCertain) ?? twins[0];
  if (twin) claimed?.add(twin.entry.id);
  return twin;
}

const SOURCES: Record<Source, string> = {
  counter: "at the counter",
  payments_file: "from a payments file",
  billpay_file: "from a bill-pay file",
  web: "online",
};

export function describePosted(entry: Entry): string {
  const number = numberOf(entry.reference, sourceOf(entry)) ? `, number ${entry.reference},` : "";
  return `${english.money(-entry.cents)} by ${english.t(`choice.methods.${mustExist(entry.method)}`)}${number} was already posted ${SOURCES[sourceOf(entry)]} for ${english.date(trueDateOf(entry))}.`;
}
