import { setImmediate as breathe } from "node:timers/promises";
import { mustExist } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";

const ACCOUNTS_AT_A_TIME = 200;

/** The utility's accounts as ranges of ids. Other requests are served between them. */
export async function* accountRanges({ db, utility }: Office) {
  const idsAfter = db.$client
    .prepare<[number, number], number>(
      `select id from accounts where utility_id = ? and id > ? order by id limit ${ACCOUNTS_AT_A_TIME}`,
    )
    .pluck();
  for (let last = 0; ; await breathe()) {
    const ids = idsAfter.all(utility.id, last);
    if (ids.length === 0) return;
    last = mustExist(ids.at(-1));
    yield { utilityId: utility.id, first: mustExist(ids[0]), last };
  }
}
