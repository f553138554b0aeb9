// What a resident tells us about their own water.
import { later } from "@/lib/core/calendar";
import { orNotFound } from "@/lib/core/refusal";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import {
  leakAlertsOf,
  saveWatch,
  updateLeakAlert,
  watchOf,
  type LeakAlert,
  type UseWatch,
} from "@/lib/records/intervals/leaks";
import { hourlyMeterById } from "@/lib/records/intervals/meters";
import { latestLeak } from "@/lib/records/intervals/pipe";
import { sourcesOf } from "@/lib/records/intervals/use";
import { findRecentLeaks } from "./find-leaks";
import { alertsAbout, leakFacts, tellOfLeak } from "./leak-alerts";

export type WatchChoices = Pick<UseWatch, "normalFlow" | "awayFrom" | "awayTo" | "billLimitCents">;

export function chooseWatches(office: Office, account: Account, choices: WatchChoices): void {
  const { awayFrom, awayTo, normalFlow, billLimitCents } = choices;
  const before = watchOf(office, account.id);
  if (!awayFrom !== !awayTo || (awayFrom && awayTo && awayTo < later(awayFrom, office.today)))
    throw new ResidentRefusal("awayDays", "awayTo");
  saveWatch(office, account.id, {
    ...choices,
    ...(billLimitCents !== before?.billLimitCents && { toldBillFrom: null }),
  });
  if (normalFlow === (before?.normalFlow ?? null)) return;
  for (const { meter } of sourcesOf(office, account).filter(({ meter }) => !meter.removedOn)) {
    findRecentLeaks(office, meter.meterId);
    tellOfLeak(office, meter.meterId);
  }
}

/** The leaks that are running, as far as anyone knows, and that the resident has not explained. */
export function runningLeaks(office: Office, account: Account) {
  if (!office.utility.settings.hourly || account.closedOn) return [];
  const isOpen = ({ stoppedAt, isExplained }: LeakAlert) => !stoppedAt && !isExplained;
  return leakAlertsOf(office, account.id)
    .filter(isOpen)
    .flatMap((alert) => {
      const meter = hourlyMeterById(office, alert.meterId);
      const leak = latestLeak(office, meter, alert.startsAt);
      // A burst's alert is the later one, and has the cost of the slow leak under it too.
      if (!leak || alertsAbout(office, account.id, meter, leak).find(isOpen)?.id !== alert.id)
        return [];
      return { ...alert, facts: leakFacts(office, account, alert.meterId, leak, alert.kind) };
    });
}

/** "That is my pool." It answers this one leak, and the next is told as usual. The alert then dates from the answer. */
export function explainLeak(office: Office, account: Account, alertId: number): void {
  const alert = orNotFound(leakAlertsOf(office, account.id).find(({ id }) => id === alertId));
  const leak = latestLeak(office, hourlyMeterById(office, alert.meterId), alert.startsAt);
  updateLeakAlert(office, alert, {
    isExplained: true,
    startsAt: leak?.lastRanAt ?? alert.startsAt,
  });
}
