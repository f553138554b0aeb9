import type { Book, EntryKind } from "@/db/schema";
import type { Line } from "@/lib/rates/terms/line";
import type { Service } from "@/lib/rates/terms/vocabulary";

/** The chart of accounts, with the names that exports give them. */
export const BOOKS = {
  receivable: "Accounts Receivable",
  cash: "Undeposited Funds",
  water_revenue: "Revenue:Water",
  sewer_revenue: "Revenue:Sewer",
  garbage_revenue: "Revenue:Garbage",
  stormwater_revenue: "Revenue:Stormwater",
  other_revenue: "Revenue:Other",
  pass_through_revenue: "Revenue:Pass-through",
  fee_revenue: "Revenue:Fees",
  card_fees: "Revenue:Card Fees",
  penalty_revenue: "Revenue:Penalties",
  adjustments: "Revenue:Adjustments",
  assessment_payable: "Regulatory Assessment Payable",
  franchise_payable: "Franchise Fees Payable",
  sales_tax_payable: "Sales Tax Payable",
  donations_payable: "Donations Payable",
  deposits_held: "Customer Deposits",
  memberships_held: "Memberships",
  deposit_interest: "Interest on Deposits",
  bad_debt: "Bad Debt",
  opening_balances: "Opening Balance Equity",
} as const satisfies Record<Book, string>;

export const isPenalty = (kind: EntryKind) => kind === "late_fee" || kind === "late_interest";

/** Money that is held for the customer is not revenue. */
export const HELD_IN = { deposit: "deposits_held", membership: "memberships_held" } as const;

/** Nor is money that is collected for others. */
export const OWED_IN = { tax: "sales_tax_payable", donation: "donations_payable" } as const;

const REVENUE_IN = {
  water: "water_revenue",
  sewer: "sewer_revenue",
  garbage: "garbage_revenue",
  stormwater: "stormwater_revenue",
  other: "other_revenue",
} as const satisfies Record<Service, Book>;

export function bookFor({ role, service }: Pick<Line, "role" | "service">): Book {
  switch (role) {
    case "assessment":
      return "assessment_payable";
    case "franchise":
      return "franchise_payable";
    case "tax":
    case "donation":
      return OWED_IN[role];
    case "pass_through":
      return "pass_through_revenue";
    case "supplemental":
      return "fee_revenue";
    default:
      return REVENUE_IN[service ?? "water"];
  }
}
