// A leak credit is the difference between a bill and the same bill with part of its leak taken off.
import { eq } from "drizzle-orm";
import { leakTerms } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure, sumCents } from "@/lib/core/numbers";
import type { Period } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pricePeriod } from "@/lib/rates/price";
import type { Tariff } from "@/lib/rates/tariff/schema";
import type { Line } from "@/lib/rates/terms/line";
import { usualMeterOf, volumeOn, withMore } from "@/lib/rates/terms/use";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import { type Bill, billOf } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";
import { bookFor } from "@/lib/records/ledger/books";
import { post } from "@/lib/records/ledger/post";
import { pricingOf } from "./propose";

export interface Leak {
  /** What the month's use would have been without the leak. */
  normalUsage: Figure;
  /** How much of the use above that is forgiven. */
  percent: number;
  /** The meter that it leaked through, if not the main one. `normalUsage` is that meter's. */
  meterUse?: MeterUse | null;
  reason: string;
}

/** A bill, issued or being issued, with what priced it. */
export interface LeakyBill
  extends Period, Pick<Bill, "id" | "accountId" | "usage" | "facts" | "prorated"> {
  tariff: Tariff;
  lines: Line[];
}

/** What a bill has on the meter that a leak went through. */
export function leakedThrough(
  bill: Pick<Bill, "usage" | "facts">,
  { meterUse }: Pick<Leak, "meterUse">,
): Decimal {
  const use = pricingOf(bill);
  return volumeOn(use, meterUse ?? usualMeterOf(use));
}

/** Posts the credit and returns its entry. Nothing is posted if the leak added nothing to the bill. */
export function postLeakCredit(
  office: Office,
  bill: LeakyBill,
  { normalUsage, percent, meterUse, reason }: Leak,
  date = office.today,
): number | undefined {
  const { tariff, lines } = bill;
  const excess = leakedThrough(bill, { meterUse }).minus(normalUsage);
  if (excess.lte(0)) return undefined;
  const use = withMore(
    pricingOf(bill),
    excess.times(percent).div(100).round().neg(),
    meterUse ?? undefined,
  );
  const fair = pricePeriod(tariff, bill, use, bill.prorated);
  if (fair.cents >= sumCents(lines)) return undefined;

  // Book by book, so that the state's and the city's shares come off too.
  const amounts = [
    ...fair.lines.map((line) => ({ book: bookFor(line), cents: line.cents })),
    ...lines.map((line) => ({ book: bookFor(line), cents: -line.cents })),
  ];
  const priceOf = (cents: number, use: Figure) =>
    `${english.money(cents)} (${english.number(use)} ${tariff.unit === "gallon" ? "gal" : tariff.unit})`;
  const reference = `${priceOf(fair.cents, use.usage)} − ${priceOf(sumCents(lines), bill.usage)}`;
  const entryId = post(
    office,
    {
      accountId: bill.accountId,
      billId: bill.id,
      kind: "leak_adjustment",
      date,
      reason,
      reference,
    },
    amounts,
  );
  office.db.insert(leakTerms).values({ entryId, normalUsage, percent, meterUse }).run();
  return entryId;
}

/** The leak that a canceled bill was credited for. A correction that left it worth $0.00 has not ended it. */
export function leakOnCanceled(
  office: Office,
  accountId: number,
  billId: number,
): Leak | undefined {
  const all = entriesOf(office, accountId);
  const cancellation = mustExist(
    all.find((entry) => entry.kind === "cancellation" && entry.billId === billId),
  );
  const credit = all.find(
    ({ id, kind, billId: own }) =>
      kind === "leak_adjustment" &&
      own === billId &&
      all.some((other) => other.reversesId === id && other.id > cancellation.id),
  );
  if (!credit) {
    const { replacesId } = billOf(office, { id: accountId }, billId);
    const hadOwn = all.some((entry) => entry.kind === "leak_adjustment" && entry.billId === billId);
    return replacesId && !hadOwn ? leakOnCanceled(office, accountId, replacesId) : undefined;
  }
  const terms = office.db.select().from(leakTerms).where(eq(leakTerms.entryId, credit.id)).get();
  return terms && { ...terms, reason: credit.reason ?? "" };
}
