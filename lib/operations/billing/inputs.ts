// Loads all that billing needs to know about a batch of accounts, in a handful of queries.
import { and, between, eq, gt, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { fastSelect, prepared } from "@/db/prepared";
import {
  accounts,
  type BillFacts,
  bills,
  cancellations,
  meters,
  pastUse,
  placements,
  reads,
  type UsageBasis,
  usageDecisions,
  winterOverrides,
} from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate, Period } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { type Account, accountColumns, selectAccounts } from "@/lib/records/accounts/find";
import { isLive } from "@/lib/records/bills/live";
import type { ReadMeter } from "@/lib/records/meters/measure";
import { placementColumns } from "@/lib/records/meters/placements";
import { hasSeveral } from "@/lib/records/meters/positions";
import { type Interruptions, interruptionsOf } from "./interruptions";
import { addServiceReadings, dropMissedReads, NEAR_DAYS } from "./readings";

/** What a bill says of its meters. It is loaded only for an account that has had several, or none. */
type MeterFacts = Partial<Pick<BillFacts, "meters" | "byMeter" | "unmetered">>;

export interface PastPeriod extends Period, MeterFacts {
  /** Null for use that an earlier system billed. */
  billId: number | null;
  usage: Figure;
  basis: UsageBasis;
  prorated: boolean;
}

export interface BillingInputs {
  account: Account;
  meters: ReadMeter[];
  /** Imported use and live bills, earliest first. */
  history: PastPeriod[];
  usageDecisions: (typeof usageDecisions.$inferSelect)[];
  winterOverrides: (typeof winterOverrides.$inferSelect)[];
  interruptions?: Interruptions;
  /** The days on which the meter read 0 after a higher reading. They are not among its reads. */
  missedReads: IsoDate[];
  /** The canceled bills for days after the last real read that was billed, earliest first. */
  canceled: { id: number; start: IsoDate }[];
}

/** Enough to judge a new meter by, and enough for last winter's average whatever the month. */
const RECENT_MONTHS = 4;
const MONTHS_WITH_WINTER = 24;

const BATCH_SIZE = 500;

const inBatch = and(
  eq(accounts.utilityId, sql.placeholder("utilityId")),
  between(accounts.id, sql.placeholder("first"), sql.placeholder("last")),
);

/** The day of the last real read that was billed. */
const settledOn = sql`coalesce((select b."end" from ${bills} b
  where b.account_id = ${accounts.id} and b.basis = 'read'
    and b.id not in (select bill_id from ${cancellations})
  order by b."end" desc limit 1), ${accounts.openedOn})`;

/** Null asks for everything: all of the history, and reads that were billed long ago. */
const months = sql.placeholder("months");
// Every date sorts after the empty text.
const historyStart = sql`iif(${months} is null, '', date(${settledOn}, -${months} || ' months'))`;
// One of several meters may have been read a few days before the others.
const readsStart = sql`iif(${months} is null, '', date(${settledOn}, ${`-${NEAR_DAYS} days`}))`;

const meterColumns = { accountId: accounts.id, ...placementColumns };
const readColumns = {
  accountId: accounts.id,
  id: placements.id,
  date: reads.date,
  reading: reads.reading,
};

const queries = prepared((db: Db) => ({
  accounts: fastSelect(
    accountColumns,
    selectAccounts(
      db,
      and(
        eq(accounts.utilityId, sql.placeholder("utilityId")),
        gt(accounts.id, sql.placeholder("after")),
      ),
    )
      .orderBy(accounts.id)
      .limit(sql.placeholder("limit"))
      .prepare(),
  ),
  meters: fastSelect(
    meterColumns,
    db
      .select(meterColumns)
      .from(accounts)
      .innerJoin(placements, eq(placements.locationId, accounts.locationId))
      .innerJoin(meters, eq(meters.id, placements.meterId))
      .where(inBatch)
      .orderBy(placements.setOn, placements.id)
      .prepare(),
  ),
  reads: fastSelect(
    readColumns,
    db
      .select(readColumns)
      .from(accounts)
      // Cross joins fix the order: from the batch's accounts to their reads, and never the reverse.
      .crossJoin(placements)
      .crossJoin(reads)
      .where(
        and(
          inBatch,
          eq(placements.locationId, accounts.locationId),
          eq(reads.placementId, placements.id),
          sql`${reads.date} >= ${readsStart}`,
          eq(reads.disregarded, false),
        ),
      )
      .prepare(),
  ),
  // One row of JSON an account is several times quicker to fetch than a row for each month.
  history: db
    .select({
      accountId: accounts.id,
      imported: sql<string>`(select json_group_array(json_array(null, start, "end", usage, 'read', 0))
        from (select * from ${pastUse} where account_id = ${accounts.id} and "end" > ${historyStart} order by "end"))`,
      billed: sql<string>`(select json_group_array(json_array(id, start, "end", usage, basis, prorated))
        from (select id, start, "end", usage, basis, prorated from ${bills}
          where account_id = ${accounts.id} and "end" > ${historyStart} and ${isLive} order by "end", start))`,
      canceled: sql<string>`(select json_group_array(json_object('id', id, 'start', start))
        from (select id, start from ${bills} where account_id = ${accounts.id} and "end" >= ${settledOn} and not ${isLive} order by id))`,
    })
    .from(accounts)
    // With only one table, Drizzle would drop its name from the subqueries' references to it.
    .innerJoin(sql`(select 1)`, sql`true`)
    .where(inBatch)
    .prepare(),
  facts: db
    .select({ id: bills.id, facts: bills.facts })
    .from(bills)
    .where(
      and(
        eq(bills.accountId, sql.placeholder("accountId")),
        gt(bills.end, sql.placeholder("after")),
      ),
    )
    .prepare(),
  usageDecisions: db
    .select({ row: usageDecisions })
    .from(accounts)
    .innerJoin(usageDecisions, eq(usageDecisions.accountId, accounts.id))
    .where(inBatch)
    .prepare(),
  winterOverrides: db
    .select({ row: winterOverrides })
    .from(accounts)
    .innerJoin(winterOverrides, eq(winterOverrides.accountId, accounts.id))
    .where(inBatch)
    .prepare(),
}));

