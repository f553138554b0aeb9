import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { changeAccounts } from "@/lib/operations/collections/review";
import { changeService } from "@/lib/operations/corrections/service-changes";
import { officeOn } from "@/lib/platform/office/office";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import type { Newcomer, Town } from "./town";

// What sets the demo's city apart: its calendar, and homes with several meters or none.

export const CITY = "example-city";

/** It reads on the 23rd and bills on the 1st, for bills that are due on the 15th. */
export const CITY_READING_DAY = 23;

const every = (index: number, nth: number, from: number) => (index % nth === from ? "yes" : "no");

/** By household. Those from 3 to 10 are left with one meter, for the situations that every town has. */
const FURTHER_METERS: Record<number, MeterUse> = {
  0: "irrigation",
  1: "deduct",
  2: "irrigation",
  14: "main",
  29: "deduct",
  36: "irrigation",
};

/** Homes on wells, which take only sewer and garbage. */
const ON_WELLS = [15, 31, 33];

export function cityHousehold(index: number): Newcomer {
  const isOnWell = ON_WELLS.includes(index);
  return {
    attributes: {
      outside_city: every(index, 6, 4),
      senior: every(index, 5, 1),
      donates: every(index, 4, 0),
      units: index === 11 ? "2" : "1",
      carts: index % 9 === 2 ? "2" : "1",
    },
    services: isOnWell ? ["sewer", "garbage"] : index % 6 === 4 ? ["water", "sewer"] : undefined,
    isUnmetered: isOnWell,
    furtherMeter: FURTHER_METERS[index],
  };
}

/** The first household takes a second cart partway through the latest period that is billed. */
export function addCart({ office, households }: Town, readOn: IsoDate): void {
  if (office.utility.slug !== CITY) return;
  const on = addDays(readOn, -12);
  const then = officeOn(office, on);
  const change = { on, attributes: { carts: "2" }, reason: "You asked for a second cart." };
  changeAccounts(then, () => changeService(then, mustExist(households[0]).account, change));
}
