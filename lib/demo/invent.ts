// Invented people and their water use. The same seed always invents the same ones.
import { createHash } from "node:crypto";
import { monthOfUse, type IsoDate } from "@/lib/core/period";

/** A number from 0 up to 1 that depends only on the words given. */
export function chance(...seed: (string | number)[]): number {
  return createHash("sha256").update(seed.join("/")).digest().readUInt32BE() / 2 ** 32;
}

const pick = (list: string, ...seed: (string | number)[]) => {
  const items = list.split(", ");
  return items[Math.floor(chance(...seed) * items.length)] ?? "";
};

const FIRST_NAMES =
  "Alma, Andre, Beatriz, Bonnie, Caleb, Carmen, Dale, Darla, Eduardo, Elaine, Felix, Gloria, Hank, " +
  "Inés, Jamal, June, Kim, Lamar, Linh, Lupe, Marcus, Nadine, Omar, Priya, Ramón, Ruth, Tessa, Wade";
const LAST_NAMES =
  "Abernathy, Barrera, Boudreaux, Castañeda, Dvorak, Ellison, Fuentes, Gaines, Hruska, Ibarra, " +
  "Kruger, Lockhart, Medrano, Nguyễn, O'Dell, Okafor, Patel, Quintero, Rucker, Schaefer, Treviño, Whitley";
const BUSINESSES = "Feed & Seed, Laundromat, Bakery, Auto Repair, Dental, Nursery, Barbecue";
const STREETS =
  "Agarita Lane, Bluestem Drive, Caliche Road, Dry Creek Loop, Juniper Bend, Kestrel Court, " +
  "Mesquite Trail, Paintbrush Way, Roadrunner Pass, Windmill Run";

export function inventCustomer(seed: string, isBusiness: boolean) {
  const last = pick(LAST_NAMES, seed, "last");
  return {
    name: isBusiness ? `${last} ${pick(BUSINESSES, seed)}` : `${pick(FIRST_NAMES, seed)} ${last}`,
    // 555-0100 to 555-0199 are kept for fiction.
    phone: `(512) 555-01${String(Math.floor(chance(seed, "phone") * 100)).padStart(2, "0")}`,
    email: `${seed}@demo.invalid`,
    language: chance(seed, "language") < 0.2 ? ("es" as const) : ("en" as const),
  };
}

const ZIP_CODES: Record<string, string> = {
  "Buda, TX": "78610",
  "Conroe, TX": "77303",
  "Example, TX": "79999",
  "San Antonio, TX": "78254",
  "Spring, TX": "77379",
  "Wimberley, TX": "78676",
};

/** One household's address lacks its ZIP code, so that a run's page has one to flag. */
const WITHOUT_ZIP_CODE = "wimberley-40";

export function inventAddress(seed: string, town: string): string {
  const street = `${100 + Math.floor(chance(seed, "house") * 1800)} ${pick(STREETS, seed, "street")}`;
  const zip = seed !== WITHOUT_ZIP_CODE && ZIP_CODES[town];
  return zip ? `${street}, ${town} ${zip}` : `${street}, ${town}`;
}

/** How much of its summer watering a Texas yard gets, January to December. */
const WATERING = [0, 0, 0.1, 0.25, 0.45, 0.75, 0.95, 1, 0.7, 0.4, 0.15, 0.03];

export interface Habits {
  indoors: number;
  yardInAugust: number;
}

export function inventHabits(seed: string, isBusiness: boolean): Habits {
  return {
    indoors: (2000 + chance(seed, "indoors") * 6000) * (isBusiness ? 3 : 1),
    yardInAugust: chance(seed, "yard") ** 2 * 18_000,
  };
}

/** Gallons in the month that ends with a read on this date, to the nearest ten. */
export function inventUse(
  seed: string,
  { indoors, yardInAugust }: Habits,
  readOn: IsoDate,
): number {
  const usual = indoors + yardInAugust * (WATERING[monthOfUse(readOn) % 12] ?? 0);
  return Math.round((usual * (0.88 + 0.24 * chance(seed, readOn))) / 10) * 10;
}
