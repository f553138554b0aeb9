import { printStatus } from "@/cli/output";
import { Refusal } from "@/lib/core/refusal";
import { sheetNamed, SHEETS } from "@/lib/output/reports/sheets";
import { audited } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { closeMonth, lastDayOf } from "@/lib/records/ledger/months";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { cliHost, cliOffice } from "../office";
import { fail, print } from "../output";

export async function exportSheet(
  name: string,
  options: { utility: string; from?: string; to?: string },
) {
  const sheet = sheetNamed(name);
  if (!sheet) throw new Refusal(`"${name}" is not one of ${Object.keys(SHEETS).join(", ")}.`);
  for await (const text of sheetAsCsv(cliOffice(options.utility), sheet, options))
    await print(text);
}

export async function verify(): Promise<void> {
  const faults = verifyBooks(cliHost());
  if (faults.length > 0) fail(faults.join("\n"));
  else await print("The books balance, and every bill equals its lines.\n");
}

export function closeBooks(month: string, options: { utility: string }): void {
  const office = cliOffice(options.utility);
  const isNew = audited(office, "close month", { month }, () => closeMonth(office, month), true);
  printStatus(
    `${english.monthAndYear(lastDayOf(month))} ${isNew ? "is" : "was already"} closed, with every month before it.`,
  );
}
