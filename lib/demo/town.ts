// One utility's invented customers, taken through the months by the real code.
import type { IsoDate } from "@/lib/core/period";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { openAccount } from "@/lib/operations/service/open";
import { officeOn, type Office } from "@/lib/platform/office/office";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { recordRead } from "@/lib/records/meters/reads";
import {
  chance,
  inventAddress,
  inventCustomer,
  inventHabits,
  inventUse,
  type Habits,
} from "./invent";

export interface Household {
  account: Account;
  seed: string;
  habits: Habits;
  /** What the register shows now. */
  reading: number;
  dials: number;
}

export interface Town {
  office: Office;
  name: string;
  households: Household[];
}

export interface Newcomer {
  name?: string;
  class?: CustomerClass;
  size?: string;
  habits?: Habits;
  isNewService?: boolean;
}

export function settleIn(town: Town, date: IsoDate, newcomer: Newcomer = {}): Household {
  const { office, households } = town;
  const { slug, id: utilityId, tariff } = office.utility;
  const index = households.length;
  const seed = `${slug}-${index}`;
  const isBusiness = newcomer.class ? newcomer.class !== "residential" : index % 15 === 14;
  const customer = inventCustomer(seed, isBusiness);
  const [reading, dials] = [Math.floor(chance(seed, "reading") * 60_000) * 10, 7];
  const id = openAccount(officeOn(office, date), {
    customer: { ...customer, name: newcomer.name ?? customer.name, paperless: index % 12 === 11 },
    class: newcomer.class ?? (isBusiness ? "commercial" : "residential"),
    openedOn: date,
    isNewService: newcomer.isNewService ?? false,
    location: {
      address: inventAddress(seed, town.name),
      attributes: Object.fromEntries(
        Object.keys(tariff.attributes).map((name) => [name, index % 3 === 2 ? "yes" : "no"]),
      ),
      route: index % 2 === 0 ? "North" : "South",
      readingDay: Number(town.households[0]?.account.readingDay ?? date.slice(8)),
      sequence: index + 1,
      meter: {
        serial: `M${utilityId}${40_000 + index * 7}`,
        size: newcomer.size ?? (isBusiness ? "1" : "5/8"),
        dials,
        reading: String(reading),
      },
    },
  });
  const habits = newcomer.habits ?? inventHabits(seed, isBusiness);
  const household = { account: accountById(office, id), seed, habits, reading, dials };
  households.push(household);
  return household;
}

/** Lets a month's water through a household's meter, and returns what the register then shows. */
export function drawWater(household: Household, readOn: IsoDate, gallons?: number): string {
  const used = gallons ?? inventUse(household.seed, household.habits, readOn);
  household.reading = (household.reading + used) % 10 ** household.dials;
  return String(household.reading);
}

export function readMeter({ office }: Town, household: Household, date: IsoDate, gallons?: number) {
  recordRead(office, household.account, date, drawWater(household, date, gallons));
}

export function runBills({ office }: Town, date: IsoDate): void {
  const then = officeOn(office, date);
  Array.from(issueBills(then, startRun(then, { kind: "cycle", issueDate: date, mailedOn: date })));
}
