// The things that happen in a billing office, each to one household in every town.
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { firstOfMonth, monthOfUse, type IsoDate } from "@/lib/core/period";
import { recentRuns, recordMailing, totalsOf } from "@/lib/operations/billing/runs";
import { acceptUse, estimateUse } from "@/lib/operations/billing/usage-decisions";
import { changeAccounts } from "@/lib/operations/collections/review";
import { adjustForLeak } from "@/lib/operations/corrections/credits";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { makeRequest, requestById } from "@/lib/operations/requests/requests";
import { moveIn } from "@/lib/operations/service/moves";
import { sendUseAlerts } from "@/lib/operations/usage/alerts";
import { recordSupply } from "@/lib/output/reports/water-loss";
import { officeOn, type Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { billsOf } from "@/lib/records/bills/bills";
import { recordRead } from "@/lib/records/meters/reads";
import { swapMeter } from "@/lib/records/meters/swap";
import { chance, inventCustomer } from "./invent";
import { drawWater, readMeter, runBills, type Household, type Town } from "./town";

export interface Month {
  monthsAgo: number;
  date: IsoDate;
  billedOn: IsoDate;
}

interface Scene extends Month {
  town: Town;
  /** As it stood on the day of the bills. */
  office: Office;
  household: Household;
}

interface Situation {
  household: number;
  monthsAgo: number;
  /** Takes the place of the month's ordinary read. */
  read?(scene: Scene): void;
  afterBilling?(scene: Scene): void;
}

const LEAK_GALLONS = 88_000;
const MISREAD_BY = 2000;

const SITUATIONS: Record<string, Situation> = {
  "a locked gate, then a catch-up": {
    household: 3,
    monthsAgo: 3,
    read({ office, household, date }) {
      drawWater(household, date);
      estimateUse(office, household.account, {
        date,
        usage: "4000",
        reason: "The gate was locked.",
      });
    },
  },
  "a meter swap": {
    household: 4,
    monthsAgo: 2,
    read({ town, office, household, date }) {
      const { account, dials } = household;
      const meter = { serial: `N${account.id}`, size: "5/8", dials, reading: "0" };
      swapMeter(
        office,
        account.locationId,
        addDays(date, -12),
        drawWater(household, date, 3400),
        meter,
      );
      [household.reading, household.serial] = [0, meter.serial];
      readMeter(town, household, date, 2300);
    },
  },
  "a leak, half forgiven": {
    household: 5,
    monthsAgo: 2,
    read({ town, office, household, date }) {
      readMeter(town, household, date, LEAK_GALLONS);
      acceptUse(office, household.account, date, String(LEAK_GALLONS));
    },
    afterBilling({ office, household: { account } }) {
      const bill = mustExist(billsOf(office, account)[0]);
      const leak = {
        normalUsage: "8000",
        percent: 50,
        reason: "Burst yard line; plumber's receipt seen.",
      };
      if (bill.facts.sewer?.basis !== "winter_average")
        adjustForLeak(office, account, bill.id, leak);
    },
  },
  "a misread, canceled and billed again": {
    household: 6,
    monthsAgo: 1,
    read({ office, household, date }) {
      recordRead(
        office,
        household.account,
        date,
        String(Number(drawWater(household, date)) + MISREAD_BY),
      );
    },
    afterBilling({ office, household: { account, reading }, date }) {
      correctRead(office, account, date, String(reading), {
        reason: "We misread your meter and have read it again.",
      });
      recordMailing(office, mustExist(recentRuns(office, 1)[0]).id, office.today);
    },
  },
  "a move, with a final and a first bill": {
    household: 7,
    monthsAgo: 2,
    read({ town, office, household, date }) {
      const customer = inventCustomer(`${household.seed}-next`, false);
      const terms = { customer, class: "residential", openedOn: addDays(date, -12) } as const;
      const id = moveIn(office, household.account.id, drawWater(household, date, 3100), terms);
      household.account = accountById(office, id);
      readMeter(town, household, date, 1900);
    },
  },
  "a season away": {
    household: 9,
    monthsAgo: 4,
    read({ office, household, date }) {
      const { account } = household;
      const details = { lastDay: date };
      const then = officeOn(office, date);
      const id = makeRequest(then, account, { kind: "seasonal_stop", details, key: "demo" });
      fulfillRequest(then, requestById(then, id), { date, reading: drawWater(household, date) });
      household.account = accountById(office, account.id);
    },
  },
};

/** Pumps a tenth or so more than is billed, so that the water loss report has something to show. */
function pump(office: Office, date: IsoDate): void {
  const { usage } = totalsOf(office, mustExist(recentRuns(office, 1, "cycle")[0]));
  const pumped = String(Math.round((Number(usage) * (1.08 + 0.08 * chance(date))) / 1000) * 1000);
  recordSupply(office, { month: firstOfMonth(monthOfUse(date)), pumped, bought: "0" });
}

/** Reads and bills a town for one month, with whatever is due to go wrong in it. */
export function playMonth(town: Town, month: Month): void {
  const office = officeOn(town.office, month.billedOn);
  const scenes = town.households.map((household, index) => ({
    scene: { ...month, town, office, household },
    situation: Object.values(SITUATIONS).find(
      (s) => s.household === index && s.monthsAgo === month.monthsAgo,
    ),
  }));
  for (const { scene, situation } of scenes) {
    if (situation?.read) changeAccounts(office, () => situation.read?.(scene));
    else if (!currentPause(scene.household.account)) readMeter(town, scene.household, month.date);
  }
  if (month.monthsAgo === 2) while (sendUseAlerts(office));
  runBills(town, month.billedOn);
  pump(office, month.date);
  for (const { scene, situation } of scenes)
    if (situation) changeAccounts(office, () => situation.afterBilling?.(scene));
}
