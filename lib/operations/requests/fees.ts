import { earlier, wholeMonthsBetween } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { attributesOf } from "@/lib/operations/service/edit";
import type { Messages } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf } from "@/lib/platform/timeline/events";
import type { QuoteItem } from "@/lib/rates/quotes/quote-item";
import { restartFee, serviceFee } from "@/lib/rates/quotes/service-fees";
import type { Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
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
      const months = wholeMonthsBetween(earlier(currentPause(account)?.start ?? date, date), date);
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
