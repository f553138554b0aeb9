// All the accounts that one person looks after, as a landlord does.
import type { Host } from "@/lib/platform/host/host";
import { accountScopeOf, accountsOf, type AccountScope } from "@/lib/records/auth/access";
import type { User } from "@/lib/records/auth/users";
import type { Position } from "@/lib/rules/position";
import { positionOf } from "./position";

export interface Holding {
  scope: AccountScope;
  position: Position;
}

const urgencyOf = ({ off, notice, overdueCents, cents, closedOn }: Position) =>
  [off, notice, overdueCents > 0, cents > 0, !closedOn, true].findIndex(Boolean);

export const needsAttention = ({ position }: Holding) => urgencyOf(position) < 3;

/** The most urgent first. */
export function holdingsOf(host: Host, user: User): Holding[] {
  return accountsOf(host, user)
    .map(({ id }) => accountScopeOf(host, user, id, "view"))
    .map((scope) => ({ scope, position: positionOf(scope.office, scope.account) }))
    .sort((a, b) => urgencyOf(a.position) - urgencyOf(b.position));
}
