// Tells residents what their hourly reads show. It starts from what is stored, so running it again tells nobody twice.
import { and, eq, gte, isNull } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { accounts, leaks, useWatches, type EventFacts } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { DAY, dayAt, HOUR, secondsOf, startOfDay, timeAt, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import {
  insertLeakAlert,
  leakAlertsOf,
  leaksOf,
  openLeakAlerts,
  saveWatch,
  updateLeakAlert,
  watchOf,
  type LeakAlert,
  type UseWatch,
} from "@/lib/records/intervals/leaks";
import { gallonsACount, hourlyMeterById, unrolledFor } from "@/lib/records/intervals/meters";
import { metersOnPipeOf, runsOnPipeOf, stoppedAt } from "@/lib/records/intervals/stops";
import { isCounted, readsOf, sourcesOf } from "@/lib/records/intervals/use";
import { gallonsLost } from "@/lib/rules/leaks";
import { billSoFar, leakCost, rangeOf } from "./bill-so-far";

/** A run that ended longer ago than this is history being loaded. */
const DAYS_OF_NEWS = 4;

const newsFromOf = ({ clock }: Office) => secondsOf(clock()) - DAYS_OF_NEWS * DAY;

/** What is known of a leak now, as the facts of its message. */
export function leakFacts(
  office: Office,
  account: Account,
  alert: Pick<LeakAlert, "meterId" | "kind" | "startsAt" | "stoppedAt">,
): EventFacts {
  const { meterId, kind, startsAt } = alert;
  const zone = office.utility.tariff.time_zone;
  const runs = leaksOf(office, meterId, startsAt);
  const rate = (runs.findLast((run) => run.kind === kind) ?? runs.at(-1))?.rate ?? 0;
  const soFar = billSoFar(office, account);
  const cost = soFar && leakCost(office, soFar, meterId, startsAt);
  return {
    leak: kind,
    state: alert.stoppedAt ? "stopped" : "running",
    sinceOn: dayAt(startsAt, zone),
    sinceTime: timeAt(
      Math.round(startsAt / HOUR) * HOUR - (timeAt(startsAt, zone) >= "23:30" ? HOUR : 0),
      zone,
    ),
    rateUse: Math.round(rate),
    cost: !cost
      ? "none"
      : !alert.stoppedAt && cost.byBillCents > cost.soFarCents
        ? "both"
        : "so_far",
    soFarCents: cost?.soFarCents ?? 0,
    byBillCents: cost?.byBillCents ?? 0,
    billOn: soFar?.endsOn ?? office.today,
  };
}

function endIfStopped(office: Office, alert: LeakAlert): void {
  const zone = office.utility.tariff.time_zone;
  const meter = hourlyMeterById(office, alert.meterId);
  const account = accountById(office, alert.accountId);
  const runs = runsOnPipeOf(office, meter, alert.startsAt);
  const lastRanAt = runs.at(-1)?.endsAt ?? alert.startsAt;
  const end = (at: Seconds, event?: Parameters<typeof notify>[2]) => {
    updateLeakAlert(office, alert, { stoppedAt: at });
    if (event && !alert.isExplained) notify(office, account, event);
  };
  if (account.closedOn || meter.accountId !== account.id) return end(lastRanAt);
  // Corrected reads or a new rule have shown that it was no leak. Whoever declared a flow knows that already.
  if (runs.length === 0)
    return end(
      lastRanAt,
      meter.normalFlow
        ? undefined
        : { kind: "leak_withdrawn", facts: { sinceOn: dayAt(alert.startsAt, zone) } },
    );
  const at = stoppedAt(office, meter, alert.startsAt);
  const lostUse = Math.round(gallonsLost(runs, alert.startsAt));
  if (at) return end(at, { kind: "leak_stopped", facts: { stoppedOn: dayAt(at, zone), lostUse } });
  // The meter in its place may have no radio, and then no read will ever show the stop.
  if (meter.isRemoved && lastRanAt < newsFromOf(office)) end(lastRanAt);
}

export function tellOfLeak(office: Office, meterId: number): void {
  const meter = hourlyMeterById(office, meterId);
  if (!meter.accountId || meter.isRemoved || meter.use === "deduct") return;
  const onPipe = metersOnPipeOf(office, meter);
  const last = leakAlertsOf(office, meter.accountId).find((alert) =>
    onPipe.includes(alert.meterId),
  );
  const runs = leaksOf(office, meterId, Math.max(newsFromOf(office), (last?.stoppedAt ?? 0) + 1));
  const latest = runs.at(-1);
  const burst = runs.findLast(({ kind }) => kind === "burst");
  const isOpen = last && !last.stoppedAt;
  // A burst on top of a slow leak is news. Nothing else is, until the leak has stopped.
  if (!latest || (isOpen && (!burst || last.kind === "burst"))) return;
  const account = accountById(office, meter.accountId);
  const source = sourcesOf(office, account).findLast(({ meter }) => meter.meterId === meterId);
  const run = burst && (isOpen || burst.endsAt >= latest.startsAt) ? burst : latest;
  if (account.closedOn || !source || run.endsAt <= source.from) return;

  const startsAt = Math.max(run.startsAt, source.from);
  const alert = {
    meterId,
    kind: run.kind,
    startsAt,
    stoppedAt: stoppedAt(office, meter, startsAt) ?? null,
  };
  if (isOpen) updateLeakAlert(office, last, { kind: run.kind, isExplained: false });
  else
    insertLeakAlert(office.db, { ...alert, utilityId: office.utility.id, accountId: account.id });
  notify(office, account, { kind: "leak_found", facts: leakFacts(office, account, alert) });
}

function checkWatch(office: Office, watch: UseWatch): void {
  const { awayFrom, awayTo, billLimitCents: limitCents, accountId } = watch;
  const account = accountById(office, accountId);
  const sources = sourcesOf(office, account);
  if (
    awayFrom &&
    awayTo &&
    watch.toldAwayFrom !== awayFrom &&
    awayTo >= addDays(office.today, -DAYS_OF_NEWS)
  ) {
    const [from = 0, to = 0] = [awayFrom, addDays(awayTo, 1)].map((date) =>
      startOfDay(date, office.utility.tariff.time_zone),
    );
    // Only whole steps within those days count, since one that spans midnight may be the evening before's.
    const gallons = sources.filter(isCounted).reduce((sum, source) => {
      const reads = unrolledFor(office, source.meter, readsOf(office, source, from, to)).filter(
        ({ at, isEstimated }) => at >= from && at <= to && !isEstimated,
      );
      return (
        sum +
        ((reads.at(-1)?.count ?? 0) - (reads[0]?.count ?? 0)) * gallonsACount(office, source.meter)
      );
    }, 0);
    if (gallons >= 1) {
      saveWatch(office, accountId, { toldAwayFrom: awayFrom });
      notify(office, account, {
        kind: "away_use",
        facts: { awayOn: awayFrom, countedUse: Math.round(gallons) },
      });
    }
  }
  const soFar = limitCents && billSoFar(office, account, sources);
  if (!soFar || watch.toldBillFrom === soFar.start || soFar.priced.cents <= limitCents) return;
  // A few days say too little about a month, unless they alone have passed the sum.
  if (soFar.days < FEWEST_DAYS && (soFar.priceIf((usage) => usage)?.cents ?? 0) <= limitCents)
    return;
  saveWatch(office, accountId, { toldBillFrom: soFar.start });
  const { lowCents, highCents } = rangeOf(office, soFar);
  const spread = lowCents < highCents ? "range" : "one";
  notify(office, account, {
    kind: "bill_heading",
    facts: { limitCents, lowCents, highCents, spread, billOn: soFar.endsOn },
  });
}

const FEWEST_DAYS = 5;
const AT_ONCE = 200;

export function* sendHourlyAlerts(office: Office): Generator<Progress> {
  const { db, utility } = office;
  if (!utility.settings.hourly) return;
  const leaking = db
    .selectDistinct({ id: leaks.meterId })
    .from(leaks)
    .where(and(eq(leaks.utilityId, utility.id), gte(leaks.endsAt, newsFromOf(office))))
    .all();
  const watched = db
    .select({ id: useWatches.accountId })
    .from(useWatches)
    .crossJoin(accounts)
    .where(
      and(
        eq(accounts.id, useWatches.accountId),
        eq(accounts.utilityId, utility.id),
        isNull(accounts.closedOn),
      ),
    )
    .all();
  // Each step reads its row again, since another process may be doing the same.
  const steps = [
    ...openLeakAlerts(office).map(({ id, accountId }) => () => {
      const alert = leakAlertsOf(office, accountId).find(
        (alert) => alert.id === id && !alert.stoppedAt,
      );
      if (alert) endIfStopped(office, alert);
    }),
    ...leaking.map(
      ({ id }) =>
        () =>
          tellOfLeak(office, id),
    ),
    ...watched.map(
      ({ id }) =>
        () =>
          checkWatch(office, mustExist(watchOf(office, id))),
    ),
  ];
  for (let done = 0; done < steps.length; done += AT_ONCE) {
    transaction(db, () => steps.slice(done, done + AT_ONCE).forEach((step) => step()));
    yield { done, total: steps.length };
  }
}
