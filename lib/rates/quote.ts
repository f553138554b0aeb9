import { applies, valueFor, type Attributes } from "./attributes";
import { Decimal, toCents, type Figure } from "./numbers";
import { priceMonth } from "./price";
import type { Fee } from "./tariff/fees";
import type { Version } from "./tariff/schema";

export interface QuoteRequest {
  /** The tariff's attributes, `kind`, and the applicant's yes-or-no facts. */
  answers: Attributes;
  /** Expected monthly use, on which a business's deposit is figured. */
  usage?: Figure;
}

export interface QuoteItem {
  fee: Pick<Fee, "id" | "kind" | "label" | "term" | "section" | "refundable">;
  /** A capped item is counted at its cap; one at cost is listed but not counted. */
  basis: "fixed" | "capped" | "at_cost";
  cents: number | null;
  working?:
    | { kind: "service_units"; units: Figure; price: Figure }
    | { kind: "months_of_bills"; months: number; monthlyCents: number | null }
    | { kind: "waived"; reason: "good_credit" | "age" };
}

export interface Quote {
  items: QuoteItem[];
  cents: number;
}

function depositWaiver({ policies }: Version, answers: Attributes) {
  if (!policies.deposit) return undefined;
  if (answers.good_credit === "yes") return "good_credit";
  const isSenior = answers.class === "residential" && answers.age_65 === "yes";
  return isSenior && answers.recent_debt === "no" ? "age" : undefined;
}

/** How many times a fee is paid: once, or once for each of the meter's equivalents. */
export function serviceUnits(version: Version, fee: Fee, attributes: Attributes): Figure {
  const isScaled = fee.basis === "fixed" && fee.per_service_unit;
  return (isScaled && version.meter_equivalents?.[attributes.meter_size ?? ""]) || "1";
}

function priceFee(version: Version, fee: Fee, request: QuoteRequest): Omit<QuoteItem, "fee"> {
  const { answers, usage } = request;
  const reason = fee.kind === "deposit" && depositWaiver(version, answers);
  if (reason) return { basis: "fixed", cents: 0, working: { kind: "waived", reason } };

  switch (fee.basis) {
    case "fixed": {
      const price = valueFor(fee.amount, answers);
      const units = serviceUnits(version, fee, answers);
      return {
        basis: "fixed",
        cents: toCents(new Decimal(price).times(units)),
        working: new Decimal(units).eq(1) ? undefined : { kind: "service_units", units, price },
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

export function feesQuotedFor(version: Version, kind: string | undefined): Fee[] {
  return version.fees.filter((fee) => fee.quoted_for.some((quoted) => quoted === kind));
}

/** The itemized cost of a standard connection. */
export function quoteConnection(version: Version, request: QuoteRequest): Quote {
  const items = feesQuotedFor(version, request.answers.kind)
    .filter((fee) => applies(fee, request.answers))
    .map((fee): QuoteItem => {
      const { id, kind, label, term, section, refundable } = fee;
      return {
        fee: { id, kind, label, term, section, refundable },
        ...priceFee(version, fee, request),
      };
    });
  return { items, cents: items.reduce((sum, item) => sum + (item.cents ?? 0), 0) };
}
