// Which requests an account can make today.
import { currentRationings } from "@/lib/operations/advisories/rationing";
import type { Office } from "@/lib/platform/office/office";
import { isHome } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { billedThrough } from "@/lib/records/bills/live";
import { balanceOf } from "@/lib/records/ledger/balances";
import { currentMeters } from "@/lib/records/meters/swap";
import { paymentPlansOf } from "@/lib/records/standing/grace";
import { REQUEST_KINDS, type RequestKind, REQUESTS } from "@/lib/rules/requests";

type Condition = (account: Account, office: Office) => boolean;

const hasMeter: Condition = ({ locationId }, office) =>
  currentMeters(office, locationId).length > 0;

/** A sewer utility bills from a meter that belongs to someone else. */
const ownsMeter: Condition = (account, office) =>
  servicesOf(office.version).includes("water") && hasMeter(account, office);

const isAHome: Condition = (account) => isHome(account.class);

/** An account that is in service can ask for any kind that is not listed. */
const ONLY_WHEN: Partial<Record<RequestKind, Condition>> = {
  seasonal_stop: (account) => !currentPause(account),
  restart: (account) => !!currentPause(account),
  leak_adjustment: hasMeter,
  meter_test: ownsMeter,
  relocation: ownsMeter,
  meter_size: ownsMeter,
  owner_billing: (account) => account.renter !== null,
  senior_delay: isAHome,
  medical_hold: isAHome,
  variance: (_, office) => currentRationings(office).length > 0,
};

export function kindsOpenTo(office: Office, account: Account): RequestKind[] {
  const isServed = !account.closedOn && !account.isPending;
  const isBilled = billedThrough(office, account.id) !== undefined;
  const mayHavePlan =
    balanceOf(office, account.id) > 0 && paymentPlansOf(office, account.id)[0]?.status !== "kept";
  return REQUEST_KINDS.filter((kind) => {
    const { asks, isComplaint } = REQUESTS[kind];
    if (asks.includes("bill") && !isBilled) return false;
    if (kind === "payment_plan" && !mayHavePlan) return false;
    return isComplaint || (isServed && (ONLY_WHEN[kind]?.(account, office) ?? true));
  });
}
