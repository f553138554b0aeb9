// Stage III's limit on each account's monthly use.
import { sql } from "drizzle-orm";
import { accounts, bills, pastUse } from "@/db/schema";
import { onDayOfMonth } from "@/lib/core/calendar";
import { Decimal, type Figure, sumFigures } from "@/lib/core/numbers";
import {
  daysBetween,
  firstOfMonth,
  type IsoDate,
  monthOfUse,
  type Period,
} from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { type BillingInputs, billingInputsOf } from "@/lib/operations/billing/inputs";
import { leadReadDays } from "@/lib/operations/billing/read-days";
import { meterBetween } from "@/lib/operations/billing/spread";
import type { Office } from "@/lib/platform/office/office";
import { winterFor } from "@/lib/rates/charges/winter-average";
import type { Account } from "@/lib/records/accounts/find";
import { isLive } from "@/lib/records/bills/live";
import { stillStanding } from "@/lib/records/meters/positions";
import type { Rationing } from "./rationing";

const USUAL_WINTER = { months: [12, 1, 2], applies_from: 3 };

/** The months of the last whole winter, which is the tariff's own if it has one. */
const winterBefore = ({ version }: Office, day: IsoDate) =>
  winterFor(version.winter_average ?? USUAL_WINTER, day).months;

const aMonth = ({ utility }: Office, total: Decimal | Figure, periods: number) =>
  new Decimal(total)
    .div(periods * utility.tariff.billing_months)
    .round()
    .toFixed();

export function systemWinterAverage(office: Office, startsOn: IsoDate): Figure {
  const months = winterBefore(office, startsOn);
  // A period that ends after the 15th counts toward that month.
  const [after, through] = [Math.min(...months), Math.max(...months) + 1].map((month) =>
    onDayOfMonth(firstOfMonth(month), 15),
  );
  const inWinter = sql`a.utility_id = ${office.utility.id} and "end" > ${after} and "end" <= ${through}`;
  const { total, periods } = office.db.get<{ total: Figure; periods: number }>(
    sql`select decimal_sum(usage) as total, count(*) as periods from (
      select usage from ${accounts} a join ${bills} on account_id = a.id where ${inWinter} and not prorated and ${isLive}
        and (usage <> '0' or facts ->> '$.unmetered' is null)
      union all select usage from ${accounts} a join ${pastUse} on account_id = a.id where ${inWinter})`,
  );
  if (periods === 0)
    throw new Refusal("Last winter's use is not on record. Import it, or use a fixed cap.", "cap");
  return aMonth(office, total, periods);
}

export interface UseAgainstCap {
  usage: Figure;
  basis: "winter" | "system" | "fixed";
  /** The use between the last two reads, and what it would come to in 30 days. */
  latest?: Period & { usage: Figure; pace: Figure };
}

function latestUse({ utility }: Office, inputs: BillingInputs): UseAgainstCap["latest"] {
  const { account, meters } = inputs;
  const dates = new Set([account.openedOn, ...leadReadDays(meters)]);
  const [end, start] = [...dates]
    .filter((date) => date >= account.openedOn)
    .sort()
    .reverse();
  if (!start || !end) return undefined;
  const measured = meterBetween(utility, inputs, { start, end });
  if (!measured) return undefined;
  const pace = new Decimal(measured.usage).times(30).div(daysBetween(start, end)).round().toFixed();
  return { start, end, usage: measured.usage, pace };
}

export function capOf(
  office: Office,
  { rule, startsOn }: Rationing,
  account: Pick<Account, "id">,
): UseAgainstCap | undefined {
  if (rule.kind !== "ban" || !rule.cap) return undefined;
  const inputs = billingInputsOf(office, account.id);
  if (stillStanding(inputs.meters).length === 0) return undefined;
  const latest = latestUse(office, inputs);
  if (rule.cap.kind === "fixed") return { usage: rule.cap.usage, basis: "fixed", latest };
  const months = winterBefore(office, startsOn);
  const winter = inputs.history.filter(
    ({ end, prorated, unmetered }) => !prorated && !unmetered && months.includes(monthOfUse(end)),
  );
  return winter.length > 0
    ? {
        usage: aMonth(office, sumFigures(winter.map(({ usage }) => usage)), winter.length),
        basis: "winter",
        latest,
      }
    : { usage: rule.cap.systemAverage, basis: "system", latest };
}
