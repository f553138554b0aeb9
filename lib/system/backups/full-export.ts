// Everything that one utility has, in open formats, so that it can leave.
import Sqlite from "better-sqlite3";
import { getTableName, is } from "drizzle-orm";
import { SQLiteTable } from "drizzle-orm/sqlite-core";
import { Zip, ZipDeflate } from "fflate";
import * as schema from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { allHourlyReads } from "@/lib/output/reports/hourly";
import { unseal } from "@/lib/platform/host/sealing";
import { tariffSource, type Office } from "@/lib/platform/office/office";
import { toCsv, type Cell } from "@/lib/platform/tables/csv";

const ofAccounts = "select id from accounts where utility_id = @id";

/** How a table's rows are tied to a utility, by the first of these columns that it has. */
const OWNERS = {
  utility_id: "@id",
  account_id: ofAccounts,
  bill_id: `select id from bills where account_id in (${ofAccounts})`,
  entry_id: "select id from entries where utility_id = @id",
  location_id: "select id from locations where utility_id = @id",
  meter_id: "select id from meters where utility_id = @id",
  placement_id:
    "select p.id from placements p join locations l on l.id = p.location_id where l.utility_id = @id",
};

const BY_OWN_ID: Record<string, string> = {
  utilities: "@id",
  line_terms: `select terms_id from bill_lines where bill_id in (${OWNERS.bill_id})`,
  users: `select user_id from staff_access where utility_id = @id union select user_id from account_links where account_id in (${ofAccounts})`,
};

/** The installation's own, or a cache. */
const LEFT_OUT = [
  "demo",
  "installation",
  "sessions",
  "one_time_links",
  "rate_limits",
  "jobs",
  "preview_rows",
  "service_faults",
  // Packed, so they are exported as a file of their own.
  "interval_days",
];

/** Secrets. Files too are left out of their tables, and exported as files. */
const HIDDEN = /^(password_hash|totp_step|token|sealed_.*)$/;

const ROWS_AT_A_TIME = 2000;

type ExportedFile = [name: string, pieces: Iterable<string | Buffer>];

function* tableAsCsv(
  client: Sqlite.Database,
  id: number,
  table: string,
  columns: string[],
): Generator<string> {
  const [column, owned] = BY_OWN_ID[table]
    ? ["id", BY_OWN_ID[table]]
    : mustExist(Object.entries(OWNERS).find(([name]) => columns.includes(name)));
  const shown = columns.filter(
    (name) => !HIDDEN.test(name) && !(name === "content" && table !== "tariff_drafts"),
  );
  const values = shown.map((name) =>
    table === "utilities" && name === "settings"
      ? "json_remove(settings, '$.stripe', '$.twilio.sealedToken', '$.bank.sealedOffset', '$.hourly.beacon')"
      : `"${name}"`,
  );
  let rows: Cell[][] = [shown];
  for (const row of client
    .prepare(`select ${values.join()} from ${table} where ${column} in (${owned})`)
    .raw()
    .iterate({ id })) {
    if (rows.push(row as Cell[]) < ROWS_AT_A_TIME) continue;
    yield toCsv(rows);
    rows = [];
  }
  yield toCsv(rows);
}

function* filesOf(
  client: Sqlite.Database,
  office: Office,
  withBankNumbers: boolean,
): Generator<ExportedFile> {
  const { id, tariffId } = office.utility;
  const all = <Row>(query: string) => client.prepare<{ id: number }, Row>(query).iterate({ id });
  yield ["tariff.yaml", [tariffSource(office.db, tariffId)]];
  for (const table of Object.values(schema)
    .filter((value) => is(value, SQLiteTable))
    .map((table) => getTableName(table as SQLiteTable))) {
    const columns = (client.pragma(`table_info(${table})`) as { name: string }[]).map(
      ({ name }) => name,
    );
    if (!LEFT_OUT.includes(table))
      yield [`tables/${table}.csv`, tableAsCsv(client, id, table, columns)];
  }
  if (office.utility.settings.hourly) yield ["hourly-reads.csv", allHourlyReads(office)];
  const files = `select 'documents/' || id || '.' || type as name, content from documents where utility_id = @id union all select 'logo.' || type, content from logos where utility_id = @id`;
  for (const { name, content } of all<{ name: string; content: Buffer }>(files))
    yield [name, [content]];
  if (!withBankNumbers) return;
  const numbers = [
    ...all<{ id: number; sealed: string }>(
      "select id, sealed_number as sealed from mandates where utility_id = @id and type <> 'card'",
    ),
  ];
  yield [
    "bank-numbers.csv",
    [
      toCsv([
        ["mandate_id", "number"],
        ...numbers.map((row) => [row.id, unseal("bank", row.sealed)]),
      ]),
    ],
  ];
}

/** A zip of a CSV for each table, the tariff and the documents, all as they stood at one moment. */
export function* fullExport(office: Office, { withBankNumbers = false } = {}): Generator<Buffer> {
  const client = new Sqlite(office.db.$client.name, { readonly: true });
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  try {
    client.exec("begin");
    for (const [name, pieces] of filesOf(client, office, withBankNumbers)) {
      const file = new ZipDeflate(name, { level: 1 });
      zip.add(file);
      for (const piece of pieces) {
        file.push(Buffer.from(piece));
        yield Buffer.concat(ready.splice(0));
      }
      file.push(new Uint8Array(), true);
    }
    zip.end();
    yield Buffer.concat(ready);
  } finally {
    client.close();
  }
}
