// Data as earlier releases stored it. Version 4 is the demo as commit 98a81e1 seeded it, and its
// exports are what that commit's `export` command printed.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { vi } from "vitest";
import { DATABASE_FILE, openDatabase } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { clockOn } from "@/lib/core/clock";
import { scratchFolder } from "./office";

const SEEDED_ON = "2026-12-23";
/** Invented, like the bank details that it seals. */
const ENCRYPTION_KEY = Buffer.from("the key of the released demo dat").toString("base64");

export const releasedFile = (name) =>
  gunzipSync(readFileSync(join(import.meta.dirname, "releases", name)));

/** The version 4 demo in a data folder of its own, opened on the day that it was seeded. */
export function releasedDemo() {
  vi.stubEnv("GALLONAGE_DATA", scratchFolder());
  writeFileSync(dataPath("secrets", "encryption"), ENCRYPTION_KEY);
  writeFileSync(dataPath(DATABASE_FILE), releasedFile("version-4.db.gz"));
  return { db: openDatabase(dataPath(DATABASE_FILE)), clock: clockOn(SEEDED_ON), actor: "test" };
}
