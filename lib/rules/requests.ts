// What the holder of an account can ask for, and what each request needs to be told.
// The kinds and the questions are stored with each request, so their names never change.

/** Each question's kind of answer. */
export const ASKS = {
  lastDay: "day",
  restartDay: "day",
  forwardTo: "address",
  newName: "name",
  place: "note",
  size: "size",
  observe: "yes_no",
  description: "note",
  need: "note",
  bill: "bill",
  repairedOn: "day",
  months: "months",
  isSenior: "confirm",
  hasDoctor: "confirm",
  allow: "yes_no",
  renterName: "name",
  renterAddress: "address",
  staysLiable: "confirm",
} as const;

export type Ask = keyof typeof ASKS;

export type RequestDetails = Partial<Record<Ask, string>>;

export const REQUEST_GROUPS = ["moving", "meter", "billing", "help"] as const;

interface Definition {
  group: (typeof REQUEST_GROUPS)[number];
  asks: Ask[];

  /** It can be made on a closed account, and several may be open at once. */
  isComplaint?: true;
  /** It is due the next working day. */
  isUrgent?: true;
}

const DEFINITIONS = {
  move_out: { group: "moving", asks: ["lastDay", "forwardTo"], isUrgent: true },
  transfer: { group: "moving", asks: ["lastDay", "newName", "forwardTo"], isUrgent: true },
  seasonal_stop: {
    group: "moving",
    asks: ["lastDay"],
    isUrgent: true,
  },
  restart: {
    group: "moving",
    asks: ["restartDay"],
    isUrgent: true,
  },
  leak_report: { group: "meter", asks: ["description"], isUrgent: true },
  meter_test: { group: "meter", asks: ["observe"] },
  relocation: { group: "meter", asks: ["place"] },
  meter_size: { group: "meter", asks: ["size"] },
  leak_adjustment: { group: "billing", asks: ["bill", "repairedOn", "description"] },
  dispute: { group: "billing", asks: ["bill", "description"], isComplaint: true },
  renter_billing: { group: "billing", asks: ["renterName", "renterAddress", "staysLiable"] },
  owner_billing: { group: "billing", asks: [] },
  payment_plan: { group: "help", asks: ["months"] },
  senior_delay: { group: "help", asks: ["isSenior"] },
  medical_hold: { group: "help", asks: ["hasDoctor"], isUrgent: true },
  variance: {
    group: "help",
    asks: ["need"],
  },
  disclosure: { group: "help", asks: ["allow"] },
  complaint: { group: "help", asks: ["description"], isComplaint: true },
} satisfies Record<string, Definition>;

export type RequestKind = keyof typeof DEFINITIONS;

export const REQUESTS: Record<RequestKind, Definition> = DEFINITIONS;

export const REQUEST_KINDS = Object.keys(REQUESTS) as RequestKind[];
