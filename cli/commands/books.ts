import { printStatus } from "@/cli/output";
import { Refusal } from "@/lib/core/refusal";
import { routeFile } from "@/lib/output/reports/route-file";
import { layoutNamed } from "@/lib/output/reports/route-layout";
import { sheetNamed, SHEETS } from "@/lib/output/reports/sheets";
import { audited } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { closeMonth, lastDayOf } from "@/lib/records/ledger/months";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { findRoute, routesOf } from "@/lib/records/meters/routes";
import { cliHost, cliOffice } from "../office";
import { fail, print } from "../output";

interface ExportOptions {
  utility: string;
  from?: string;
  to?: string;
  layout?: string;
  route?: string;
}

async function exportRoute({ utility, layout, route }: ExportOptions) {
  const office = cliOffice(utility);
  const routeId = route === undefined ? undefined : findRoute(office, route)?.id;
  if (route !== undefined && !routeId) {
    const names = routesOf(office).map(({ name }) => name);
    throw new Refusal(
      `There is no route "${route}". The routes are: ${names.join(", ") || "none"}.`,
    );
  }
  await print(await routeFile(office, layoutNamed(office, layout), routeId));
}

export async function exportSheet(name: string, options: ExportOptions) {
  if (name === "route") return exportRoute(options);
  const sheet = sheetNamed(name);
  if (!sheet)
    throw new Refusal(`"${name}" is not one of ${Object.keys(SHEETS).join(", ")}, route.`);
  if (options.layout ?? options.route)
    throw new Refusal("--layout and --route are for export route.");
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
