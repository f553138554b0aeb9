import { open, rm } from "node:fs/promises";
import { dataPath } from "@/db/paths";
import type { Office } from "@/lib/platform/office/office";
import type { Paper, PaperArgs } from "./errands";
import { runErrand } from "./pool";

/** Has a PDF made in another process, and opens it. It leaves no file behind. */
export async function makePaper<Name extends Paper>(
  office: Office,
  name: Name,
  args: PaperArgs<Name>,
): Promise<AsyncIterable<Buffer>> {
  const path = dataPath("print", `${crypto.randomUUID()}.tmp`);
  try {
    await runErrand(office, "writePaper", path, name, args);
    // An open file can still be read once its name is gone.
    return (await open(path)).createReadStream();
  } finally {
    await rm(path, { force: true });
  }
}
