// The parts of a bill besides its lines, in words. The page and the PDF both set these out.
import type { BilledMeter, Entry, MeterReadings } from "@/db/schema";
import { daysBetween } from "@/lib/core/period";
import type { Statement } from "@/lib/operations/billing/statement";
import { pricedVolume } from "@/lib/operations/billing/statement";
import { onlineMethods } from "@/lib/operations/payments/online";
import { choiceName } from "@/lib/platform/i18n/choices";
import { entryName } from "@/lib/platform/i18n/fees";
import { methodNames } from "@/lib/platform/i18n/rules";
import type { Words } from "@/lib/platform/i18n/words";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import type { Account } from "@/lib/records/accounts/find";
import { billPassOf } from "@/lib/records/auth/bill-pass";
import type { Bill } from "@/lib/records/bills/bills";
import { trueDateOf } from "@/lib/records/ledger/post";
import type { Position } from "@/lib/rules/position";

export type Fact = [label: string, value: string];

export interface SummaryRow {
  name: string;
  detail?: string;
  cents: number;
}

/** An entry's reference, with what it is: a check's number means nothing alone. */
export function referenceOf({ t }: Words, { kind, method, reference }: Entry): string | undefined {
  if (!reference || kind !== "payment") return reference ?? undefined;
  if (method === "check" && /^\d+$/.test(reference))
    return t("account.checkNumber", { number: reference });
  const masked = method === "card" ? "account.cardNumber" : "account.bankNumber";
  return t(reference.startsWith("•") ? masked : "account.otherNumber", { number: reference });
}

/** From the previous balance to the mailing day. The rows sum to the balance. */
export function summaryRows(
  words: Words,
  { previousCents, activity, since, bill }: Statement,
): SummaryRow[] {
  const { t } = words;
  const rowOf = (entry: Entry) => ({
    name: entryName(words, entry),
    detail: [words.shortDate(trueDateOf(entry)), referenceOf(words, entry), entry.reason]
      .filter(Boolean)
      .join(" · "),
    cents: entry.cents,
  });
  const isUnpaid = ![...activity, ...since].some(({ kind }) => kind === "payment");
  return [
    { name: t("bill.previous"), cents: previousCents },
    ...(isUnpaid ? [{ name: t("bill.noPayments"), cents: 0 }] : []),
    ...activity.map(rowOf),
    { name: t("bill.newCharges"), cents: bill.cents },
    ...since.map(rowOf),
  ];
}

function readingFacts({ t, number, shortDate }: Words, meter: MeterReadings): Fact[] {
  return [
    [t("bill.readOn", { date: shortDate(meter.start) }), number(meter.from)],
    [t("bill.readOn", { date: shortDate(meter.end) }), number(meter.to)],
    ...(meter.multiplier === "1"
      ? []
      : [[t("bill.multiplier"), number(meter.multiplier)] satisfies Fact]),
  ];
}

const estimatedMark = ({ t }: Words, isEstimated: boolean | undefined) =>
  isEstimated ? ` (${t("account.estimated")})` : "";

/** One of several meters: its reads, those of any that it replaced, and its use. */
function factsOfOne(words: Words, bill: Bill, meter: BilledMeter): Fact[] {
  const name = words.t(`choice.meters.${meter.use}`);
  const named = (serial: string | null): Fact => [
    name,
    serial ?? choiceName(words, "meter_size", meter.size),
  ];
  const own = bill.facts.meters.filter(({ position = 0 }) => position === meter.position);
  return [
    ...(own.length > 0
      ? own.flatMap((each) => [named(each.serial), ...readingFacts(words, each)])
      : [named(meter.serial)]),
    [words.t("bill.counted") + estimatedMark(words, meter.isEstimated), words.number(meter.usage)],
  ];
}

/** A group for each of several meters, and one for the whole period. With one meter, or none, there is one group. */
export function meterFacts(words: Words, bill: Bill): Fact[][] {
  const { t, number } = words;
  const { meters, byMeter, unmetered } = bill.facts;
  const days: Fact = [t("bill.days"), number(daysBetween(bill.start, bill.end))];
  if (unmetered) return [[[t("bill.yourMeter"), t("choice.noMeter")], days]];
  const whole: Fact[] = [
    [t("bill.used") + estimatedMark(words, bill.basis === "estimated"), number(bill.usage)],
    days,
  ];
  if (byMeter) return [...byMeter.map((meter) => factsOfOne(words, bill, meter)), whole];
  const readings = meters.flatMap((meter): Fact[] => [
    ...(meter.serial ? [[t("bill.yourMeter"), meter.serial] satisfies Fact] : []),
    ...readingFacts(words, meter),
  ]);
  return [[...readings, ...whole]];
}

export function accountFacts(words: Words, account: Account, bill: Bill): Fact[] {
  const { t } = words;
  const described = (name: "class" | "meter_size"): Fact => [
    t(`choice.${name}`),
    choiceName(words, name, bill.facts.attributes[name] ?? ""),
  ];
  return [
    [t("link.number"), account.number],
    [t("link.code"), account.billCode],
    [t("bill.date"), words.shortDate(bill.issueDate)],
    described("class"),
    ...(bill.facts.unmetered ? [] : [described("meter_size")]),
  ];
}

/** The summary's last line. On a plan it is more than the bill asks for. */
export function summaryTotal({ t, money }: Words, { cents, askedCents }: Position) {
  return {
    name: t(
      cents < 0 ? "bill.creditBalance" : askedCents < cents ? "bill.balance" : "bill.amountDue",
    ),
    amount: money(Math.abs(cents)),
  };
}

/** The sum that a bill asks for. */
export function amountDue(words: Words, position: Position) {
  return position.cents > 0
    ? { name: words.t("bill.amountDue"), amount: words.money(position.askedCents) }
    : summaryTotal(words, position);
}

export function pricedTitle(words: Words, statement: Statement): string {
  if (statement.bill.facts.unmetered) return words.t("bill.pricedUnmetered");
  const volume = pricedVolume(statement);
  const isEstimate = statement.bill.basis === "estimated" && volume === statement.bill.usage;
  return words.t(isEstimate ? "bill.pricedEstimate" : "bill.priced", {
    gallons: words.number(volume),
  });
}

export const howToPayOffice = (words: Words, office: Office, { number }: Account) =>
  words.t("account.payHelp", { methods: methodNames(words, acceptedPayments(office)), number });

export function howToPay(words: Words, office: Office, account: Account): string {
  const link = onlineMethods(office).length > 0 && portalUrl(office, `/${office.utility.slug}/pay`);
  const atOffice = howToPayOffice(words, office, account);
  return link ? `${atOffice} ${words.t("account.payOnline", { link })}` : atOffice;
}

/** The address in a bill's QR code and email. There is none until the portal's own is known. */
export const payLink = (office: Office, account: Account) =>
  portalUrl(office, `/${office.utility.slug}/pay/${billPassOf(office, account)}`);
