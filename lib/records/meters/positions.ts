import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { bySize } from "@/lib/rates/terms/meter-size";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import type { Placement } from "./placements";

// A location has a position for each meter that it has at once. A swap puts a new meter in the same position.

type Placed = Pick<Placement, "position" | "use" | "setOn" | "removedOn">;

/** Readings by position, for the meters other than the lead. */
export type OtherReadings = Readonly<Record<number, Figure>>;

const mainFirst = (a: Placed, b: Placed) =>
  METER_USES.indexOf(a.use) - METER_USES.indexOf(b.use) || a.position - b.position;

/** The meters that have stood in each position, earliest first. Main meters come first. */
export function byPosition<T extends Placed>(meters: readonly T[]): T[][] {
  const positions = new Map<number, T[]>();
  for (const meter of meters)
    positions.set(meter.position, [...(positions.get(meter.position) ?? []), meter]);
  return [...positions.values()].sort(([a], [b]) => mainFirst(mustExist(a), mustExist(b)));
}

export const inPosition = <T extends Placed>(meters: readonly T[], position: number) =>
  meters.filter((meter) => meter.position === position);

/** The meters that a day's reads belong to, the lead first. On the day of a swap, that is the new one. */
export function standingOn<T extends Placed>(meters: readonly T[], date: IsoDate): T[] {
  const standing = meters.filter(
    ({ setOn, removedOn }) => setOn <= date && (removedOn === null || date < removedOn),
  );
  return standing.length < 2 ? standing : byPosition(standing).map((all) => mustExist(all.at(-1)));
}

/** The meter whose reads date an account's periods: its first main meter. */
export const leadOn = <T extends Placed>(meters: readonly T[], date: IsoDate): T | undefined =>
  standingOn(meters, date)[0];

/** The meters that have not been taken out, the lead first. */
export const stillStanding = <T extends Placed>(meters: readonly T[]) =>
  meters.filter(({ removedOn }) => removedOn === null).sort(mainFirst);

/** Whether a location has ever had anything but one main meter. */
export const hasSeveral = (meters: readonly Placed[]) =>
  meters.some(({ use, position }) => use !== "main" || position !== meters[0]?.position);

/** The size that an account is priced by: that of its largest main meter, or with none, of its largest. */
export function sizeOf(meters: readonly Pick<Placement, "use" | "size">[]): string | undefined {
  if (meters.length < 2) return meters[0]?.size;
  const mains = meters.filter(({ use }) => use === "main");
  return (mains.length > 0 ? mains : meters)
    .map(({ size }) => size)
    .sort(bySize)
    .at(-1);
}

/** Such as "irrigation meter 70011", for staff. */
export function meterName({
  use,
  serial,
  size,
}: Pick<Placement, "use" | "serial" | "size">): string {
  return serial ? `${use} meter ${serial}` : `${size}-inch ${use} meter`;
}
