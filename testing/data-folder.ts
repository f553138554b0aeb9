// Keys and files that a test makes go to a folder of its own, never to a real installation's.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "gallonage-"));
process.env.GALLONAGE_DATA = folder;
afterAll(() => rmSync(folder, { recursive: true, force: true }));
