import { transaction } from "@/db/connection";
import { addDays } from "@/lib/core/calendar";
import { logAdvisory } from "@/lib/operations/advisories/advisories";
import { declareRationing } from "@/lib/operations/advisories/declare-rationing";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { countMail } from "@/lib/platform/outbox/outbox";
import { routesOf } from "@/lib/records/meters/routes";

function seconds(office: Office, work: () => void) {
  const [started, before] = [performance.now(), countMail(office, "waiting")];
  transaction(office.db, work);
  return {
    seconds: Number(((performance.now() - started) / 1000).toFixed(2)),
    emails: countMail(office, "waiting") - before,
  };
}

/** From the start of the transaction to its commit. */
export function timeNotices(opened: Office) {
  changeSettings(opened, { usesRationingPlan: true });
  const office = openOffice(opened, opened.utility.id);
  const { today } = office;
  const boil = {
    kind: "boil",
    service: "water",
    cause: "low_pressure",
    isMajor: true,
    startsAt: office.clock(),
  } as const;
  return {
    "boil-water notice to all": seconds(office, () =>
      logAdvisory(office, { ...boil, key: "all", area: { kind: "system" } }),
    ),
    "the same, by all routes": seconds(office, () =>
      logAdvisory(office, {
        ...boil,
        key: "routes",
        area: { kind: "routes", routeIds: routesOf(office).map(({ id }) => id) },
      }),
    ),
    "rationing notice to all": seconds(office, () =>
      declareRationing(office, {
        rule: { stage: 1, kind: "alternate" },
        startsOn: today,
        endsOn: addDays(today, 30),
      }),
    ),
  };
}
