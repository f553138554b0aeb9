// What waits in each part of the office. Every staff page shows these, so they are one query of indexed counts.
import { prepared } from "@/db/prepared";
import { mustExist } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";
import { seesPrivate } from "@/lib/platform/timeline/privacy";

export interface WaitingCounts {
  requests: number;
  payments: number;
  collections: number;
  exceptions: number;
  "work-orders": number;
  outbox: number;
}

/** Counting stops here, so that a large backlog does not slow every page. */
const MOST_COUNTED = 1000;

const counted = (table: string, where: string) =>
  `(select count(*) from (select 1 from ${table} where utility_id = @id and ${where} limit ${MOST_COUNTED}))`;

const query = prepared(({ $client }) =>
  $client.prepare<{ id: number; today: string; hiddenKind: string }, WaitingCounts>(
    `select ${counted("requests", "status = 'open' and kind <> @hiddenKind")}
        + ${counted("applications", "status in ('submitted', 'paid')")} as requests,
      ${counted("unmatched_payments", "status = 'waiting'")} as payments,
      ${counted("notices", "closed_on is null and mailed_on is null")} as collections,
      ${counted("preview_rows", "held = 1 and exception < 'missing'")}
        + ${counted("preview_rows", "held = 1 and exception > 'missing'")} as exceptions,
      ${counted("work_orders", "status = 'open' and due_on <= @today")} as "work-orders",
      ${counted("outbox", "status = 'failed'")} as outbox`,
  ),
);

export function waitingCounts(office: Office): WaitingCounts {
  const { db, utility, today } = office;
  const hiddenKind = seesPrivate(office) ? "" : "medical_hold";
  return mustExist(query(db).get({ id: utility.id, today, hiddenKind }));
}
