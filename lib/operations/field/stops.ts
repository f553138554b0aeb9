// A route as its reader needs it, on a phone, on paper or in a handheld.
import { setImmediate as breathe } from "node:timers/promises";
import { addDays, later } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { billingInputsOf, type BillingInputs } from "@/lib/operations/billing/inputs";
import type { Office } from "@/lib/platform/office/office";
import { UNITS } from "@/lib/rates/terms/units";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import { readersNoteAt } from "@/lib/records/accounts/notes";
import type { Placement } from "@/lib/records/meters/placements";
import { hasSeveral, stillStanding } from "@/lib/records/meters/positions";
import type { MeterExpectation } from "@/lib/rules/read-check";

export interface Stop extends MeterExpectation {
  accountId: number;
  locationId: number;
  placementId: number;
  position: number;
  number: string;
  name: string;
  address: string;
  route: string | null;
  sequence: number | null;
  serial: string | null;
  size: string;
  /** Given where the address has several meters. */
  meterUse?: MeterUse;
  note: string;
  /** This cycle's read, if it has been taken. The last reading is then the one before. */
  taken?: { date: IsoDate; reading: Figure };
}

function usualUse({ history, meters }: BillingInputs, { position, use }: Placement): Stop["usual"] {
  const daily = history.slice(-12).flatMap((period) => {
    const own = period.byMeter
      ? period.byMeter.find((meter) => meter.position === position)
      : (use === "main" || !hasSeveral(meters)) && period;
    const days = daysBetween(period.start, period.end);
    return own && period.basis !== "estimated" && !period.unmetered && days > 0
      ? Number(own.usage) / days
      : [];
  });
  return daily.length > 0 ? { least: Math.min(...daily), most: Math.max(...daily) } : undefined;
}

/** A read this recent is taken to be from the round that is under way. */
const DAYS_IN_A_ROUND = 10;

export function stopsAt(office: Office, accountId: number): Stop[] {
  const { tariff, settings } = office.utility;
  const inputs = billingInputsOf(office, accountId);
  const { account, history } = inputs;
  const { number, name, address, route, sequence, locationId } = account;
  const note = readersNoteAt(office, locationId);
  const billedTo = history.findLast(({ basis, billId }) => billId && basis === "read")?.end ?? "";
  const after = [billedTo, account.openedOn, addDays(office.today, -DAYS_IN_A_ROUND)].reduce(later);
  const meters = stillStanding(inputs.meters);
  return meters.map((meter) => {
    const reads = [...meter.reads]
      .sort(([a], [b]) => b.localeCompare(a))
      .map(([date, reading]) => ({ date, reading }));
    const taken = reads[0] && reads[0].date > after ? reads[0] : undefined;
    const last = reads[taken ? 1 : 0] ?? { date: meter.setOn, reading: meter.firstReading };
    const { serial, size, dials, multiplier } = meter;
    return {
      accountId,
      locationId,
      placementId: meter.id,
      position: meter.position,
      number,
      name,
      address,
      route,
      sequence,
      note,
      serial,
      size,
      dials,
      multiplier,
      meterUse: meters.length > 1 ? meter.use : undefined,
      lastReading: last.reading,
      lastReadOn: last.date,
      usual: usualUse(inputs, meter),
      mostWithoutHistory: settings.highUseWithoutHistory / Number(UNITS[tariff.unit].gallons),
      taken,
    };
  });
}

/** The meters of these accounts, in the same order. Other work is let in between them. */
export async function* stopsOf(office: Office, accountIds: number[]): AsyncGenerator<Stop> {
  for (const [at, id] of accountIds.entries()) {
    yield* stopsAt(office, id);
    if (at % 50 === 49) await breathe();
  }
}

export async function allStopsOf(office: Office, accountIds: number[]): Promise<Stop[]> {
  const stops: Stop[] = [];
  for await (const stop of stopsOf(office, accountIds)) stops.push(stop);
  return stops;
}
