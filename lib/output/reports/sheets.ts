import { bankRepliesSheet } from "@/lib/operations/payments/bank/replies";
import type { Sheet } from "@/lib/platform/sheets/sheet";
import { notReachedSheet, outageLog, overCap } from "./advisories";
import { agedBalances } from "./aged-balances";
import { auditLog } from "./audit-log";
import { noticesSheet, receiptsSheet, upgradeSheet } from "./collections";
import { depositsSheet } from "./deposits";
import { concernsSheet, leaksSheet } from "./hourly";
import { quickBooksJournal } from "./journal";
import { donations, salesTax } from "./owed-to-others";
import { complaintRegister, queueSheet } from "./queue";
import { adjustmentsSheet, rollForward } from "./receivables";
import { balancesSheet, billingRegister, billsSheet, ledgerSheet } from "./registers";
import { franchiseFees, regulatoryAssessment } from "./remittances";
import { revenueByTier } from "./revenue";
import { balancesByService } from "./unpaid-parts";
import { waterLoss } from "./water-loss";
import { winterAverages } from "./winter-averages";
import {
  accountsSheet,
  applicationsSheet,
  differencesSheet,
  exceptionsSheet,
  outboxSheet,
  readySheet,
  unreadSheet,
  workOrdersSheet,
} from "./work-lists";

/** Every staff table, by the name under which it is exported. */
export const SHEETS = {
  accounts: accountsSheet,
  applications: applicationsSheet,
  requests: queueSheet,
  complaints: complaintRegister,
  deposits: depositsSheet,
  receipts: receiptsSheet,
  notices: noticesSheet,
  returns: bankRepliesSheet,
  ready: readySheet,
  exceptions: exceptionsSheet,
  unread: unreadSheet,
  "work-orders": workOrdersSheet,
  outbox: outboxSheet,
  parallel: differencesSheet,
  bills: billsSheet,
  balances: balancesSheet,
  ledger: ledgerSheet,
  register: billingRegister,
  aged: agedBalances,
  "roll-forward": rollForward,
  adjustments: adjustmentsSheet,
  upgrade: upgradeSheet,
  revenue: revenueByTier,
  "water-loss": waterLoss,
  assessment: regulatoryAssessment,
  franchise: franchiseFees,
  "sales-tax": salesTax,
  donations,
  "by-service": balancesByService,
  "winter-averages": winterAverages,
  journal: quickBooksJournal,
  audit: auditLog,
  outages: outageLog,
  "not-reached": notReachedSheet,
  "over-cap": overCap,
  leaks: leaksSheet,
  "meters-to-look-at": concernsSheet,
};

export type SheetName = keyof typeof SHEETS;

/** A sheet whose name is known only at run time, and so whose rows are not. */
export function sheetNamed(name: string): Sheet | undefined {
  return Object.entries(SHEETS).find(([known]) => known === name)?.[1] as Sheet | undefined;
}

export function nameOfSheet(sheet: object): string {
  return Object.entries(SHEETS).find(([, known]) => known === sheet)?.[0] ?? "";
}
