import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { bySize } from "@/lib/rates/terms/meter-size";
import type { AccountRef } from "@/lib/records/accounts/find";
import type { Placement } from "@/lib/records/meters/placements";
import { meterName } from "@/lib/records/meters/positions";

// Which of an account's meters a row of reads is for.

/** A compound meter has a register for low flows and one for high. Each is kept as a main meter. */
const SIDES: Record<string, Side> = { L: "L", "0": "L", H: "H", "2": "H" };
type Side = "L" | "H";

export const REGISTER_FIELD: Field = {
  name: "register",
  label: "Register",
  aliases: ["register no"],
};

/** BEACON also writes 0 for a meter with one register, so only the other rows can say what a 0 is. */
export function sideIn(cells: Cells): Side | undefined {
  const register = cells.optional("register")?.toUpperCase();
  if (!register || register === "1") return undefined;
  const side = Object.hasOwn(SIDES, register) ? SIDES[register] : undefined;
  if (!side)
    throw new Refusal(
      `"${register}" is not a register: L or 0 for the low side, H or 2 for the high.`,
      "register",
    );
  return side;
}

/** Registers that share a body's serial are told apart by a letter after it. */
export const registerSerial = (serial: string, side: Side) => `${serial}-${side}`;

const bare = (serial: string | null | undefined) =>
  serial?.replace(/^0+|(?<=^\d+)\.0$/g, "").toUpperCase() ?? "";
const noteFor = (cells: Cells, side: Side) =>
  `${bare(cells.optional("account"))}\0${bare(cells.optional("meter"))}\0${side}`;

export function registerNotes(cells: Cells): string[] {
  const side = sideIn(cells);
  return side ? [noteFor(cells, side)] : [];
}

/** Whether the file has both registers under this row's account and serial. */
export const hasBothSides = (cells: Cells, notes: ReadonlySet<string>) =>
  notes.has(noteFor(cells, "L")) && notes.has(noteFor(cells, "H"));

function registerFor(
  account: AccountRef,
  meters: Placement[],
  side: Side,
  serial: string | undefined,
  isShared: boolean,
): Placement {
  const lettered =
    serial && meters.find((meter) => bare(meter.serial) === bare(registerSerial(serial, side)));
  if (lettered) return lettered;
  const mains = meters.filter(({ use }) => use === "main").sort((a, b) => bySize(a.size, b.size));
  const named = serial && mains.find((meter) => bare(meter.serial) === bare(serial));
  const [low, high] = mains;
  if (!low || !high)
    throw new Refusal(
      `This is one register of a compound meter, and account ${account.number} has no second main meter. Add the other register on its page.`,
      "register",
    );
  if (serial && !named) throw otherMeter(account, meters, serial);
  if (mains.length === 2 && low.size !== high.size) return side === "L" ? low : high;
  if (named && !isShared) return named;
  throw new Refusal(
    `Nothing says which of account ${account.number}'s meters is this register. End their serials with -L and -H.`,
    "register",
  );
}

function otherMeter(account: AccountRef, meters: Placement[], serial: string): Refusal {
  const has = english.all(meters.map((meter) => meter.serial ?? "one with no serial"));
  return new Refusal(
    `Account ${account.number} has meter${meters.length > 1 ? "s" : ""} ${has}, not ${serial}. Add that meter or record its swap first.`,
    "meter",
  );
}

export function meterOfRow(
  account: AccountRef,
  meters: Placement[],
  cells: Cells,
  notes: ReadonlySet<string>,
): Placement {
  const [serial, side] = [cells.optional("meter"), sideIn(cells)];
  const named = serial ? meters.find((meter) => bare(meter.serial) === bare(serial)) : undefined;
  if (side) {
    const isShared = hasBothSides(cells, notes);
    const isLettered = meters.some(
      (meter) => bare(meter.serial) === bare(registerSerial(serial ?? "", side)),
    );
    if (isShared || isLettered || cells.optional("register") !== "0")
      return registerFor(account, meters, side, serial, isShared);
  }
  if (named) return named;
  const [only, second] = meters;
  if (only && !second && !(serial && only.serial)) return only;
  if (serial) throw otherMeter(account, meters, serial);
  throw new Refusal(
    `Account ${account.number} has ${english.all(meters.map(meterName))}. Give the serial of the one that was read.`,
    "meter",
  );
}
