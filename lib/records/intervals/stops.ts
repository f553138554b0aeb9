// Whether a leak has stopped. It is in the pipes, so it outlasts a meter and a customer.
import type { Seconds } from "@/lib/core/instants";
import type { Office } from "@/lib/platform/office/office";
import { placementsAt } from "@/lib/records/meters/placements";
import { inPosition } from "@/lib/records/meters/positions";
import { readsAround } from "./days";
import { leaksOf } from "./leaks";
import { flowHoursOf, hourlyMeterById, leakRulesFor, type HourlyMeter } from "./meters";

/** The ids of a meter and of those that it replaced or was replaced by, the oldest first. */
export function metersOnPipeOf(office: Office, { meterId, locationId }: HourlyMeter): number[] {
  const placed = placementsAt(office, locationId);
  const own = placed.findLast((placement) => placement.meterId === meterId);
  return own ? inPosition(placed, own.position).map((other) => other.meterId) : [meterId];
}

/** The runs on a meter's pipe since an instant, the one that ends last at the end. */
export const runsOnPipeOf = (office: Office, meter: HourlyMeter, since: Seconds) =>
  metersOnPipeOf(office, meter).flatMap((id) => leaksOf(office, id, since));

/** The first real hour after the last run that was too low for any leak. A gap proves nothing. */
export function stoppedAt(office: Office, meter: HourlyMeter, since: Seconds): Seconds | undefined {
  const end = runsOnPipeOf(office, meter, since).at(-1)?.endsAt ?? since;
  const { continuous, burst } = leakRulesFor(office, meter);
  const least = Math.min(continuous.gallons, burst.gallons) + (meter.normalFlow ?? 0);
  return metersOnPipeOf(office, meter)
    .flatMap((id) =>
      flowHoursOf(office, hourlyMeterById(office, id), readsAround(office, id, end, Infinity)),
    )
    .find(({ start, rate = Infinity }) => start >= end && rate < least)?.start;
}
