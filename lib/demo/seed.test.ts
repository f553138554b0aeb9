import { expect, test, vi } from "vitest";
import { scratchDatabase } from "@/db/scratch";
import { clockOn } from "@/lib/core/clock";
import { accountFields } from "@/lib/operations/imports/account-fields";
import { accountsImporter } from "@/lib/operations/imports/accounts";
import { guessColumns } from "@/lib/operations/imports/columns";
import { runImport } from "@/lib/operations/imports/run";
import { openTable } from "@/lib/platform/tables/open";
import { accountScopeOf, accountsOf } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { standingOf } from "@/lib/records/standing/standing";
import { scratchFolder } from "@/testing/office";
import { demoUser } from "./personas";
import { samplePath } from "./samples";
import { seedDemo } from "./seed";

// The browser tests seed today's date. DEMO_DATES, with commas between, tries others.
const DATES = (process.env.DEMO_DATES ?? "2027-03-31").split(",");

test.each(DATES)("seeded on %s, the demo has two years of sound books", async (today) => {
  vi.stubEnv("GALLONAGE_DATA", scratchFolder());
  const host = { db: scratchDatabase(), clock: clockOn(today), actor: "test" };
  seedDemo(host);
  expect(verifyBooks(host)).toEqual([]);

  const resident = demoUser(host, "resident");
  const { office, account } = accountScopeOf(host, resident, accountsOf(host, resident)[0].id);
  const standing = standingOf(office, account);
  const bills = billsOf(office, account);
  expect(bills).toHaveLength(24);
  expect(standing).toMatchObject({ cents: bills[0].cents, overdueCents: 0 });

  const table = await openTable(samplePath(office, "old-export"), {
    fields: accountFields(office),
    today,
  });
  const codes = { rate_code: { R1: { class: "residential" }, C1: { class: "commercial" } } };
  const mapping = { ...guessColumns(office, accountsImporter, table), codes };
  let checked;
  for await (const { outcome } of runImport(office, accountsImporter, table, mapping, {
    dryRun: true,
  }))
    checked = outcome;
  expect(checked).toMatchObject({ rows: 12, added: 11, firstRejections: [{ value: "48O20" }] });
});
