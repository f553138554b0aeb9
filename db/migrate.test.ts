// Each file in testing/releases is a database written by an earlier commit, named by its `user_version`.
import Sqlite from "better-sqlite3";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { accountByNumber } from "@/lib/accounts/find";
import { searchAccounts } from "@/lib/accounts/search";
import { holdingOf, roleOf } from "@/lib/auth/access";
import { userByEmail, userWithPassword } from "@/lib/auth/users";
import { clockOn } from "@/lib/clock";
import { verifyBooks } from "@/lib/ledger/verify";
import { openOffice } from "@/lib/utilities/office";
import { balance, bill, billed, mailOf, read, scratchFile } from "@/testing/office";
import { openDatabase } from "./connection";

/** The query that reads each table, by the columns that it has now. */
function queriesOf(client) {
  const tables = client
    .pragma("table_list")
    .filter(
      ({ schema, type, name }) =>
        schema === "main" && type === "table" && !name.startsWith("sqlite_"),
    );
  return tables.map(
    ({ name }) =>
      `select ${client.pragma(`table_info(${name})`).map((column) => `"${column.name}"`)} from ${name} order by 1`,
  );
}
const rowsOf = (client, queries) => queries.map((query) => client.prepare(query).all());

test.each(readdirSync("testing/releases"))("%s opens whole, after a backup", async (name) => {
  const file = scratchFile(
    gunzipSync(readFileSync(join("testing/releases", name))),
    "gallonage.db",
  );
  const old = new Sqlite(file);
  const [queries, version] = [queriesOf(old), old.pragma("user_version", { simple: true })];
  const rows = rowsOf(old, queries);
  old.close();

  const office = openOffice(
    { db: openDatabase(file), clock: clockOn("2026-03-03"), actor: "test" },
    "wimberley",
  );
  expect(rowsOf(office.db.$client, queries)).toEqual(rows);
  expect(
    rowsOf(new Sqlite(join(dirname(file), "backups", `before-migration-${version}.db`)), queries),
  ).toEqual(rows);
  expect(verifyBooks(office)).toEqual([]);

  const ada = accountByNumber(office, "1001");
  expect([billed(office, ada), balance(office, ada)]).toEqual([[[12_500, "93.97"]], "0.00"]);
  expect(
    holdingOf(
      office,
      await userWithPassword(office, "ada@example.com", "three plain words"),
      ada.id,
    ).access,
  ).toBe("holder");
  expect(roleOf(office, userByEmail(office, "clerk@example.com"))).toBe("administrator");
  expect(searchAccounts(office, { search: "munoz" }).total).toBe(1);
  expect(mailOf(office)[0].text).toContain("Amount due: $93.97");
  read(office, ada, { "2026-03-01": 20_000 });
  expect(bill(office, "2026-03-03")[0].drafts[0].facts.outages).toMatchObject([{ hours: 36 }]);
});

test("a database from a newer release is refused, and left as it is", () => {
  const file = scratchFile("", "gallonage.db");
  openDatabase(file).$client.pragma("user_version = 999");
  expect(() => openDatabase(file)).toThrow("written by a newer Gallonage");
  expect(new Sqlite(file).pragma("user_version", { simple: true })).toBe(999);
});
