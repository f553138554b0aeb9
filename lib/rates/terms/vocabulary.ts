// The fixed lists that tariffs are written in. Apart from the schema, so that the browser can use
// them without loading a validator.

export const CLASSES = [
  "residential",
  "commercial",
  "political_subdivision",
  "state_agency",
  "wholesale",
  "non_potable",
] as const;
/** One of the usual classes, or a name of the tariff's own. */
export type CustomerClass = string;

export const isHome = (customerClass: CustomerClass | undefined) =>
  customerClass?.startsWith("residential") ?? false;

/** In a table of tier limits, says that the tier is the last for those accounts. */
export const NO_LIMIT = "none";

export const SERVICES = ["water", "sewer", "garbage", "stormwater", "other"] as const;
export type Service = (typeof SERVICES)[number];

/** The services that come through pipes, and so can have an outage. */
export const PIPED_SERVICES = ["water", "sewer"] as const satisfies Service[];
export const isPiped = (service: Service | null | undefined) =>
  service === "water" || service === "sewer";

/** Irrigation water draws no sewer charge. A deduct meter is behind a main one, and its use comes off sewer. */
export const METER_USES = ["main", "irrigation", "deduct"] as const;
export type MeterUse = (typeof METER_USES)[number];

/** The built-in attribute that says whether an account has a meter. */
export const METERED = "metered";

/** What a monthly charge is for. It chooses the charge's plain name and its ledger book. */
export const ROLES = [
  "minimum",
  "gallonage",
  "pass_through",
  "surcharge",
  "franchise",
  "assessment",
  "discount",
  "tax",
  "donation",
] as const;
export type Role = (typeof ROLES)[number];

/** Collected for someone else, so it draws no late fee or assessment. */
export const isOwedToOthers = (role: string) => role === "tax" || role === "donation";

export const PAYMENT_METHODS = ["cash", "check", "money_order", "card", "bank_draft"] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

export const CONNECTION_KINDS = ["new_tap", "existing_meter", "transfer"] as const;
export type ConnectionKind = (typeof CONNECTION_KINDS)[number];

/** Yes-or-no facts about an applicant that a fee may depend on, each with its default. */
export const APPLICANT_FACTS = {
  new_construction: "yes",
  box_in_place: "yes",
  capacity_paid: "no",
  easement_on_file: "no",
  unique_costs: "no",
} as const;

/** The third answer to a yes-or-no question in a quote. */
export const UNSURE = "unsure";

/** What a one-off fee is for. It chooses the fee's plain name. */
export const FEE_KINDS = [
  "tap",
  "unique_costs",
  "meter_installation",
  "deposit",
  "membership",
  "equity_buy_in",
  "impact",
  "inspection",
  "filing",
  "district",
  "easement",
  "investigation",
  "extension",
  "facilities",
  "income_tax",
  "transfer",
  "reconnect",
  "reconnect_nonpayment",
  "reconnect_requested",
  "reconnect_after_hours",
  "reconnect_seasonal",
  "returned_payment",
  "meter_test",
  "meter_relocation",
  "meter_conversion",
  "tampering",
  "equipment_damage",
  "service_trip",
  "service_call",
  "flow_restrictor",
  "supplemental",
  "board_assessment",
  "disclosure",
  "other_work",
  "other",
] as const;
export type FeeKind = (typeof FEE_KINDS)[number];

/** Use above this many units is refused as absurd. */
export const MAX_USAGE = 1_000_000_000;
