// What a file of reads needs to know of the usual account, fetched for many at once.
import { prepared } from "@/db/prepared";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";

/** An open account's only meter. A read of any day after `settledThrough` is new, and is for that meter. */
export type SoleMeter = [
  number: string,
  placementId: number,
  serial: string | null,
  dials: number | null,
  settledThrough: IsoDate,
];

// One row of JSON is several times quicker to fetch than a row for each account.
const query = prepared(({ $client }) =>
  $client
    .prepare<[string, number], string>(
      `select json_group_array(json_array(a.number, p.id, m.serial, m.dials, max(a.opened_on, p.set_on,
         coalesce((select max(date) from reads where placement_id = p.id), ''),
         coalesce((select max("end") from bills where account_id = a.id), ''))))
       from json_each(?) asked
       cross join accounts a on a.utility_id = ? and a.number = asked.value and a.closed_on is null and not a.is_pending
       cross join placements p on p.location_id = a.location_id and p.removed_on is null
       cross join meters m on m.id = p.meter_id
       where not exists (select 1 from placements other where other.location_id = a.location_id and other.id != p.id
         and (other.removed_on is null or other.removed_on > p.set_on))`,
    )
    .pluck(),
);

/** By account number. Any other account is left out. */
export function soleMetersOf({ db, utility }: Office, numbers: string[]): Map<string, SoleMeter> {
  const found = query(db).get(JSON.stringify(numbers), utility.id) ?? "[]";
  return new Map((JSON.parse(found) as SoleMeter[]).map((meter) => [meter[0], meter]));
}
