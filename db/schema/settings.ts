import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import type { LeakRules } from "@/lib/rules/leaks";
import type { Holidays } from "@/lib/rules/working-days";

/** What a utility may choose for itself, outside its tariff. */
export interface Settings {
  /** These two replace the tariff's, which may be years old or missing. */
  phone: string | null;
  address: string | null;
  /** With no history, use above this is held. */
  highUseWithoutHistory: number;
  /** With history, use is held above this many times the account's highest recent month... */
  highUseTimesPeak: number;
  /** ...unless it is at most this. */
  highUseFloor: number;
  /** A lower read is billed as a rollover if that implies under this percent of the register. */
  rolloverPercent: number;
  mostEstimatesInARow: number;
  backBillingMonths: number;
  /** Used only where the tariff lists no forms of payment. */
  paymentMethods: PaymentMethod[];
  holidays: Holidays;
  /** The office's own target for a request that no rule gives a deadline. */
  requestWorkingDays: number;
  /** Printed on termination notices. */
  officeHours: string | null;
  /** Weekend days on which staff can take a payment and reconnect. Sunday is 0. */
  dutyDays: number[];
  /** A smaller debt gets no termination notice unless staff ask for one. */
  noticeFromCents: number;
  /** The standard rationing plan applies, where the tariff has none of its own. */
  usesRationingPlan: boolean;
  /** The utility has chosen to take no payments online. */
  counterOnly: boolean;
  requiresTotp: boolean;
  logoVersion: string | null;
  bank: Originator | null;
  stripe: StripeKeys | null;
  cardFee: CardFee | null;
  twilio: TwilioAccount | null;
  /** Null for a utility with no hourly meters, which then sees nothing of them. */
  hourly: HourlySettings | null;
  /** The paper that the run's page prints bills on. */
  billFormat: BillFormat;
  postcard: PostcardStock;
  /** The layout of the route file for a handheld, as `export route --layout` takes it. */
  routeLayout: string | null;
}

export type BillFormat = "letter" | "postcard";

/** A sheet of perforated cards. Every length is in inches. */
export interface PostcardStock {
  sheetWidth: number;
  sheetHeight: number;
  across: number;
  down: number;
  cardWidth: number;
  cardHeight: number;
  /** From the sheet's edges to the first card. Either may be below zero, to make up for a printer. */
  left: number;
  top: number;
  /** The part at the card's right that is torn off and returned. It also holds the address. */
  stubWidth: number;
  /** The lines of a mailing permit, for stock that has none printed. */
  permit: string | null;
}

/** What the utility's bank gave it for originating drafts. */
export interface Originator {
  bankName: string;
  routing: string;
  companyId: string;
  /** The file header's "immediate origin", where the bank wants something other than the company ID. */
  origin?: string;
  /** The bank validates new accounts in some other way. */
  skipsPrenotes?: boolean;
  /** The utility's own checking account, encrypted, if the bank wants a balanced file. */
  sealedOffset?: string;
}

export type CardFee = { flatCents: number } | { percent: string };

export interface TwilioAccount {
  accountSid: string;
  sealedToken: string;
  /** A phone number in E.164, or a messaging service's id. */
  sender: string;
  /** What the carriers allow this sender. */
  segmentsASecond: number;
  segmentsADay: number;
}

/** Both are encrypted. */
export interface StripeKeys {
  secretKey: string;
  webhookSecret: string;
}

export interface HourlySettings {
  /** By class, where they are not the usual ones. */
  leakRules: Partial<Record<string, LeakRules>>;
  /** After this, a day keeps only its total. */
  daysOfHours: number;
  beacon?: { user: string; sealedPassword: string };
}
