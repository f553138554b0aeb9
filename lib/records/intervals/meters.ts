// What is needed to read a meter's hours, wherever it stands now or last stood.
import { prepared } from "@/db/prepared";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";
import { UNITS } from "@/lib/rates/terms/units";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import { COUNTS_IN_ONE, unrolled, type IntervalRead } from "@/lib/rules/interval-use";
import { flowHours, USUAL_LEAK_RULES, type LeakRules } from "@/lib/rules/leaks";

export interface HourlyMeter {
  meterId: number;
  serial: string;
  dials: number | null;
  multiplier: Figure;
  use: MeterUse;
  locationId: number;
  isRemoved: 0 | 1;
  /** Of the latest account there, open or not. */
  accountId: number | null;
  class: string | null;
  normalFlow: number | null;
}

const COLUMNS = `select m.id as meterId, m.serial, m.dials, p.multiplier, p.use, p.location_id as locationId, p.removed_on is not null as isRemoved,
  a.id as accountId, a.class, w.normal_flow as normalFlow`;

const METER = `${COLUMNS}
  from meters m cross join placements p on p.id = (select id from placements where meter_id = m.id order by removed_on is null desc, set_on desc limit 1)
  left join accounts a on a.id = (select id from accounts where location_id = p.location_id and not is_pending order by opened_on desc, id desc limit 1)
  left join use_watches w on w.account_id = a.id where m.utility_id = ?`;

/** The same for the usual meter, which is in service. It needs no sorting, and an import asks it of every meter. */
const IN_SERVICE = `${COLUMNS}
  from meters m cross join placements p on p.meter_id = m.id and p.removed_on is null
  cross join accounts a on a.location_id = p.location_id and a.closed_on is null and not a.is_pending
  left join use_watches w on w.account_id = a.id where m.utility_id = ?`;

const FIELDS: (keyof HourlyMeter)[] = [
  "meterId",
  "serial",
  "dials",
  "multiplier",
  "use",
  "locationId",
  "isRemoved",
  "accountId",
  "class",
  "normalFlow",
];

const queries = prepared(({ $client }) => ({
  inService: $client.prepare<[number, string], HourlyMeter>(`${IN_SERVICE} and m.serial = ?`),
  // One row of JSON is several times quicker to fetch than a row for each meter.
  allInService: $client
    .prepare<[number], string>(
      `select json_group_array(json_object(${FIELDS.map((name) => `'${name}', ${name}`).join()})) from (${IN_SERVICE})`,
    )
    .pluck(),
  bySerial: $client.prepare<[number, string], HourlyMeter>(`${METER} and m.serial = ?`),
  byId: $client.prepare<[number, number], HourlyMeter>(`${METER} and m.id = ?`),
  ids: $client
    .prepare<[number], number>(
      "select meter_id from interval_meters cross join meters m on m.id = meter_id where m.utility_id = ?",
    )
    .pluck(),
}));

export const hourlyMeterNumbered = ({ db, utility }: Office, serial: string) =>
  queries(db).inService.get(utility.id, serial) ?? queries(db).bySerial.get(utility.id, serial);

const FEW_METERS = 500;

/** The same for one file. Once that proves to have many meters, all that are in service are fetched together. */
export function hourlyMeterFinder(office: Office) {
  let [asked, all] = [0, new Map<string, HourlyMeter>()];
  return (serial: string): HourlyMeter | undefined => {
    if (++asked === FEW_METERS) {
      const found = JSON.parse(
        queries(office.db).allInService.get(office.utility.id) ?? "[]",
      ) as HourlyMeter[];
      all = new Map(found.map((meter) => [meter.serial, meter]));
    }
    return all.get(serial) ?? hourlyMeterNumbered(office, serial);
  };
}

export const hourlyMeterById = ({ db, utility }: Office, id: number) =>
  mustExist(queries(db).byId.get(utility.id, id));

/** Every meter that has sent a read. */
export const hourlyMeterIds = ({ db, utility }: Office) => queries(db).ids.all(utility.id);

export const gallonsInUnit = ({ utility }: Office) => Number(UNITS[utility.tariff.unit].gallons);

export const gallonsACount = (office: Office, { multiplier }: { multiplier: Figure }) =>
  (Number(multiplier) * gallonsInUnit(office)) / COUNTS_IN_ONE;

export const unrolledFor = (
  { utility }: Office,
  { dials }: { dials: number | null },
  reads: readonly IntervalRead[],
) => unrolled(reads, dials, utility.settings.rolloverPercent);

export const leakRulesFor = ({ utility }: Office, meter: Pick<HourlyMeter, "class">): LeakRules =>
  utility.settings.hourly?.leakRules[meter.class ?? ""] ?? USUAL_LEAK_RULES;

export const flowHoursOf = (office: Office, meter: HourlyMeter, reads: readonly IntervalRead[]) =>
  flowHours(unrolledFor(office, meter, reads), gallonsACount(office, meter));
