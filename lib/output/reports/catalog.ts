import { addMonths } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { upgradeFindings } from "@/lib/operations/collections/upgrade-review";
import type { Office } from "@/lib/platform/office/office";
import { isPiped } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import type { SheetName } from "./sheets";

export interface Report {
  sheet: SheetName;
  description: string;
  /** The days that it covers unless staff choose others. */
  span: { from?: IsoDate; to?: IsoDate };
}

/** The reports that mean something for this utility. */
export function reportsOf(office: Office): Report[] {
  const { today, version } = office;
  const lately = { from: `${addMonths(today, -1).slice(0, 8)}01`, to: today };
  const pastYear = { from: `${addMonths(today, -12).slice(0, 8)}01`, to: today };
  // In January the assessment to report is last year's.
  const year = addMonths(today, -1).slice(0, 4);
  const charges = (role: string) => version.charges.some((charge) => charge.role === role);

  const everCharged = (role: string) =>
    office.utility.tariff.versions.some((each) =>
      each.charges.some((charge) => charge.role === role),
    );
  const reports: (Report | false | undefined)[] = [
    { sheet: "register", description: "Every live bill, by the day it was issued.", span: lately },
    {
      sheet: "receipts",
      description: "Each payment, by the day it was received, with totals for the deposit slip.",
      span: { from: today, to: today },
    },
    {
      sheet: "aged",
      description: "Who owes what, and for how long. A corrected bill is as old as its original.",
      span: { to: today },
    },
    (version.policies.part_payments ?? !servicesOf(version).every(isPiped)) && {
      sheet: "by-service",
      description: "What customers owe for each service, with part payments applied in your order.",
      span: { to: today },
    },
    {
      sheet: "roll-forward",
      description:
        "What customers owed, month by month: opening + billed − paid ± adjustments = closing.",
      span: pastYear,
    },
    {
      sheet: "adjustments",
      description:
        "Each credit, write-off and other change to a balance that is not a bill or a payment.",
      span: lately,
    },
    upgradeFindings(office).length > 0 && {
      sheet: "upgrade",
      description:
        "The upgrade has changed nothing on these. Open one to apply the rules to it. They also apply at its next payment, correction or due date, and each morning to a payment plan.",
      span: {},
    },
    {
      sheet: "revenue",
      description: "What was billed, less what was canceled, each on the day that it was booked.",
      span: lately,
    },
    servicesOf(version).includes("water") && {
      sheet: "water-loss",
      description: "Water pumped or bought, against water billed.",
      span: pastYear,
    },
    charges("assessment") && {
      sheet: "assessment",
      description:
        "Owed to TCEQ on a year's collections; report it by January 30. Payments on opening balances are shown apart, since only your old system knows what they were for.",
      span: { from: `${year}-01-01`, to: `${year}-12-31` },
    },
    charges("franchise") && {
      sheet: "franchise",
      description: "Billed and collected for the city.",
      span: pastYear,
    },
    everCharged("tax") && {
      sheet: "sales-tax",
      description: "Billed and collected for the state comptroller, for a return on either basis.",
      span: pastYear,
    },
    everCharged("donation") && {
      sheet: "donations",
      description: "What customers gave on their bills. Pass on only what is collected.",
      span: pastYear,
    },
    version.winter_average && {
      sheet: "winter-averages",
      description: "The sewer volume that each account is billed on this year.",
      span: {},
    },
    {
      sheet: "complaints",
      description: "Every complaint and bill dispute, and how it was settled.",
      span: {},
    },
    {
      sheet: "journal",
      description: "A journal entry for each day, to import into QuickBooks Online.",
      span: lately,
    },
  ];
  return reports.filter((report) => typeof report === "object");
}
