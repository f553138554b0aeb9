import { Decimal, toCents, type Figure } from "@/lib/core/numbers";
import { priceMonth } from "@/lib/rates/price";
import type { Fee } from "@/lib/rates/tariff/fees";
import type { Version } from "@/lib/rates/tariff/schema";
import { valueFor, type Attributes } from "@/lib/rates/terms/attributes";
import { isHome } from "@/lib/rates/terms/vocabulary";

export const QUOTE_FIGURES = ["usage", "connections", "meters", "extension_feet"] as const;
export type QuoteFigure = (typeof QUOTE_FIGURES)[number];

export interface QuoteRequest {
  /** The tariff's attributes, `kind`, and the applicant's yes-or-no facts. */
  answers: Attributes;
  /** Expected monthly use, connections behind the meter, meters wanted, and feet of new main. */
  figures: Partial<Record<QuoteFigure, Figure>>;
}

/** The cost of a whole new line, and what is taken off before the applicant's feet are counted. */
export interface LineCost {
  cents: number;
  oversizingCents: number;
  sharedBy: number;
}

export type Working =
  | { kind: "service_units" | "connections"; units: Figure; price: Figure }
  | { kind: "months_of_bills"; months: number; monthlyCents: number | null }
  | { kind: "months_away"; months: number; monthlyCents: number }
  | { kind: "waived"; reason: "good_credit" | "age" }
  // `mayBeFree` is the utility's share if the answers that the applicant is unsure of allow one.
  | { kind: "extension"; feet: number; free: number; mayBeFree?: number; cost?: LineCost }
  // The fee hangs on an answer that the applicant is unsure of. `price` is what it is if it applies.
  | { kind: "unsure"; price: Pick<QuoteItem, "basis" | "cents"> }
  | { kind: "income_tax"; baseCents: number; percent: Figure };

export interface QuoteItem {
  fee: Pick<Fee, "id" | "kind" | "label" | "term" | "section" | "refundable">;
  /** A capped item is counted at its cap; one at cost is listed but not counted. */
  basis: "fixed" | "capped" | "at_cost";
  cents: number | null;
  working?: Working;
}

function depositWaiver({ policies }: Version, answers: Attributes) {
  if (!policies.deposit) return undefined;
  if (answers.good_credit === "yes") return "good_credit";
  const isSenior = isHome(answers.class) && answers.age_65 === "yes";
  return isSenior && answers.recent_debt === "no" ? "age" : undefined;
}

/** How many times a fee is paid: once, or once for each of the meter's equivalents. */
export function serviceUnits(version: Version, fee: Fee, attributes: Attributes): Figure {
  const isScaled = fee.basis === "fixed" && fee.per_service_unit;
  return (isScaled && version.meter_equivalents?.[attributes.meter_size ?? ""]) || "1";
}

function priceFee(version: Version, fee: Fee, request: QuoteRequest): Omit<QuoteItem, "fee"> {
  const { answers, figures } = request;
  const { usage, connections = "1" } = figures;
  const reason = fee.kind === "deposit" && depositWaiver(version, answers);
  if (reason) return { basis: "fixed", cents: 0, working: { kind: "waived", reason } };

  switch (fee.basis) {
    case "fixed": {
      const price = valueFor(fee.amount, answers);
      const equivalents = serviceUnits(version, fee, answers);
      // A master meter pays for the connections behind it, when they are more than its size implies.
      const isMaster = fee.per_service_unit && new Decimal(connections).gt(equivalents);
      const units = isMaster ? connections : equivalents;
      const kind = isMaster ? "connections" : "service_units";
      return {
        basis: "fixed",
        cents: toCents(new Decimal(price).times(units)),
        working: new Decimal(units).eq(1) ? undefined : { kind, units, price },
      };
    }
    case "capped":
      return { basis: "capped", cents: toCents(valueFor(fee.amount, answers)) };
    case "months_of_bills": {
      const monthlyCents = usage ? priceMonth(version, { usage, attributes: answers }).cents : null;
      return {
        basis: monthlyCents === null ? "at_cost" : "fixed",
        cents: monthlyCents === null ? null : monthlyCents * fee.months,
        working: { kind: "months_of_bills", months: fee.months, monthlyCents },
      };
    }
    default:
      return { basis: "at_cost", cents: null };
  }
}

export function itemFor(version: Version, fee: Fee, request: QuoteRequest): QuoteItem {
  const { id, kind, label, term, section, refundable } = fee;
  return {
    fee: { id, kind, label, term, section, refundable },
    ...priceFee(version, fee, request),
  };
}
