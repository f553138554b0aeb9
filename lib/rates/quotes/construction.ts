// What must be built before a property can be served, and who pays for it.
import type { Version } from "@/lib/rates/tariff/schema";
import { isHome, UNSURE } from "@/lib/rates/terms/vocabulary";
import { itemFor, type QuoteItem, type QuoteRequest } from "./quote-item";
import { mayApply } from "./unsure";

export type ReviewReason = "subdivides" | "meters" | "business_extension" | "special_demand";

/** Why a request is not a standard one, and so is investigated and priced by staff. */
export interface Review {
  reason: ReviewReason;
  section: string;
}

const STATE_RULE = "16 TAC §24.163";
const USUAL_DEVELOPER_METERS = 2;

export const extensionFeet = ({ figures }: QuoteRequest) => Number(figures.extension_feet ?? 0);

export function reviewOf({ policies, fees }: Version, request: QuoteRequest): Review | undefined {
  const { answers, figures } = request;
  if (answers.kind !== "new_tap") return undefined;
  const mostMeters = policies.extension?.developer_above_meters ?? USUAL_DEVELOPER_METERS;
  const isBusiness = answers.class === "commercial" || answers.class === "wholesale";
  const reasons: [ReviewReason, boolean][] = [
    ["subdivides", answers.subdivides === "yes"],
    ["meters", Number(figures.meters ?? 1) > mostMeters],
    ["business_extension", isBusiness && extensionFeet(request) > 0],
    ["special_demand", answers.special_demand === "yes"],
  ];
  const [reason] = reasons.find(([, holds]) => holds) ?? [];
  const source = policies.extension ?? fees.find(({ kind }) => kind === "investigation");
  return reason && { reason, section: source?.section ?? STATE_RULE };
}

/** The utility's share of a line to one home in a platted subdivision. */
function freeFeet(version: Version, request: QuoteRequest): number {
  const { answers } = request;
  const qualifies =
    isHome(answers.class) &&
    answers.platted === "yes" &&
    answers.developer_default === "no" &&
    (reviewOf(version, request)?.reason ?? "special_demand") === "special_demand";
  const allowance = qualifies ? (version.policies.extension?.free_feet ?? 0) : 0;
  return Math.min(allowance, extensionFeet(request));
}

/** The same, if what the applicant is unsure of turns out in their favor. */
function hopedFreeFeet(version: Version, request: QuoteRequest): number {
  const { platted, developer_default } = request.answers;
  const answers = {
    ...request.answers,
    ...(platted === UNSURE && { platted: "yes" }),
    ...(developer_default === UNSURE && { developer_default: "no" }),
  };
  return freeFeet(version, { ...request, answers });
}

const TERMS = {
  extension: "Line extension",
  facilities: "Contribution in aid of construction",
  income_tax: "Federal income tax effect",
};

/** The items of a quote that come from the extension policy, and not from the list of fees. */
export function constructionItems(version: Version, request: QuoteRequest): QuoteItem[] {
  if (request.answers.kind !== "new_tap") return [];
  const { extension: policy } = version.policies;
  const review = reviewOf(version, request);
  const atCost = (kind: keyof typeof TERMS): QuoteItem => {
    const section = policy?.section ?? review?.section ?? STATE_RULE;
    const fee = { id: kind, kind, term: TERMS[kind], section, refundable: false };
    return { fee, basis: "at_cost", cents: null };
  };

  const items: QuoteItem[] = [];
  const [feet, free] = [extensionFeet(request), freeFeet(version, request)];
  if (feet > 0) {
    const price = free === feet && ({ basis: "fixed", cents: 0 } as const);
    const hoped = hopedFreeFeet(version, request);
    const working = {
      kind: "extension",
      feet,
      free,
      ...(hoped > free && { mayBeFree: hoped }),
    } as const;
    items.push({ ...atCost("extension"), ...price, working });
  }
  if (!review) {
    const { subdivides, special_demand } = request.answers;
    const mayNeedStudy = subdivides === UNSURE || special_demand === UNSURE;
    return mayNeedStudy ? [...items, mayApply(atCost("facilities"))] : items;
  }

  const investigation = version.fees.find(({ kind }) => kind === "investigation");
  if (investigation) items.push(itemFor(version, investigation, request));
  items.push(atCost("facilities"));
  const isDeveloper = review.reason !== "special_demand";
  if (isDeveloper && policy?.developer_tax_gross_up) items.push(atCost("income_tax"));
  return items;
}
