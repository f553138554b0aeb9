// What the holder of an account can ask for, and what each request needs to be told.
import type { Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { currentRationings } from "@/lib/operations/advisories/rationing";
import { billedThrough } from "@/lib/records/bills/live";
import { plansOf } from "@/lib/records/standing/grace";
import { balanceOf } from "@/lib/records/ledger/balances";
import { servicesOf } from "@/lib/rates/versions";
import { isHome } from "@/lib/rates/vocabulary";
import type { Office } from "@/lib/platform/office/office";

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
  /** Whether an account that is in service can ask for it. */
  when?: (account: Account, office: Office) => boolean;
  /** It can be made on a closed account, and several may be open at once. */
  isComplaint?: true;
  /** It is due the next working day. */
  isUrgent?: true;
}

/** A sewer utility bills from a meter that belongs to someone else. */
const ownsMeter: Definition["when"] = (_, { version }) => servicesOf(version).includes("water");
const isAHome: Definition["when"] = (account) => isHome(account.class);

const DEFINITIONS = {
  move_out: { group: "moving", asks: ["lastDay", "forwardTo"], isUrgent: true },
  transfer: { group: "moving", asks: ["lastDay", "newName", "forwardTo"], isUrgent: true },
  seasonal_stop: {
    group: "moving",
    asks: ["lastDay"],
    isUrgent: true,
    when: (account) => !currentPause(account),
  },
  restart: {
    group: "moving",
    asks: ["restartDay"],
    isUrgent: true,
    when: (account) => !!currentPause(account),
  },
  leak_report: { group: "meter", asks: ["description"], isUrgent: true },
  meter_test: { group: "meter", asks: ["observe"], when: ownsMeter },
  relocation: { group: "meter", asks: ["place"], when: ownsMeter },
  meter_size: { group: "meter", asks: ["size"], when: ownsMeter },
  leak_adjustment: { group: "billing", asks: ["bill", "repairedOn", "description"] },
  dispute: { group: "billing", asks: ["bill", "description"], isComplaint: true },
  renter_billing: { group: "billing", asks: ["renterName", "renterAddress", "staysLiable"] },
  owner_billing: { group: "billing", asks: [], when: (account) => account.renter !== null },
  payment_plan: { group: "help", asks: ["months"] },
  senior_delay: { group: "help", asks: ["isSenior"], when: isAHome },
  medical_hold: { group: "help", asks: ["hasDoctor"], isUrgent: true, when: isAHome },
  variance: {
    group: "help",
    asks: ["need"],
    when: (_, office) => currentRationings(office).length > 0,
  },
  disclosure: { group: "help", asks: ["allow"] },
  complaint: { group: "help", asks: ["description"], isComplaint: true },
} satisfies Record<string, Definition>;

export type RequestKind = keyof typeof DEFINITIONS;
export const REQUESTS: Record<RequestKind, Definition> = DEFINITIONS;
export const REQUEST_KINDS = Object.keys(REQUESTS) as RequestKind[];

export function kindsOpenTo(office: Office, account: Account): RequestKind[] {
  const isServed = !account.closedOn && !account.isPending;
  const isBilled = billedThrough(office, account.id) !== undefined;
  const mayHavePlan =
    balanceOf(office, account.id) > 0 && plansOf(office, account.id)[0]?.status !== "kept";
  return REQUEST_KINDS.filter((kind) => {
    const { asks, when, isComplaint } = REQUESTS[kind];
    if (asks.includes("bill") && !isBilled) return false;
    if (kind === "payment_plan" && !mayHavePlan) return false;
    return isComplaint || (isServed && (when?.(account, office) ?? true));
  });
}
