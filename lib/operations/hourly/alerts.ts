// Tells residents what their hourly reads show. It starts from what is stored, so running it again tells nobody twice.
import { and, eq, gte, isNull } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { accounts, leaks, useWatches } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { startOfDay } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import {
  leakAlertsOf,
  openLeakAlerts,
  saveWatch,
  watchOf,
  type UseWatch,
} from "@/lib/records/intervals/leaks";
import { gallonsACount, unrolledFor } from "@/lib/records/intervals/meters";
import { isCounted, readsOf, sourcesOf } from "@/lib/records/intervals/use";
import { billSoFar, rangeOf } from "./bill-so-far";
import { DAYS_OF_NEWS, endIfStopped, newsFromOf, tellOfLeak } from "./leak-alerts";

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
