// One utility's invented customers, taken through the months by the real code.
import type { IsoDate } from "@/lib/core/period";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { openAccount } from "@/lib/operations/service/open";
import { officeOn, type Office } from "@/lib/platform/office/office";
import type { Attributes } from "@/lib/rates/terms/attributes";
import type { CustomerClass, MeterUse, Service } from "@/lib/rates/terms/vocabulary";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { recordRead } from "@/lib/records/meters/reads";
import { addMeter } from "@/lib/records/meters/swap";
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
  /** The lead meter's, unless it has none. */
  serial?: string;
  further?: { serial: string; use: MeterUse; reading: number };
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
  attributes?: Attributes;
  services?: Service[];
  isUnmetered?: boolean;
  furtherMeter?: MeterUse;
}

/** No two in a town are alike, and all are among the hundred of each area code that are kept for fiction. */
const phoneNumber = (index: number) =>
  `(${index < 100 ? 737 : 830}) 555-01${String(index % 100).padStart(2, "0")}`;

export function settleIn(town: Town, date: IsoDate, newcomer: Newcomer = {}): Household {
  const { office, households } = town;
  const { slug, id: utilityId, tariff } = office.utility;
  const index = households.length;
  const seed = `${slug}-${index}`;
  const isBusiness = newcomer.class ? newcomer.class !== "residential" : index % 15 === 14;
  const customer = inventCustomer(seed, isBusiness);
  const [reading, dials] = [Math.floor(chance(seed, "reading") * 60_000) * 10, 7];
  const serial = newcomer.isUnmetered ? undefined : `M${utilityId}${40_000 + index * 7}`;
  const size = newcomer.size ?? (isBusiness ? "1" : "5/8");
  const id = openAccount(officeOn(office, date), {
    customer: {
      ...customer,
      name: newcomer.name ?? customer.name,
      phone: phoneNumber(index),
      paperless: index % 12 === 11,
    },
    class: newcomer.class ?? (isBusiness ? "commercial" : "residential"),
    services: newcomer.services,
    openedOn: date,
    isNewService: newcomer.isNewService ?? false,
    location: {
      address: inventAddress(seed, town.name),
      attributes:
        newcomer.attributes ??
        Object.fromEntries(
          Object.keys(tariff.attributes).map((name) => [name, index % 3 === 2 ? "yes" : "no"]),
        ),
      route: index % 2 === 0 ? "North" : "South",
      readingDay: Number(town.households[0]?.account.readingDay ?? date.slice(8)),
      sequence: index + 1,
      meter: serial ? { serial, size, dials, reading: String(reading) } : undefined,
    },
  });
  const habits = newcomer.habits ?? inventHabits(seed, isBusiness);
  const account = accountById(office, id);
  const use = newcomer.furtherMeter;
  const further = use && { serial: `${serial}B`, use, reading: 0 };
  if (further) addMeter(office, account, date, { ...further, size: "5/8", dials, reading: "0" });
  const household = { account, seed, habits, reading, dials, serial, further };
  households.push(household);
  return household;
}

/** Lets a month's water through a household's meter, and returns what the register then shows. */
export function drawWater(household: Household, readOn: IsoDate, gallons?: number): string {
  const { seed, habits, further } = household;
  const all = gallons ?? inventUse(seed, habits, readOn);
  // A further meter counts the yard's water. Only a deduct meter's is also in the lead's.
  const yard = further ? Math.min(all, inventUse(seed, { ...habits, indoors: 200 }, readOn)) : 0;
  if (further) further.reading += yard;
  const used = further?.use === "deduct" ? all : all - yard;
  household.reading = (household.reading + used) % 10 ** household.dials;
  return String(household.reading);
}

export function readMeter({ office }: Town, household: Household, date: IsoDate, gallons?: number) {
  const { account, serial, further } = household;
  if (serial) recordRead(office, account, date, drawWater(household, date, gallons));
  if (further) recordRead(office, account, date, String(further.reading), 1);
}

export function runBills({ office }: Town, date: IsoDate): void {
  const then = officeOn(office, date);
  Array.from(issueBills(then, startRun(then, { kind: "cycle", issueDate: date, mailedOn: date })));
}
