// Pricing every account is too slow for a request, so a job does it and pages read its rows.
import { and, asc, between, desc, eq, gt, isNotNull, max, ne, sql, type SQL } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { exactSum } from "@/db/exact-sum";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { unindexed } from "@/db/planner-hints";
import { inserter } from "@/db/prepared";
import { accounts, audit, customers, locations, previewRows } from "@/db/schema";
import { localDate } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, sumFigures } from "@/lib/core/numbers";
import type { Listing } from "@/lib/core/paging";
import { enqueue, type Job, latestJob, type Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { type Heading, HEADINGS, linesByHeading } from "@/lib/rates/subtotals";
import { countAccounts } from "@/lib/records/accounts/find";
import { type AccountBills, proposeBills } from "./bill-run";
import { isHeld } from "./ready";

const insertRow = inserter(previewRows);

function centsByService({ proposed }: AccountBills) {
  const subtotals = linesByHeading(proposed.flatMap(({ priced }) => priced.lines));
  return Object.fromEntries(subtotals.map(({ heading, cents }) => [heading, cents]));
}

const hasSeveralServices = ({ utility }: Office) =>
  new Set(
    utility.tariff.versions.flatMap(({ charges }) =>
      charges.flatMap(({ service }) => service ?? []),
    ),
  ).size > 1;

function rowFor(ready: AccountBills, isByService: boolean) {
  const { account, proposed, exception } = ready;
  return {
    accountId: account.id,
    utilityId: account.utilityId,
    bills: proposed.length,
    usage: sumFigures(proposed.map((proposal) => proposal.usage)).toFixed(),
    cents: sumCents(proposed.map((proposal) => proposal.priced)),
    byService: isByService ? centsByService(ready) : null,
    held: isHeld(ready),
    exception: exception?.kind,
    message: exception?.message,
    exceptionDate: exception?.date,
    exceptionUsage: exception?.usage,
  };
}

export function* rebuildPreview(office: Office): Generator<Progress> {
  const { db, utility } = office;
  const progress = { done: 0, total: countAccounts(office) };
  for (const batch of proposeBills(office, office.today)) {
    const [first = 0, last = 0] = [batch[0]?.account.id, batch.at(-1)?.account.id];
    transaction(db, () => {
      db.delete(previewRows)
        .where(
          and(
            between(previewRows.accountId, first, last),
            eq(unindexed(previewRows.utilityId), utility.id),
          ),
        )
        .run();
      const isByService = hasSeveralServices(office);
      for (const ready of batch) insertRow(db, rowFor(ready, isByService));
    });
    progress.done += batch.length;
    yield progress;
  }
}

/** The job that makes the preview true of today and of every change so far, queued if need be. */
export function previewJob(office: Office): Job {
  const { db, utility, today } = office;
  const changes = db.select({ id: max(audit.id) }).from(audit);
  const lastChange =
    changes.where(and(eq(audit.utilityId, utility.id), eq(audit.isRoutine, false))).get()?.id ?? 0;
  const job = latestJob(office, "preview", lastChange);
  const isToday = job && localDate(job.createdAt, utility.tariff.time_zone) === today;
  return isToday ? job : enqueue(office, "preview", lastChange);
}

export function previewTotals({ db, utility }: Office) {
  const countOf = (condition: SQL) => sql<number>`count(*) filter (where ${condition})`;
  const totals = db
    .select({
      bills: sql<number>`coalesce(sum(${previewRows.bills}), 0)`,
      usage: exactSum(previewRows.usage),
      cents: sql<number>`coalesce(sum(${previewRows.cents}), 0)`,
      held: countOf(eq(previewRows.held, true)),
      missing: countOf(eq(previewRows.exception, "missing")),
      flagged: countOf(sql`not ${previewRows.held} and ${previewRows.exception} is not null`),
    })
    .from(previewRows);
  return mustExist(totals.where(eq(previewRows.utilityId, utility.id)).get());
}

/** What the ready bills come to for each service. There are none where the tariff has only one. */
export function previewByService({
  db,
  utility,
}: Office): { heading: Heading; accounts: number; cents: number }[] {
  const rows = db.all<{ heading: Heading; accounts: number; cents: number }>(
    sql`select key as heading, count(*) as accounts, sum(value) as cents
      from ${previewRows}, json_each(by_service) where utility_id = ${utility.id} group by key`,
  );
  return rows.sort((a, b) => HEADINGS.indexOf(a.heading) - HEADINGS.indexOf(b.heading));
}

const isRead = ne(previewRows.exception, "missing");

const LISTS = {
  ready: gt(previewRows.bills, 0),
  exceptions: isNotNull(previewRows.exception),
  unread: eq(previewRows.exception, "missing"),
};

/** Each leaves out the meters that are only unread, which the whole export of exceptions has always listed. */
const VIEWS = {
  read: isRead,
  held: and(isRead, eq(previewRows.held, true)),
  billed: eq(previewRows.held, false),
};

export function listPreview({ db, utility }: Office, list: keyof typeof LISTS, listing: Listing) {
  const columns = {
    id: accounts.id,
    number: accounts.number,
    name: customers.name,
    address: locations.address,
    bills: previewRows.bills,
    usage: previewRows.usage,
    cents: previewRows.cents,
    held: previewRows.held,
    exception: previewRows.exception,
    message: previewRows.message,
    exceptionDate: previewRows.exceptionDate,
    exceptionUsage: previewRows.exceptionUsage,
  };
  const search = matching(listing.search, [
    columns.number,
    columns.name,
    columns.address,
    columns.message,
  ]);
  const rows = db
    .select(columns)
    .from(previewRows)
    .innerJoin(accounts, eq(accounts.id, previewRows.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(
      and(eq(previewRows.utilityId, utility.id), LISTS[list], conditionOf(listing, VIEWS), search),
    )
    .$dynamic();
  const sortable = { ...columns, usage: sql`cast(${previewRows.usage} as real)` };
  // Missing reads come last among the held: there may be thousands, and they need no decision.
  const gravestFirst = [desc(previewRows.held), sql`${previewRows.exception} = 'missing'`];
  const usual = [...(list === "ready" ? [] : gravestFirst), asc(accounts.number)];
  return pageOf(db, rows, listing, orderOf(listing, sortable, usual));
}
