import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Sealing a bank account makes a key, which must not land in a real installation's folder. */
export function openScratchData(): void {
  const folder = mkdtempSync(join(tmpdir(), "gallonage-scenario-"));
  process.env.GALLONAGE_DATA = folder;
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
}
