// That bills, balances and ledger lines come through unchanged is tested in migrate.test.ts.
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { clockOn } from "@/lib/core/clock";
import {
  acceptUpgrade,
  examineUpgrade,
  upgradeFindings,
} from "@/lib/operations/collections/upgrade-review";
import { allOffices, openOffice } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { noticeOf } from "@/lib/records/standing/service";
import { runDaily } from "@/lib/system/schedule/daily";
import { act, balance, scratchFile } from "@/testing/office";
import { releasedFile } from "@/testing/releases";
import { openDatabase } from "./connection";

const COLLECTIONS = [
  "select id, kind, date, cents from entries",
  "select * from notices",
  "select * from shutoffs",
  "select * from plans",
  "select count(*) from events",
];
const collectionsIn = (client) => COLLECTIONS.map((query) => client.prepare(query).raw().all());

/** The version 4 demo, changed as that release might have, and then opened by this one. */
function upgraded(change) {
  const file = scratchFile(releasedFile("version-4.db.gz"), "gallonage.db");
  const old = new Sqlite(file);
  const changed = change?.(old);
  const before = collectionsIn(old);
  old.close();
  const host = { db: openDatabase(file), clock: clockOn("2026-12-23"), actor: "test" };
  allOffices(host).forEach(examineUpgrade);
  return { host, client: host.db.$client, before, changed };
}

test("the upgrade settles the oldest charges first, and touches no fee, notice, shutoff or plan", () => {
  const { client, before } = upgraded();
  expect(collectionsIn(client)).toEqual(before);

  // With nothing reversed, what is unpaid of a charge is how far it reaches past all the credits.
  const charges = client
    .prepare(
      `select max(0, min(e.cents, sum(e.cents) over (partition by e.account_id order by e.date, e.id) + own.credits)) as implied,
         e.cents - (select total(cents) from allocations a where a.account_id = e.account_id and charge_id = e.id) as stored
       from entries e join (
         select account_id, sum(min(cents, 0)) as credits from entries group by account_id
         having not max(reverses_id is not null or kind = 'opening_deposit')) own using (account_id)
       where e.cents > 0`,
    )
    .all();
  expect(charges.filter(({ implied, stored }) => implied !== stored)).toEqual([]);
  expect(new Set(charges.map(({ stored }) => stored > 0))).toEqual(new Set([true, false]));
});

test("an account that the rules now see differently is listed, and left alone until staff agree", () => {
  // Version 4 could lift a notice and leave its debt with none.
  const { host, client, before, changed } = upgraded((old) =>
    old
      .prepare(
        `update notices set closed_on = '2026-12-22' where id = (select min(id) from notices where closed_on is null)
         returning utility_id, account_id`,
      )
      .get(),
  );
  const office = openOffice(host, changed.utility_id);
  const account = accountById(office, changed.account_id);
  const listed = () => upgradeFindings(office).filter(({ accountId }) => accountId === account.id);
  const owed = balance(office, account);
  expect(collectionsIn(client)).toEqual(before);
  runDaily(office);
  expect(listed()).toMatchObject([{ findings: "It would get a termination notice." }]);
  expect(noticeOf(office, account.id)).toBeUndefined();

  act(office, () => acceptUpgrade(office, account));
  expect(noticeOf(office, account.id)).toBeDefined();
  expect([listed(), balance(office, account), verifyBooks(host)]).toEqual([[], owed, []]);
});
