import type { Settings } from "@/db/schema";
import { FEDERAL_ONLY } from "@/lib/rules/working-days";

export const DEFAULT_SETTINGS: Settings = {
  phone: null,
  address: null,
  highUseWithoutHistory: 100_000,
  highUseTimesPeak: 3,
  highUseFloor: 30_000,
  rolloverPercent: 10,
  mostEstimatesInARow: 1,
  backBillingMonths: 12,
  paymentMethods: ["cash", "check", "money_order", "card", "bank_draft"],
  holidays: FEDERAL_ONLY,
  requestWorkingDays: 5,
  officeHours: null,
  dutyDays: [],
  noticeFromCents: 1000,
  usesRationingPlan: false,
  counterOnly: false,
  requiresTotp: false,
  logoVersion: null,
  bank: null,
  stripe: null,
};
