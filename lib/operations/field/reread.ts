// What a reading that was taken on a work order does to the reads on record.
import { addDays } from "@/lib/core/calendar";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Readings } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import type { Account } from "@/lib/records/accounts/find";
import type { Placement } from "@/lib/records/meters/placements";
import { meterName } from "@/lib/records/meters/positions";
import { latestRead, metersToRead, recordRead, type Read } from "@/lib/records/meters/reads";
import { changeRead, retypeRead, unbilledReadOn } from "@/lib/records/meters/unbilled-reads";
import type { WorkOrder } from "@/lib/records/work-orders/orders";

/** A register never runs backward, so a read is disproved if it does not lie between its neighbors. */
function isDisproved(office: Office, meter: Placement, doubted: Read, reading: Figure): boolean {
  const before =
    latestRead(office, meter, addDays(doubted.date, -1))?.reading ?? meter.firstReading;
  const [was, now] = [new Decimal(doubted.reading), new Decimal(reading)];
  // If today's reading is below the earlier one too, the meter has rolled over or been changed.
  return now.gte(before) ? was.gt(now) || was.lt(before) : was.gt(now) && was.lt(before);
}

function takeReading(
  office: Office,
  account: Account,
  meter: Placement,
  { date, reading, doubtedOn }: { date: IsoDate; reading: Figure; doubtedOn: IsoDate | null },
): string {
  const saved = `Read ${english.number(reading)}.`;
  const sameDay = unbilledReadOn(office, account, meter, date);
  if (sameDay) {
    retypeRead(office, account, { placementId: meter.id, date, reading });
    return sameDay.reading === reading
      ? `${saved} It agrees with the day’s earlier read.`
      : `${saved} It replaces ${english.number(sameDay.reading)}.`;
  }
  const doubted =
    doubtedOn && doubtedOn < date && unbilledReadOn(office, account, meter, doubtedOn);
  recordRead(office, account, date, reading, meter.position);
  if (!doubted) return saved;
  const doubt = `The read of ${english.shortDate(doubted.date)}, ${english.number(doubted.reading)},`;
  if (!isDisproved(office, meter, doubted, reading)) return `${saved} ${doubt} stands.`;
  changeRead(office, doubted, { disregarded: true });
  return `${saved} ${doubt} was wrong, and is set aside.`;
}

/** Records whichever readings were taken, and says what came of each. */
export function takeFieldReadings(
  office: Office,
  account: Account,
  { doubtedOn }: WorkOrder,
  { date, reading, otherReadings = {} }: Readings & { date: IsoDate },
): string[] {
  if (reading === undefined && Object.keys(otherReadings).length === 0) return [];
  const meters = metersToRead(office, account, date);
  return meters.flatMap((meter, at) => {
    const own = at === 0 ? reading : otherReadings[meter.position];
    if (own === undefined) return [];
    const said = takeReading(office, account, meter, { date, reading: own, doubtedOn });
    return meters.length > 1 ? `${sentenceCase(meterName(meter))}: ${said}` : said;
  });
}
