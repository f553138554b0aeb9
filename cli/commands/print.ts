import { mkdtempSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import type { BillFormat } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { recentRuns } from "@/lib/operations/billing/runs";
import { withoutZipCode } from "@/lib/output/print/paper-bills";
import { printRun } from "@/lib/output/print/print-run";
import { audited } from "@/lib/platform/host/host";
import { isDiskFull } from "@/lib/platform/host/storage-faults";
import { english } from "@/lib/platform/i18n/catalogs";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { cliOffice } from "../office";
import { printStatus } from "../output";

const MOST_ADDRESSES_SHOWN = 20;

/** Beside the file, so that a path that cannot be written is found before the work and not after. */
function makePartsFolder(file: string): string {
  if (resolve(file).startsWith(dataPath(DATABASE_FILE)))
    throw new Refusal("That is the database itself. Choose another file.");
  try {
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false || file.endsWith("/"))
      throw new Refusal(`${file} is not a file. Give a name such as bills.pdf.`);
    return mkdtempSync(join(dirname(file), ".gallonage-print-"));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof Refusal || isDiskFull(error)) throw error;
    throw new Refusal(
      `${file} cannot be written (${code}). Check that its folder exists, and who owns it.`,
    );
  }
}

export async function printBills(
  file: string,
  { utility, format }: { utility: string; format: BillFormat },
): Promise<void> {
  const office = cliOffice(utility);
  const [run] = recentRuns(office, 1, "cycle");
  if (!run) throw new Refusal("There is no bill run to print. Issue the bills first.");

  const folder = makePartsFolder(file);
  // The parts show bill codes, so they are not left behind.
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.once("SIGINT", () => process.exit(130)).once("SIGTERM", () => process.exit(143));
  let printed = 0;
  for await (const { done } of printRun(office, run, { file, folder, format })) printed = done;
  audited(office, "print bills", { run: run.id }, () => undefined, true);

  printStatus(`Wrote ${file}. Paper bills of ${english.date(run.issueDate)}: ${printed}.`);
  if (format === "letter" && !portalUrl(office, "/"))
    printStatus(
      "Warning: the bills have no QR code, since the portal's address is not set. Set GALLONAGE_URL, or enter it under Settings → Mail.",
    );
  const { count, first } = withoutZipCode(office, run, MOST_ADDRESSES_SHOWN);
  for (const { number, address } of first)
    printStatus(`Warning: account ${number} is addressed with no ZIP code: ${address}`);
  if (count > first.length) printStatus(`Warning: ${count - first.length} more have no ZIP code.`);
}
