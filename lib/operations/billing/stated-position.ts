// The position that a bill states. It is stored when the bill is first printed or emailed.
import { eq, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { billPositions, type Entry } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { positionOf } from "@/lib/operations/collections/position";
import { officeOn, type Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import type { Bill } from "@/lib/records/bills/bills";
import { standingOnBill } from "@/lib/records/standing/on-bill";
import type { Position } from "@/lib/rules/position";

const stored = prepared((db) =>
  db
    .select()
    .from(billPositions)
    .where(eq(billPositions.billId, sql.placeholder("billId")))
    .prepare(),
);
const insertPosition = inserter(billPositions);

/** Takes in the entries after a bill's own that `isKnown`, as far as the next bill or cancellation. */
function positionOn(
  office: Office,
  account: Account,
  bill: Bill,
  fromOwn: Entry[],
  isKnown: (entry: Entry) => boolean,
): Position {
  const end = fromOwn.findIndex(
    (entry, at) =>
      at > 0 && (entry.kind === "bill" || entry.kind === "cancellation" || !isKnown(entry)),
  );
  const last = mustExist(fromOwn.at(end < 0 ? -1 : end - 1));
  return positionOf(office, account, standingOnBill(office, bill, last.id));
}

/**
 * `fromOwn` is the ledger from the bill's own entry on. One that was never stored is rebuilt for the
 * morning of its mailing day, which later entries cannot change.
 */
export function statedPosition(
  office: Office,
  account: Account,
  bill: Bill,
  fromOwn: Entry[],
  isGoingOut: boolean,
): Position {
  const known = stored(office.db).get({ billId: bill.id });
  if (known) return known.position;

  const day = bill.mailedOn ?? (isGoingOut ? later(bill.issueDate, office.today) : bill.issueDate);
  const isUpToDate = isGoingOut && day >= office.today;
  const position = positionOn(
    officeOn(office, day),
    account,
    bill,
    fromOwn,
    ({ date }) => isUpToDate || date < day,
  );
  if (isGoingOut) insertPosition(office.db, { billId: bill.id, position });
  return position;
}
