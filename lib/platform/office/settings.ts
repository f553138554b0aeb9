import type { HourlySettings, Settings } from "@/db/schema";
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
  cardFee: null,
  twilio: null,
  hourly: null,
  billFormat: "letter",
  postcard: {
    sheetWidth: 11,
    sheetHeight: 8.5,
    across: 2,
    down: 2,
    cardWidth: 5.5,
    cardHeight: 4.25,
    left: 0,
    top: 0,
    stubWidth: 2.5,
    permit: null,
  },
  routeLayout: null,
};

/** Thirteen months, so that a day can be compared with a year before. */
export const USUAL_HOURLY: HourlySettings = { leakRules: {}, daysOfHours: 400 };
