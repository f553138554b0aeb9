// An installation with a database on disk, in a data folder of the test's own.
import { join } from "node:path";
import { vi } from "vitest";
import { openDatabase } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { openOffice } from "@/lib/platform/office/office";
import { addAccount, bill, read, scratchFolder, testOffice } from "./office";

export const moveTo = (folder = scratchFolder()) => vi.stubEnv("GALLONAGE_DATA", folder);

export const reopen = (office) =>
  openOffice({ ...office, db: openDatabase(dataPath("gallonage.db")) }, "wimberley");

/** It has one account, which owes $93.97. */
export function installation(options) {
  moveTo();
  const db = openDatabase(dataPath("gallonage.db"));
  const office = testOffice("wimberley", { db, ...options });
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-03");
  return { office, account, file: join(scratchFolder(), "backup.tar.gz") };
}
