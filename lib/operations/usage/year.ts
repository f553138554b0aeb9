import { sumCents, toDollars } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { gallonsADay } from "@/lib/operations/billing/usage-chart";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { EXCEL_UTF8_MARK, toCsv } from "@/lib/platform/tables/csv";
import { hasMeterFor, volumeOn } from "@/lib/rates/terms/use";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { type Bill, billsOf } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";

/** A calendar year of an account, for taxes or a landlord. */
export function yearOf(office: Office, account: Account, year: number) {
  const [first, last] = [`${year}-01-01`, `${year}-12-31`];
  const ledger = entriesOf(office, account.id);
  const within = ledger.filter(({ date }) => first <= date && date <= last);
  const bills = billsOf(office, account)
    .filter(
      ({ issueDate, canceledOn }) =>
        first <= issueDate && issueDate <= last && !(canceledOn && canceledOn <= last),
    )
    .reverse();
  const paymentIds = new Set(ledger.filter(({ kind }) => kind === "payment").map(({ id }) => id));
  const paidCents = sumCents(
    within.filter(({ id, reversesId }) => paymentIds.has(reversesId ?? id)),
  );
  const openingCents = sumCents(ledger.filter(({ date }) => date < first));
  return {
    year,
    bills,
    openingCents,
    paidCents,
    otherCents: sumCents(within) - paidCents - sumCents(bills),
    closingCents: openingCents + sumCents(within),
  };
}

/** Latest first. */
export const yearsBilled = (bills: Bill[]) =>
  [...new Set(bills.map(({ issueDate }) => Number(issueDate.slice(0, 4))))].sort((a, b) => b - a);

/** Every period, with ISO dates and plain numbers. Use from an earlier system has no charges. */
export function usageCsv(words: Words, office: Office, account: Account): string {
  const { t } = words;
  const cents = new Map(billsOf(office, account).map(({ id, cents }) => [id, toDollars(cents)]));
  const { history } = billingInputsOf(office, account.id);
  const others = METER_USES.filter(
    (use) => use !== "main" && history.some(({ byMeter }) => hasMeterFor({ meters: byMeter }, use)),
  );
  const rows = history.map((period) => [
    period.start,
    period.end,
    daysBetween(period.start, period.end),
    period.usage,
    gallonsADay(period),
    period.basis === "estimated" ? t("account.estimated") : "",
    cents.get(period.billId ?? 0),
    ...others.map((use) =>
      volumeOn({ usage: period.usage, meters: period.byMeter }, use).toFixed(),
    ),
  ]);
  const headings = [
    t("use.from"),
    t("use.to"),
    t("bill.days"),
    t("account.gallons"),
    t("account.daily"),
    t("use.note"),
    t("bill.newCharges"),
    ...others.map((use) => t(`choice.meters.${use}`)),
  ];
  return EXCEL_UTF8_MARK + toCsv([headings, ...rows]);
}
