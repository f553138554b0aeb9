// What a receipt says, on its page, its paper and its email.
import type { Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { positionOf } from "@/lib/operations/collections/position";
import { cardFeeWith } from "@/lib/operations/payments/payment";
import { entryName } from "@/lib/platform/i18n/fees";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { entriesOf } from "@/lib/records/ledger/balances";
import { trueDateOf } from "@/lib/records/ledger/post";
import { wasNoticeClosedOn } from "@/lib/records/standing/service";
import { alertInText, alertsOf, centsForService, dueSentences, type Alert } from "./position";
import { referenceOf, type Fact } from "./statement";

export function receiptFacts(
  words: Words,
  office: Office,
  account: Account,
  payment: Entry,
): Fact[] {
  const { t } = words;
  const reference = referenceOf(words, payment);
  const feeCents = cardFeeWith(office, payment);
  const fee: Fact[] = [
    [t("pay.cardFee"), words.money(feeCents)],
    [t("pay.cardTotal"), words.money(feeCents - payment.cents)],
  ];
  return [
    [entryName(words, payment), words.money(-payment.cents)],
    ...(feeCents > 0 ? fee : []),
    ...(reference ? [[t("pay.paidWith"), reference] satisfies Fact] : []),
    [t("pay.received"), words.date(trueDateOf(payment))],
    [t("link.number"), account.number],
    [t("pay.receiptNumber"), String(payment.id)],
  ];
}

export interface Aftermath {
  /** Set if service is still off, or still under notice. */
  shortfall?: string;
  left: Fact;
  dues: string[];
  alerts: Alert[];
}

/** What is left today, and what that means for service. */
export function aftermathOf(
  words: Words,
  office: Office,
  account: Account,
  { isHolder = false } = {},
): Aftermath {
  const { t, money } = words;
  const position = positionOf(office, account);
  const { cents, notice, off, closedOn } = position;
  const isLifted =
    !notice && !off && !closedOn && wasNoticeClosedOn(office, account.id, office.today);
  const lifted: Alert[] = isLifted
    ? [{ tone: "good", title: t("position.lifted"), text: [t("position.liftedHelp")] }]
    : [];
  return {
    shortfall:
      centsForService(position) > 0 ? t("pay.notEnough", { isOff: off ? "yes" : "no" }) : undefined,
    left: [t(cents < 0 ? "account.credit" : "pay.left"), money(Math.abs(cents))],
    dues: dueSentences(words, position),
    alerts: [...lifted, ...alertsOf(words, office, position, { isHolder })],
  };
}

/** An older receipt gives only the balance that its payment left. */
export function balanceAfter({ t, money }: Words, office: Office, payment: Entry): Fact {
  const cents = sumCents(entriesOf(office, payment.accountId).filter(({ id }) => id <= payment.id));
  return [t(cents < 0 ? "account.credit" : "pay.balanceAfter"), money(Math.abs(cents))];
}

export function aftermathInText({ shortfall, left, dues, alerts }: Aftermath): string[] {
  return [
    ...(shortfall ? [`${shortfall}.`] : []),
    ...alerts.map(alertInText),
    [`${left.join(": ")}.`, ...dues].join(" "),
  ];
}
