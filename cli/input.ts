import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";

/** A path that can be read twice, as a table must be. A pipe, or `-`, is first saved to a file. */
export async function rereadable(path: string): Promise<string> {
  const isStandardInput = path === "-" || path === "/dev/stdin";
  if (!isStandardInput && !statSync(path, { throwIfNoEntry: false })?.isFIFO()) return path;

  const folder = mkdtempSync(join(tmpdir(), "gallonage-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, "input");
  await pipeline(isStandardInput ? process.stdin : createReadStream(path), createWriteStream(copy));
  return copy;
}
