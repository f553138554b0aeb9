import { and, eq, isNotNull } from "drizzle-orm";
import { requests } from "@/db/schema";
import { addMonths, earlier, wholeMonthsBetween } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { forEachAccount } from "@/lib/operations/collections/each-account";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Messages } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf } from "@/lib/platform/timeline/events";
import { doubtsAbout } from "@/lib/rates/price";
import type { QuoteItem } from "@/lib/rates/quotes/quote-item";
import { restartFee, serviceFee } from "@/lib/rates/quotes/service-fees";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { testIsCharged } from "@/lib/rules/meter-test";
import type { RequestKind } from "@/lib/rules/requests";

/** What a request costs, and on what terms. With no item, it is free. */
export interface RequestFee {
  item?: QuoteItem;
  terms?: keyof Messages["request"]["terms"];
}

function meterTestFee(office: Office, account: Account, askedOn: IsoDate): RequestFee {
  const lastTest = eventsOf(office, { accountId: account.id }).find(
    ({ kind }) => kind === "meter_tested",
  );
  const charged = testIsCharged(
    office.version.policies,
    askedOn,
    lastTest && String(lastTest.facts.testedOn),
  );
  if (charged === "never") return { terms: "freeTest" };
  const item = serviceFee(office.version, attributesOf(office, account), "meter_test");
  return { item, terms: item && charged === "if_accurate" ? "ifAccurate" : undefined };
}

/** Whole months, except that a day past the tariff's time to return counts as over it. */
export function monthsAway(
  { version }: Office,
  stoppedOn: IsoDate | undefined,
  date: IsoDate,
): number {
  const since = earlier(stoppedOn ?? date, date);
  const limit = version.fees.find(
    (fee) => fee.basis === "minimum_per_month_away",
  )?.return_within_months;
  const months = wholeMonthsBetween(since, date);
  return months === limit && date > addMonths(since, limit) ? months + 1 : months;
}

/** A fee that is figured on the minimum waits, as bills do, while that figure is in doubt. */
export const isInDoubt = (office: Office, account: Account, item: QuoteItem | undefined) =>
  item?.working?.kind === "months_away" &&
  doubtsAbout(office.version, attributesOf(office, account)).length > 0;

export function chargeRequestFee(
  office: Office,
  account: Account,
  request: ServiceRequest,
  { fee, working }: QuoteItem,
  cents: number,
  times = 0,
): number {
  const reference =
    working?.kind === "months_away"
      ? `${working.months} × ${english.money(working.monthlyCents)}`
      : undefined;
  return chargeAccount(office, {
    accountId: account.id,
    fee,
    cents,
    reference,
    key: ledgerKey.requestFee(request.id, times),
  });
}

/** Posts the restart fees whose figure has since been confirmed or corrected. */
export function postWaitingFees(office: Office): void {
  const { db, utility, version } = office;
  const waiting = db
    .select()
    .from(requests)
    .where(and(eq(requests.utilityId, utility.id), isNotNull(requests.feeWaitsMonths)))
    .all();
  forEachAccount(office, "waiting fees", waiting, (request) => {
    const account = accountById(office, request.accountId);
    const item = restartFee(
      version,
      attributesOf(office, account),
      mustExist(request.feeWaitsMonths),
    );
    if (isInDoubt(office, account, item)) return;
    if (item?.cents && !entryWithKey(office, ledgerKey.requestFee(request.id)))
      chargeRequestFee(office, account, request, item, item.cents);
    db.update(requests).set({ feeWaitsMonths: null }).where(eq(requests.id, request.id)).run();
  });
}

/** The fee for a request that is made, or for a restart done, on a day. */
export function requestFee(
  office: Office,
  account: Account,
  kind: RequestKind,
  date = office.today,
): RequestFee {
  const { version } = office;
  const attributes = attributesOf(office, account);
  const onTerms = (item: QuoteItem | undefined, terms: RequestFee["terms"]) =>
    item ? { item, terms } : {};
  const seasonal = version.fees.find((fee) => fee.basis === "minimum_per_month_away");
  switch (kind) {
    case "transfer":
      return onTerms(serviceFee(version, attributes, "transfer"), "newCustomer");
    case "seasonal_stop": {
      const item = restartFee(version, attributes, seasonal?.most_months ?? 0);
      return seasonal
        ? onTerms(item && { ...item, basis: "capped" }, "seasonal")
        : onTerms(item, "onRestart");
    }
    case "restart": {
      const months = monthsAway(office, currentPause(account)?.start, date);
      return { item: restartFee(version, attributes, months), terms: seasonal && "monthsSoFar" };
    }
    case "meter_test":
      return meterTestFee(office, account, date);
    case "relocation":
      return { item: serviceFee(version, attributes, "meter_relocation", "other_work") };
    case "meter_size":
      return { item: serviceFee(version, attributes, "meter_conversion", "other_work") };
    case "disclosure":
      return onTerms(serviceFee(version, attributes, "disclosure"), "ifDisclosed");
    default:
      return {};
  }
}
