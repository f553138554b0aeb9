import { balancesSheet, billingRegister, ledgerSheet } from "./registers";
import type { Sheet } from "./sheet";
import { accountsSheet, applicationsSheet, exceptionsSheet, readySheet } from "./work-lists";

/** Every staff table, by the name under which it is exported. */
export const SHEETS = {
  accounts: accountsSheet,
  applications: applicationsSheet,
  ready: readySheet,
  exceptions: exceptionsSheet,
  bills: billingRegister,
  balances: balancesSheet,
  ledger: ledgerSheet,
};

export type SheetName = keyof typeof SHEETS;

/** A sheet whose name is known only at run time, and so whose rows are not. */
export function sheetNamed(name: string): Sheet | undefined {
  return Object.entries(SHEETS).find(([known]) => known === name)?.[1] as Sheet | undefined;
}

export function nameOfSheet(sheet: object): string {
  return Object.entries(SHEETS).find(([, known]) => known === sheet)?.[0] ?? "";
}
