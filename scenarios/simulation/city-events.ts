import { addDays, later } from "@/lib/core/calendar";
import { daysBetween } from "@/lib/core/period";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import { currentPause } from "@/lib/records/accounts/pauses";
import { accountOf } from "@/scenarios/town";
import { schedule, todayOf, type Day, type Happening } from "./day";
import type { FurtherMeter, Life } from "./life";

// What happens only in a city: further meters come and go, and services change on a date.

export const standingFurther = ({ further }: Life) => further.filter(({ removedOn }) => !removedOn);

/** A deduct meter's use is small, so that it is only now and then more than the main meter's. */
const draw = ({ random }: Day, meter: FurtherMeter) =>
  (meter.register += random.between(1, meter.use === "deduct" ? 400 : 6000));

/** A step's value for a day on which every meter is read. The further ones' reads go on the simulation's record. */
export function readAll(day: Day, reading: number, date = todayOf(day)) {
  const meters = standingFurther(day.life);
  if (day.life.isUnmetered) return {};
  if (meters.length === 0) return String(reading);
  for (const meter of meters) meter.reads.set(date, draw(day, meter));
  const others = meters.map(({ serial, register }) => [serial, String(register)] as const);
  return { reading: String(reading), ...Object.fromEntries(others) };
}

/** A step's value for an estimate of the further meters, and of the lead if it is given one. */
export function estimateAll({ life, random }: Day, usage?: number) {
  const others = standingFurther(life).map(
    ({ serial }) => [serial, String(random.between(0, 400))] as const,
  );
  return others.length > 0
    ? { ...(usage && { usage: String(usage) }), ...Object.fromEntries(others) }
    : String(usage);
}

/** The last day on which a further meter was set or taken out. */
export const furtherChangedOn = ({ further }: Life) =>
  further.map(({ setOn, removedOn }) => removedOn ?? setOn).reduce(later, "");

function isQuiet(day: Day): boolean {
  const { town, life } = day;
  const account = accountOf(town, life);
  const isBusy =
    life.reads.at(-1)?.date === todayOf(day) || furtherChangedOn(life) === todayOf(day);
  return !(
    life.isUnmetered ||
    life.isMistyped ||
    isBusy ||
    account.closedOn ||
    currentPause(account)
  );
}

export function addMeter(day: Day): void {
  const { life, random, play } = day;
  if (!isQuiet(day) || standingFurther(life).length >= 2) return;
  const meter = {
    serial: `m${life.accountIds[0]}-${life.further.length}`,
    use: random.oneOf(METER_USES),
  };
  life.further.push({ ...meter, register: 0, setOn: todayOf(day), reads: new Map() });
  play("add_meter", meter, "must work");
}

function removeMeter(day: Day): void {
  const [meter] = standingFurther(day.life);
  if (!meter || !isQuiet(day)) return;
  meter.removedOn = todayOf(day);
  day.play(
    "remove_meter",
    { serial: meter.serial, reading: String(draw(day, meter)) },
    "must work",
  );
}

/** Lowers a further meter's latest read by a little. */
function correctFurtherRead(day: Day): void {
  const [meter] = standingFurther(day.life);
  const [latest, before] = [...(meter?.reads ?? [])].reverse();
  if (!meter || !latest || day.life.isMistyped) return;
  const [date, was] = latest;
  // An older bill may be past the limit on back-billing, and would then stand.
  if (daysBetween(before?.[0] ?? meter.setOn, todayOf(day)) >= 300) return;
  const reading = day.random.between(Math.min(was, (before?.[1] ?? 0) + 1), was);
  meter.reads.set(date, reading);
  if (!day.play("correct_read", { serial: meter.serial, date, reading: String(reading) }))
    meter.reads.set(date, was);
}

function changeService(day: Day): void {
  const { life, random, play } = day;
  const piped = life.isUnmetered ? "sewer" : random.oneOf(["water", "water sewer"]);
  const change = random.oneOf([
    { carts: random.oneOf(["1", "2", "3"]) },
    { donates: random.oneOf(["yes", "no"]) },
    { senior: random.oneOf(["yes", "no"]) },
    { services: random.oneOf([piped, `${piped} garbage`]) },
  ]);
  const from = addDays(todayOf(day), random.between(-70, 20));
  if (play("change_service", { from, ...change }) && random.sometimes(0.3))
    schedule(day, random.between(1, 50), { undo_change: from });
}

export const IN_A_CITY: Happening[] = [
  [0.5, addMeter],
  [0.4, removeMeter],
  [1, correctFurtherRead],
  [1.5, changeService],
];