function parsePeriods(json: string): PastPeriod[] {
  const rows = JSON.parse(json) as [number | null, string, string, Figure, UsageBasis, number][];
  return rows.map(([billId, start, end, usage, basis, prorated]) => ({
    billId,
    start,
    end,
    usage,
    basis,
    prorated: prorated === 1,
  }));
}

function hasAlwaysHadOneMeter({ account, meters }: BillingInputs): boolean {
  const [first, last] = [meters[0], meters.at(-1)];
  return !!first && first.setOn <= account.openedOn && !last?.removedOn && !hasSeveral(meters);
}

function addMeterFacts(db: Db, { account, history }: BillingInputs): void {
  for (const { id, facts } of queries(db).facts.all({
    accountId: account.id,
    after: history[0]?.start ?? "",
  })) {
    const { meters, byMeter, unmetered } = facts;
    Object.assign(history.find(({ billId }) => billId === id) ?? {}, {
      meters,
      byMeter,
      unmetered,
    });
  }
}

function load(
  office: Office,
  after: number,
  limit: number,
  months: number | null,
): BillingInputs[] {
  const { db, utility } = office;
  const query = queries(db);
  const batch = query.accounts({ utilityId: utility.id, after, limit });
  const byAccount = new Map<number, BillingInputs>(
    batch.map((account) => [
      account.id,
      {
        account,
        meters: [],
        history: [],
        usageDecisions: [],
        winterOverrides: [],
        missedReads: [],
        canceled: [],
      },
    ]),
  );
  const of = (accountId: number) => mustExist(byAccount.get(accountId));
  const scope = {
    utilityId: utility.id,
    first: after + 1,
    last: batch.at(-1)?.id ?? after,
    months,
  };

  for (const meter of query.meters(scope)) {
    of(meter.accountId).meters.push(Object.assign(meter, { reads: new Map() }));
  }
  for (const { accountId, id, date, reading } of query.reads(scope)) {
    of(accountId)
      .meters.find((meter) => meter.id === id)
      ?.reads.set(date, reading);
  }
  for (const { accountId, imported, billed, canceled } of query.history.all(scope)) {
    of(accountId).history = [...parsePeriods(imported), ...parsePeriods(billed)];
    of(accountId).canceled = JSON.parse(canceled) as BillingInputs["canceled"];
  }
  for (const { row } of query.usageDecisions.all(scope)) of(row.accountId).usageDecisions.push(row);
  for (const { row } of query.winterOverrides.all(scope))
    of(row.accountId).winterOverrides.push(row);
  for (const [id, interruptions] of interruptionsOf(office, scope))
    of(id).interruptions = interruptions;
  for (const inputs of byAccount.values()) {
    const { account, meters, history } = inputs;
    if (!hasAlwaysHadOneMeter(inputs)) addMeterFacts(db, inputs);
    const isBilledOn = (date: IsoDate) =>
      history.some(({ billId, end, basis }) => billId && end === date && basis === "read");
    inputs.missedReads = meters.flatMap((meter) => dropMissedReads(meter, isBilledOn));
    addServiceReadings(account, meters);
  }
  return [...byAccount.values()];
}

/** The next batch of accounts in id order, with recent history and the reads not yet billed. */
export function billingInputsAfter(office: Office, accountId: number): BillingInputs[] {
  const needsWinter = office.utility.tariff.versions.some((version) => version.winter_average);
  return load(office, accountId, BATCH_SIZE, needsWinter ? MONTHS_WITH_WINTER : RECENT_MONTHS);
}

/** Every account, a batch at a time. */
export function* billingInputBatches(office: Office): Generator<BillingInputs[]> {
  let batch = billingInputsAfter(office, 0);
  for (let last = batch.at(-1); last; last = batch.at(-1)) {
    yield batch;
    batch = billingInputsAfter(office, last.account.id);
  }
}

/** One account with all its history and reads. */
export function billingInputsOf(office: Office, accountId: number): BillingInputs {
  const byAccount = load(office, accountId - 1, 1, null);
  return mustExist(byAccount.find(({ account }) => account.id === accountId));
}
