// Each town's drought, outage or boil-water notice.
import { addDays, addHours, instantAt, localDate } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { advisoryById, closeAdvisory, logAdvisory } from "@/lib/operations/advisories/advisories";
import { streetOf } from "@/lib/operations/advisories/areas";
import {
  declareRationing,
  recordRationingNotice,
  type Declaration,
} from "@/lib/operations/advisories/declare-rationing";
import { currentRationings, rationingById } from "@/lib/operations/advisories/rationing";
import { recordDuty } from "@/lib/operations/advisories/regulator";
import { recordViolation } from "@/lib/operations/advisories/violations";
import { makeRequest } from "@/lib/operations/requests/requests";
import { changeSettings } from "@/lib/platform/office/manage";
import { officeOn, openOffice, type Office } from "@/lib/platform/office/office";
import { houseNumberIn, wateringOn } from "@/lib/rules/watering";
import type { Town } from "./town";

const key = "demo";

/** Declares a stage some days ago, with its notice mailed in time and the regulator called. */
function ration(office: Office, daysAgo: number, rule: Declaration["rule"]): void {
  const then = officeOn(office, addDays(office.today, -daysAgo - 4));
  const id = declareRationing(then, {
    rule,
    startsOn: addDays(office.today, -daysAgo),
    endsOn: addDays(office.today, 55),
  });
  recordRationingNotice(then, rationingById(then, id), "mail", then.clock());
  recordDuty(then, rationingById(then, id), "call", then.today);
  if (daysAgo > 10) recordDuty(then, rationingById(then, id), "copy", then.today);
}

const streetOfHome = ({ households }: Town) => ({
  kind: "streets" as const,
  streets: [streetOf(mustExist(households[0]).account.address)],
});

function wimberley(town: Town): void {
  changeSettings(town.office, { usesRationingPlan: true });
  const office = openOffice(town.office, town.office.utility.id);
  ration(office, 12, { stage: 1, kind: "five_day" });
  const { account } = mustExist(town.households[12]);
  const seenAt = mustExist(
    [1, 2]
      .map((days) => addHours(office.clock(), -24 * days))
      .find((at) => {
        const day = localDate(at, office.utility.tariff.time_zone);
        return (
          wateringOn(
            mustExist(currentRationings(office)[0]).rule,
            { house: houseNumberIn(account.address) },
            day,
          ) === "no"
        );
      }),
  );
  recordViolation(office, account, {
    key,
    seenAt,
    penalty: "warning",
    note: "Sprinklers were running on the front lawn.",
  });
  makeRequest(office, mustExist(town.households[13]).account, {
    key: "demo-variance",
    kind: "variance",
    details: { need: "New grass over our septic field needs water daily for three weeks." },
  });
}

function monarch(town: Town): void {
  const { office } = town;
  const startsAt = addHours(office.clock(), -5);
  logAdvisory(office, {
    key,
    kind: "boil",
    service: "water",
    cause: "low_pressure",
    area: streetOfHome(town),
    isMajor: false,
    startsAt,
  });
}

function trinity(town: Town): void {
  changeSettings(town.office, { usesRationingPlan: true });
  const office = openOffice(town.office, town.office.utility.id);
  ration(office, 27, { stage: 1, kind: "alternate" });
  ration(office, 15, { stage: 2, kind: "hose" });
  ration(office, 3, { stage: 3, kind: "ban", livestockExempt: true, cap: { kind: "winter" } });
}

function stoneHedge(town: Town): void {
  const { office } = town;
  const [startsAt, expectedAt] = ["09:00", "13:00"].map((time) =>
    instantAt(addDays(office.today, 6), time, office.utility.tariff.time_zone),
  );
  logAdvisory(office, {
    key,
    kind: "scheduled",
    service: "sewer",
    cause: "maintenance",
    details: "We are replacing a lift station pump.",
    area: streetOfHome(town),
    isMajor: false,
    startsAt: mustExist(startsAt),
    expectedAt,
  });
}

const TODAY: Record<string, (town: Town) => void> = {
  wimberley,
  monarch,
  trinity,
  "stone-hedge": stoneHedge,
};

export function adviseToday(town: Town): void {
  TODAY[town.office.utility.slug]?.(town);
}

/** A day and a half without water before the latest read, which the latest bills credit. */
export function loseService({ office }: Town, readOn: IsoDate): void {
  if (office.utility.slug !== "richland") return;
  const then = officeOn(office, readOn);
  const startsAt = instantAt(addDays(readOn, -9), "06:00", office.utility.tariff.time_zone);
  const endsAt = addHours(startsAt, 36);
  const id = logAdvisory(then, {
    key,
    kind: "emergency",
    service: "water",
    cause: "pump",
    area: { kind: "system" },
    isMajor: true,
    startsAt,
    endsAt,
  });
  closeAdvisory(then, advisoryById(then, id), {
    startsAt,
    endsAt,
    remedy: "The well pump was replaced, and a spare is now kept on site.",
  });
}
