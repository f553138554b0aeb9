import { rmSync } from "node:fs";
import { eq } from "drizzle-orm";
import { erasing } from "@/db/erase";
import { imports } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { uploadPath } from "@/lib/platform/host/uploads";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { closedThrough } from "@/lib/records/ledger/months";
import { rejectionsPath } from "./uploads";

// Until its first bills are mailed, a utility may clear what it imported and start again.

/** Whoever has since moved in at an imported address goes with it, since its meter does. */
const importedAccounts = ({ utility }: Office) =>
  `select id from accounts where location_id in (select location_id from accounts where utility_id = ${utility.id} and not is_new_service)`;

const countOf = ({ db }: Office, query: string) =>
  db.$client.prepare<[], number>(`select count(*) from ${query}`).pluck().get() ?? 0;

export const hasMailedBills = (office: Office) =>
  countOf(
    office,
    `bill_runs r where utility_id = ${office.utility.id} and mailed_on is not null and exists (select 1 from bills where run_id = r.id)`,
  ) > 0;

/** What would go, or nothing if the utility has imported no account or is past practicing. */
export function practiceOf(office: Office) {
  if (hasMailedBills(office)) return undefined;
  const ofAccounts = (table: string, and = "") =>
    countOf(office, `${table} where account_id in (${importedAccounts(office)}) ${and}`);
  const accounts = countOf(office, `(${importedAccounts(office)})`);
  if (accounts === 0) return undefined;
  return {
    accounts,
    bills: ofAccounts("bills"),
    payments: ofAccounts("entries", "and kind = 'payment'"),
    isPaidOnline:
      ofAccounts("checkouts") +
        ofAccounts("mandates", "and id in (select mandate_id from drafts)") >
      0,
    isAppliedFor: ofAccounts("applications") > 0,
  };
}

export function checkMayClear(office: Office) {
  const practice = practiceOf(office);
  const why = !practice
    ? hasMailedBills(office)
      ? "Bills have been mailed"
      : "No account has been imported"
    : closedThrough(office)
      ? "A month has been closed"
      : practice.isPaidOnline
        ? "A card or a bank account has been charged on one of these accounts"
        : practice.isAppliedFor && "An application has been approved at one of these addresses";
  if (why || !practice) throw new Refusal(`${why}, so nothing can be cleared.`);
  return practice;
}

/** The tariff, settings, staff, routes, saved mappings and audit log stay. */
export function* clearImported(office: Office): Generator<Progress> {
  const { db, utility } = office;
  if (!practiceOf(office) && !hasMailedBills(office)) return;
  const uploads = db.select().from(imports).where(eq(imports.utilityId, utility.id)).all();
  erasing(db, (erase) => {
    const { accounts } = checkMayClear(office);
    const [own, gone] = [`utility_id = ${utility.id}`, "(select id from temp.cleared)"];
    db.$client.exec(
      `create temp table cleared (id integer primary key); insert into temp.cleared ${importedAccounts(office)}`,
    );
    // These name an account, a run or a read without a foreign key, and its id will be used again.
    erase(
      "outbox",
      `topic ->> 'accountId' in ${gone} or topic ->> 'eventId' in (select id from events where account_id in ${gone})`,
    );
    erase("one_time_links", `purpose ->> 'accountId' in ${gone}`);
    erase("jobs", `${own} and kind <> 'clear_imports'`);
    erase("account_search", `rowid in ${gone}`);
    erase("accounts", `id in ${gone}`);
    db.$client.exec("drop table temp.cleared");

    erase("locations", `${own} and id not in (select location_id from accounts)`);
    erase("customers", `${own} and id not in (select customer_id from accounts)`);
    erase("meters", `${own} and id not in (select meter_id from placements)`);
    erase("bill_runs", `${own} and id not in (select run_id from bills)`);
    for (const table of ["unmatched_payments", "parallel_bills", "imports"]) erase(table, own);
    const lastRead =
      db.$client.prepare<[], number | null>("select max(rowid) from reads").pluck().get() ?? 0;
    storeValue(
      office,
      "readsWatched",
      Math.min(lastRead, storedValue(office, "readsWatched") ?? 0),
    );
    audited(office, "imports cleared", { accounts }, () => undefined);
  });
  for (const upload of uploads)
    for (const path of [uploadPath(upload.storedAs), rejectionsPath(upload)])
      rmSync(path, { force: true });
  yield { done: 1, total: 1 };
}
