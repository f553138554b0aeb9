// Each database in testing/releases was written by an earlier commit, and is named by its `user_version`.
import Sqlite from "better-sqlite3";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { clockOn } from "@/lib/core/clock";
import { bankFileById, bankFilesOf, contentOf } from "@/lib/operations/payments/bank/files";
import { readNacha } from "@/lib/operations/payments/bank/nacha-read";
import { SHEETS } from "@/lib/output/reports/sheets";
import { documentById, documentsOf } from "@/lib/platform/documents/documents";
import { openOffice } from "@/lib/platform/office/office";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { accountByNumber } from "@/lib/records/accounts/find";
import { searchAccounts } from "@/lib/records/accounts/search";
import { accountScopeOf, roleOf } from "@/lib/records/auth/access";
import { userByEmail, userWithPassword } from "@/lib/records/auth/users";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { workQueue } from "@/lib/system/schedule/work";
import { balance, bill, billed, mailOf, read, scratchFile, textOfPdf } from "@/testing/office";
import { releasedDemo, releasedFile } from "@/testing/releases";
import { openDatabase } from "./connection";
import { jobs } from "./schema";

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

const DATABASES = readdirSync("testing/releases").filter((name) => name.endsWith(".db.gz"));

test.each(DATABASES)("%s opens whole, after a backup", (name) => {
  const file = scratchFile(releasedFile(name), "gallonage.db");
  const old = new Sqlite(file);
  const [queries, version] = [queriesOf(old), old.pragma("user_version", { simple: true })];
  const rows = rowsOf(old, queries);
  old.close();

  const db = openDatabase(file);
  expect(rowsOf(db.$client, queries)).toEqual(rows);
  if (version < db.$client.pragma("user_version", { simple: true })) {
    expect(
      rowsOf(new Sqlite(join(dirname(file), "backups", `before-migration-${version}.db`)), queries),
    ).toEqual(rows);
  }
  expect(verifyBooks({ db })).toEqual([]);
});

test("version 4 exports every bill, balance and ledger line as its own release did", async () => {
  const host = releasedDemo();
  const exported = JSON.parse(releasedFile("version-4.exports.json.gz").toString());
  expect(Object.keys(exported)).toHaveLength(5);
  for (const [slug, tables] of Object.entries(exported)) {
    for (const name of ["bills", "balances", "ledger"]) {
      let csv = "";
      for await (const piece of sheetAsCsv(openOffice(host, slug), SHEETS[name], {})) csv += piece;
      expect(csv.split("\n"), `${name} of ${slug}`).toEqual(tables[name].split("\n"));
    }
  }
});

test("version 4 keeps its documents, its sealed bank files and its queued job", async () => {
  const office = openOffice(releasedDemo(), "wimberley");
  const texts = [];
  for (const { id, kind } of documentsOf(office)) {
    if (kind === "agreement") texts.push(await textOfPdf(documentById(office, id).content));
  }
  expect(texts[0]).toContain("Wimberley");

  const file = bankFileById(office, bankFilesOf(office)[0].id);
  expect(readNacha(contentOf(file))).toHaveLength(file.drafts);

  await workQueue(office);
  expect(office.db.select().from(jobs).all()).toMatchObject([{ kind: "preview", status: "done" }]);
});

test("version 2 keeps its people and its mail, and goes on billing", async () => {
  const file = scratchFile(releasedFile("version-2.db.gz"), "gallonage.db");
  const office = openOffice(
    { db: openDatabase(file), clock: clockOn("2026-03-03"), actor: "test" },
    "wimberley",
  );

  const ada = accountByNumber(office, "1001");
  expect([billed(office, ada), balance(office, ada)]).toEqual([[[12_500, "93.97"]], "0.00"]);
  expect(
    accountScopeOf(
      office,
      await userWithPassword(office, "ada@example.com", "three plain words"),
      ada.id,
    ).access,
  ).toBe("holder");
  expect(roleOf(office, userByEmail(office, "clerk@example.com"))).toBe("administrator");
  expect(searchAccounts(office, { search: "munoz" }).total).toBe(1);
  expect(mailOf(office)[0].text).toContain("Amount due: $93.97");
  read(office, ada, { "2026-03-01": 20_000 });
  expect(bill(office, "2026-03-03")[0].proposed[0].facts.outages).toMatchObject([{ hours: 36 }]);
});

test("a database from a newer release is refused, and left as it is", () => {
  const file = scratchFile("", "gallonage.db");
  openDatabase(file).$client.pragma("user_version = 999");
  expect(() => openDatabase(file)).toThrow("written by a newer Gallonage");
  expect(new Sqlite(file).pragma("user_version", { simple: true })).toBe(999);
});
