// Tells a resident when a new read shows unusual use. It follows the reads, so an import never waits for it.
import { transaction } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { addDays, later, localDate } from "@/lib/core/calendar";
import { dayAt } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { daysBetween, type IsoDate, monthOfUse } from "@/lib/core/period";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { leadReadDays } from "@/lib/operations/billing/read-days";
import { meterBetween } from "@/lib/operations/billing/spread";
import { gallonsADay, roundDaily } from "@/lib/operations/billing/usage-chart";
import type { Host } from "@/lib/platform/host/host";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { allOffices, type Office, openOffice } from "@/lib/platform/office/office";
import { recipientsFor } from "@/lib/platform/outbox/tell";
import { type AccountEvent, notify } from "@/lib/platform/timeline/events";
import { UNITS } from "@/lib/rates/terms/units";
import type { Account } from "@/lib/records/accounts/find";
import { leakAlertsOf } from "@/lib/records/intervals/leaks";
import { judgeUse } from "@/lib/rules/high-use";

const BATCH = 200;

/** An older read is history being loaded, and a shorter period says too little. */
const OLDEST_DAYS = 21;
const FEWEST_DAYS = 5;

function alertFor(
  office: Office,
  accountId: number,
  end: IsoDate,
): [Account, AccountEvent] | undefined {
  const { tariff } = office.utility;
  const inputs = billingInputsOf(office, accountId);
  const { account, meters, history } = inputs;
  const readDays = leadReadDays(meters);
  const start = readDays.filter((date) => date < end).reduce(later, account.openedOn);
  if (
    !readDays.includes(end) ||
    daysBetween(start, end) < FEWEST_DAYS ||
    recipientsFor(office, accountId, "leak").length === 0
  )
    return undefined;
  // The hourly reads have already told them.
  if (
    leakAlertsOf(office, accountId).some(
      ({ stoppedAt }) => !stoppedAt || dayAt(stoppedAt, tariff.time_zone) > start,
    )
  )
    return undefined;
  const measured = meterBetween(office.utility, inputs, { start, end });
  if (!measured) return undefined;
  const before = history.filter(
    (period) => period.end <= start && period.basis !== "estimated" && !period.unmetered,
  );
  const lastYear = before.find((period) => monthOfUse(period.end) === monthOfUse(end) - 12);
  const now = gallonsADay({ start, end, usage: measured.usage });
  const verdict = judgeUse(
    { now, recent: before.slice(-3).map(gallonsADay), lastYear: lastYear && gallonsADay(lastYear) },
    Number(UNITS[tariff.unit].gallons),
  );
  return (
    verdict && [
      account,
      {
        kind: verdict.kind,
        facts: {
          readOn: end,
          nowUse: now,
          usualUse: roundDaily(verdict.usual),
          measuredIn: tariff.unit,
        },
      },
    ]
  );
}

const queries = prepared(({ $client }) => ({
  last: $client.prepare<[], number>("select coalesce(max(rowid), 0) from reads").pluck(),
  unseen: $client.prepare<
    { after: number; oldest: IsoDate },
    { id: number; date: IsoDate; accountId: number; utilityId: number }
  >(
    `select r.rowid as id, r.date, a.id as accountId, a.utility_id as utilityId
      from reads r cross join placements p on p.id = r.placement_id
      cross join accounts a on a.location_id = p.location_id
      
      where r.rowid > @after and r.date >= @oldest and not r.disregarded
        and a.closed_on is null and a.opened_on < r.date and not a.is_pending
       and not exists (select 1 from placements other cross join reads later on later.placement_id = other.id
         where other.location_id = p.location_id and later.date = r.date and later.rowid > r.rowid)
      order by r.rowid limit ${BATCH}`,
  ),
}));

/** Looks at the next few reads that have come in (of several meters, the day's last), and says whether there were any. */
export function sendUseAlerts(host: Host): boolean {
  const { last, unseen } = queries(host.db);
  const watched = () => storedValue(host, "readsWatched") ?? 0;
  if (watched() >= mustExist(last.get())) return false;
  const offices = allOffices(host);
  const oldest = addDays(localDate(host.clock(), "UTC"), -OLDEST_DAYS);
  transaction(host.db, () => {
    const reads = unseen.all({ after: watched(), oldest });
    for (const { accountId, utilityId, date } of reads) {
      const office =
        offices.find(({ utility }) => utility.id === utilityId) ?? openOffice(host, utilityId);
      const alert = alertFor(office, accountId, date);
      if (alert) notify(office, ...alert);
    }
    storeValue(host, "readsWatched", reads[BATCH - 1]?.id ?? mustExist(last.get()));
  });
  return true;
}
