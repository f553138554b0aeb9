import { sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { addDays } from "@/lib/core/calendar";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { turnTextsOn } from "@/lib/demo/texts";
import { logAdvisory } from "@/lib/operations/advisories/advisories";
import { declareRationing } from "@/lib/operations/advisories/declare-rationing";
import { confirmedBroadcast } from "@/lib/output/channels/reach";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { countMail } from "@/lib/platform/outbox/outbox";
import { routesOf } from "@/lib/records/meters/routes";

function seconds(office: Office, work: () => void) {
  const [started, before] = [performance.now(), countMail(office, "waiting")];
  transaction(office.db, work);
  return {
    seconds: Number(((performance.now() - started) / 1000).toFixed(2)),
    messages: countMail(office, "waiting") - before,
  };
}

/** Gives every customer a confirmed number of their own. Nothing is sent. */
function textEveryone(office: Office): Office {
  turnTextsOn(office);
  office.db
    .run(sql`insert or ignore into text_numbers (customer_id, utility_id, number, status, wording, asked_by, asked_at, code, confirmed_at)
    select customer_id, utility_id, '+1555' || printf('%07d', customer_id), 'on', '', '', 0, '', 0 from accounts`);
  return openOffice(office, office.utility.id);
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
  const byEmail = {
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
  const texting = textEveryone(office);
  const log = (answer?: string) =>
    confirmedBroadcast(texting, answer, () =>
      logAdvisory(texting, { ...boil, key: "texts", area: { kind: "system" } }),
    );
  let answer: string | undefined;
  const preview = seconds(texting, () => {
    try {
      transaction(texting.db, () => log());
    } catch (error) {
      if (!(error instanceof ConfirmationNeeded)) throw error;
      answer = error.answer;
    }
  });
  return {
    ...byEmail,
    "with texts: its preview": preview,
    "with texts: queueing it": seconds(texting, () => log(answer)),
  };
}
