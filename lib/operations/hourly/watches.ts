// What a resident tells us about their own water.
import { later } from "@/lib/core/calendar";
import { orNotFound } from "@/lib/core/refusal";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import {
  leakAlertsOf,
  leaksOf,
  saveWatch,
  updateLeakAlert,
  watchOf,
  type UseWatch,
} from "@/lib/records/intervals/leaks";
import { sourcesOf } from "@/lib/records/intervals/use";
import { tellOfLeak } from "./alerts";
import { findRecentLeaks } from "./find-leaks";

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
export const runningLeaks = (office: Office, account: Account) =>
  office.utility.settings.hourly && !account.closedOn
    ? leakAlertsOf(office, account.id).filter(
        ({ stoppedAt, isExplained, meterId, startsAt }) =>
          !stoppedAt && !isExplained && leaksOf(office, meterId, startsAt).length > 0,
      )
    : [];

/** "That is my pool." It answers this one leak, and the next is told as usual. */
export function explainLeak(office: Office, account: Account, alertId: number): void {
  updateLeakAlert(
    office,
    orNotFound(leakAlertsOf(office, account.id).find(({ id }) => id === alertId)),
    { isExplained: true },
  );
}
