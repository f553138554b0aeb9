// Prices a fee when the applicant is unsure of an answer that it may depend on.
import type { Fee } from "@/lib/rates/tariff/fees";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies, type Attributes } from "@/lib/rates/terms/attributes";
import { APPLICANT_FACTS, UNSURE } from "@/lib/rates/terms/vocabulary";
import { itemFor, type QuoteItem, type QuoteRequest } from "./quote-item";

export const DEPOSIT_FACTS = { good_credit: "no", age_65: "no", recent_debt: "no" };

const FACT_NAMES = Object.keys({ ...APPLICANT_FACTS, ...DEPOSIT_FACTS });

/** Every way in which the unsure answers could turn out. */
export function outcomesOf(request: QuoteRequest): QuoteRequest[] {
  return FACT_NAMES.filter((name) => request.answers[name] === UNSURE)
    .reduce<Attributes[]>(
      (all, name) =>
        all.flatMap((one) => ["yes", "no"].map((answer) => ({ ...one, [name]: answer }))),
      [request.answers],
    )
    .map((answers) => ({ ...request, answers }));
}

/** A fee's item in each outcome, or nothing where it does not apply. */
export function itemsIn(version: Version, fee: Fee, outcomes: QuoteRequest[]) {
  // Outcomes that differ only in answers that this fee ignores are priced once.
  const conditions = Object.keys({ ...fee.when, ...fee.unless });
  const matter =
    fee.kind === "deposit" ? [...conditions, ...Object.keys(DEPOSIT_FACTS)] : conditions;
  const priced = new Map<string, QuoteItem>();
  return outcomes.map((outcome) => {
    if (!applies(fee, outcome.answers)) return undefined;
    const key = matter.map((name) => outcome.answers[name]).join();
    const item = priced.get(key) ?? itemFor(version, fee, outcome);
    priced.set(key, item);
    return item;
  });
}

export function mayApply({ fee, basis, cents }: QuoteItem): QuoteItem {
  return {
    fee,
    basis: "at_cost",
    cents: null,
    working: { kind: "unsure", price: { basis, cents } },
  };
}

/** One item for all of a fee's outcomes. Where they disagree, it is listed and not counted. */
export function itemForAll(items: (QuoteItem | undefined)[]): QuoteItem | undefined {
  const charged = items.find((item) => item && item.working?.kind !== "waived");
  if (!charged) return items.findLast((item) => item !== undefined);
  return items.every((item) => item?.cents === charged.cents) ? charged : mayApply(charged);
}
