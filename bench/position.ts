import type { Office } from "@/lib/platform/office/office";
import { countAccounts } from "@/lib/records/accounts/find";
import { standingOf } from "@/lib/records/standing/standing";

const SAMPLE = 2000;

/** Works out the standing of accounts spread through the utility. Run it at two sizes to compare. */
export function timePosition(office: Office) {
  const accounts = countAccounts(office);
  const started = performance.now();
  for (let nth = 0; nth < SAMPLE; nth++) standingOf(office, { id: 1 + ((nth * 7919) % accounts) });
  return {
    "one account's standing": { ms: Number(((performance.now() - started) / SAMPLE).toFixed(3)) },
  };
}
