// Tells a resident that a leak has begun, and that it has stopped. A burst and a slow leak under it each have an alert.
import type { EventFacts } from "@/db/schema";
import { DAY, dayAt, HOUR, secondsOf, timeAt, type Seconds } from "@/lib/core/instants";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import {
  insertLeakAlert,
  leakAlertsOf,
  updateLeakAlert,
  type LeakAlert,
} from "@/lib/records/intervals/leaks";
import { hourlyMeterById, type HourlyMeter } from "@/lib/records/intervals/meters";
import { latestLeak, metersOnPipeOf, type Leak } from "@/lib/records/intervals/pipe";
import { sourcesOf } from "@/lib/records/intervals/use";
import { gallonsLost, type LeakKind } from "@/lib/rules/leaks";
import { billSoFar, leakCost } from "./bill-so-far";

/** A run that ended longer ago than this is history being loaded. */
export const DAYS_OF_NEWS = 4;

const LONGEST_FILL = 3 * DAY;

export const newsFromOf = ({ clock }: Office) => secondsOf(clock()) - DAYS_OF_NEWS * DAY;

/** A leak may be older than its account, whose resident is told only of their own part. */
const ownFrom = (office: Office, account: Account) =>
  Math.min(...sourcesOf(office, account).map(({ from }) => from));

/** Those of an account's alerts that are about a leak, latest first. */
export function alertsAbout(office: Office, accountId: number, meter: HourlyMeter, leak: Leak) {
  const onPipe = metersOnPipeOf(office, meter);
  return leakAlertsOf(office, accountId).filter(
    ({ meterId, stoppedAt }) => onPipe.includes(meterId) && (stoppedAt ?? Infinity) > leak.startsAt,
  );
}

/** What is known of a leak now, as the facts of its message. The cost is that of the whole leak. */
export function leakFacts(
  office: Office,
  account: Account,
  meterId: number,
  leak: Leak,
  kind: LeakKind,
): EventFacts {
  const zone = office.utility.tariff.time_zone;
  const burst = kind === "burst" ? leak.burst : undefined;
  const since = Math.max((burst ?? leak).startsAt, ownFrom(office, account));
  const rate = burst?.rate ?? leak.slowRate ?? leak.runs.at(-1)?.rate ?? 0;
  const state = leak.stoppedAt ? "stopped" : burst?.slowedAt ? "slowed" : "running";
  const soFar = billSoFar(office, account);
  const cost =
    soFar && leakCost(office, soFar, meterId, leak.startsAt, state === "running" ? rate : 0);
  return {
    leak: burst ? "burst" : "continuous",
    state,
    sinceOn: dayAt(since, zone),
    sinceTime: timeAt(
      Math.round(since / HOUR) * HOUR - (timeAt(since, zone) >= "23:30" ? HOUR : 0),
      zone,
    ),
    rateUse: Math.round(rate),
    cost: !cost ? "none" : cost.byBillCents > cost.soFarCents ? "both" : "so_far",
    soFarCents: cost?.soFarCents ?? 0,
    byBillCents: cost?.byBillCents ?? 0,
    billOn: soFar?.endsOn ?? office.today,
  };
}

export function endIfStopped(office: Office, alert: LeakAlert): void {
  const zone = office.utility.tariff.time_zone;
  const meter = hourlyMeterById(office, alert.meterId);
  const account = accountById(office, alert.accountId);
  const leak = latestLeak(office, meter, alert.startsAt);
  const lastRanAt = leak?.lastRanAt ?? alert.startsAt;
  const end = (at: Seconds, event?: Parameters<typeof notify>[2] | false) => {
    updateLeakAlert(office, alert, { stoppedAt: at });
    if (event && !alert.isExplained) notify(office, account, event);
  };
  if (account.closedOn || meter.accountId !== account.id) return end(lastRanAt);
  // Corrected reads or a new rule have shown that it was no leak. Whoever declared a flow knows that already.
  if (!leak)
    return end(
      lastRanAt,
      !meter.normalFlow && {
        kind: "leak_withdrawn",
        facts: { sinceOn: dayAt(alert.startsAt, zone) },
      },
    );
  const { stoppedAt, burst, slowRate, runs } = leak;
  if (stoppedAt) {
    const isToldApart =
      alert.kind === "burst" &&
      alertsAbout(office, account.id, meter, leak).some(
        ({ kind, isExplained }) => kind === "continuous" && !isExplained,
      );
    const lostUse = Math.round(gallonsLost(runs, ownFrom(office, account)));
    return end(
      stoppedAt,
      !isToldApart && {
        kind: "leak_stopped",
        facts: { stoppedOn: dayAt(stoppedAt, zone), lostUse },
      },
    );
  }
  // A burst that outlasts any pool's filling is told afresh.
  if (
    alert.isExplained &&
    alert.kind === "burst" &&
    burst &&
    burst.endsAt - alert.startsAt > LONGEST_FILL
  )
    return end(burst.startsAt);
  // From here on, the slow leak's own alert follows it.
  if (alert.kind === "burst" && slowRate !== undefined && (!burst || burst.slowedAt))
    return end(burst?.slowedAt ?? lastRanAt);
  // The meter in its place may have no radio, and then no read will ever show the stop.
  if (meter.isRemoved && lastRanAt < newsFromOf(office)) end(lastRanAt);
}

export function tellOfLeak(office: Office, meterId: number): void {
  const meter = hourlyMeterById(office, meterId);
  if (!meter.accountId || meter.isRemoved || meter.use === "deduct") return;
  const leak = latestLeak(office, meter, newsFromOf(office));
  if (!leak) return;
  const { burst, slowRate, stoppedAt } = leak;
  const told = alertsAbout(office, meter.accountId, meter, leak);
  if (stoppedAt && told.length > 0) return;
  const isBurstNew =
    burst &&
    burst.endsAt >= newsFromOf(office) &&
    !told.some((alert) => alert.kind === "burst" && (alert.stoppedAt ?? Infinity) > burst.startsAt);
  const isSlowNew =
    slowRate !== undefined &&
    (!burst || burst.slowedAt) &&
    !told.some(({ kind }) => kind === "continuous");
  if (!isBurstNew && !isSlowNew) return;
  const account = accountById(office, meter.accountId);
  const from = ownFrom(office, account);
  if (account.closedOn || leak.lastRanAt <= from) return;

  const record = (kind: LeakKind, startsAt: Seconds, endedAt?: Seconds) =>
    insertLeakAlert(office.db, {
      utilityId: office.utility.id,
      accountId: account.id,
      meterId,
      kind,
      startsAt: Math.max(startsAt, from),
      stoppedAt: endedAt,
    });
  if (isBurstNew)
    record("burst", burst.startsAt, slowRate === undefined ? stoppedAt : burst.slowedAt);
  if (isSlowNew) record("continuous", leak.startsAt, stoppedAt);
  const facts = leakFacts(office, account, meterId, leak, isSlowNew ? "continuous" : "burst");
  notify(office, account, { kind: "leak_found", facts });
}
