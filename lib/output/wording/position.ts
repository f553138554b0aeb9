// An account's position in words. Every page, paper and email that states it takes its sentences from here.
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate, Period } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import { cardFeeInWords, LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import type { Due, Position } from "@/lib/rules/position";

export interface Alert {
  tone: "danger" | "warn" | "info" | "good";
  title: string;
  text: string[];
}

const sentences = (all: (string | false | undefined | 0)[]) =>
  all.filter((one): one is string => !!one);
const yesOrNo = (is: unknown) => (is ? "yes" : "no");

/** Such as "on March 23, 2026", or "today, March 23, 2026". Paper is read on another day, so keeps the date. */
const when = ({ t, date }: Words, { asOf }: Position, day: IsoDate) =>
  t("position.when", { isToday: yesOrNo(day === asOf), date: date(day) });

/** What must be paid to keep service on, or to get it back. */
export const centsForService = ({ notice, off }: Position) =>
  off?.restoreCents ?? notice?.cents ?? 0;

/** Autopay has it all in hand. */
export const isLeftToAutopay = (position: Position) =>
  position.drafts.length > 0 && position.overdueCents === 0 && centsForService(position) === 0;

/** The balance, under its name. */
export function balanceInWords({ t, money }: Words, { cents }: Position) {
  return {
    name: t(cents > 0 ? "account.owed" : cents < 0 ? "account.credit" : "account.paidUp"),
    amount: money(Math.abs(cents)),
  };
}

/** When the balance must be paid, part by part. */
export function dueSentences(words: Words, position: Position): string[] {
  const { t, money } = words;
  const {
    cents,
    overdueCents,
    dues,
    laterCents,
    unbilledCents,
    lateFeeCents,
    closedOn,
    isPending,
    drafts,
  } = position;
  if (cents < 0) return [t(closedOn ? "account.refundComing" : "account.creditHelp")];
  if (cents > 0 && isPending) return [t("account.dueBeforeService")];
  const keyOf = (due: Due, at: number) =>
    drafts.length > 0
      ? "autopayDue"
      : due.cents === cents
        ? "allDue"
        : at > 0 || overdueCents > 0
          ? "thenDue"
          : "due";
  return sentences([
    overdueCents > 0 && t("position.overdue", { amount: money(overdueCents) }),
    ...dues.map((due, at) =>
      t(`position.${keyOf(due, at)}`, {
        amount: money(due.cents),
        when: when(words, position, due.date),
      }),
    ),
    laterCents > 0 && t("position.later", { amount: money(laterCents) }),
    unbilledCents > 0 && t("position.unbilled", { amount: money(unbilledCents) }),
    lateFeeCents > 0 && t("position.lateFee", { fee: money(lateFeeCents) }),
  ]);
}

function offAlert(words: Words, { off }: Position, timeZone: string): Alert | undefined {
  if (!off) return undefined;
  const { t } = words;
  const { backBy, restoreCents, hours, feeCents, isFeeCharged } = off;
  const fee = { fee: words.money(feeCents) };
  const remedy = backBy
    ? t("account.reconnectBy", { time: words.moment(new Date(backBy), timeZone) })
    : restoreCents
      ? t("account.shutOffPay", { amount: words.money(restoreCents), hours })
      : t("account.shutOffCall");
  return {
    tone: backBy ? "warn" : "danger",
    title: t(backBy ? "position.restoring" : "account.shutOff"),
    text: sentences([
      remedy,
      feeCents > 0 && !isFeeCharged && t("position.feeToCome", fee),
      isFeeCharged && !backBy && t("position.feeFirst", fee),
    ]),
  };
}

function noticeAlert(words: Words, position: Position): Alert | undefined {
  const { t, money, date } = words;
  const { notice, hold, drafts, asOf } = position;
  if (!notice?.shutoffOn || hold) return undefined;
  const { cents, payBy, shutoffOn, feeCents, tripCents } = notice;
  const amount = money(cents);
  return {
    tone: "danger",
    title: t("position.notice", { isToday: yesOrNo(shutoffOn === asOf), date: date(shutoffOn) }),
    text: sentences([
      payBy
        ? t("position.stopBy", { amount, when: when(words, position, payBy) })
        : t("position.stop", { amount }),
      drafts[0] && drafts[0].date >= shutoffOn && t("position.notInTime"),
      tripCents > 0 && t("position.tripFee", { fee: money(tripCents) }),
      feeCents > 0 && t("position.reconnectFee", { fee: money(feeCents) }),
    ]),
  };
}

function holdAlert(
  { t, money, date }: Words,
  { hold, notice }: Position,
  isHolder: boolean,
): Alert | undefined {
  if (!hold) return undefined;
  const { reason, until } = hold;
  // If every other reason were named, a medical one could be told by its silence.
  const shown = isHolder || reason === "cold" ? reason : "private";
  return {
    tone: notice ? "warn" : "info",
    title: until ? t("position.heldUntil", { date: date(until) }) : t("position.held"),
    text: sentences([
      t(`position.holds.${shown}`, { isDecided: yesOrNo(until) }),
      notice?.shutoffOn && t("position.afterHold", { date: date(notice.shutoffOn) }),
      notice && t("position.liftNotice", { amount: money(notice.cents) }),
    ]),
  };
}

function planAlert(words: Words, position: Position): Alert | undefined {
  const { t, money } = words;
  const { installment } = position;
  return (
    installment && {
      tone: "info",
      title: t("position.plan"),
      text: [
        t("position.installment", {
          amount: money(installment.cents),
          when: when(words, position, installment.date),
        }),
      ],
    }
  );
}

export function draftSentences(words: Words, position: Position): string[] {
  const { t, money } = words;
  const { drafts, autopayFee } = position;
  return sentences([
    ...drafts.map(({ date, cents }) =>
      t("position.autopay", { amount: money(cents), when: when(words, position, date) }),
    ),
    drafts.length > 0 &&
      autopayFee &&
      t("position.cardFee", { fee: cardFeeInWords(words, autopayFee) }),
  ]);
}

function autopayAlert(words: Words, position: Position): Alert | undefined {
  const { t } = words;
  if (position.drafts.length === 0) {
    const isTooLate = position.isOnAutopay && position.overdueCents > 0;
    return isTooLate
      ? { tone: "info", title: t("account.autopayOn"), text: [t("position.autopayLater")] }
      : undefined;
  }
  const drafts = draftSentences(words, position);
  const isAll = isLeftToAutopay(position);
  return {
    tone: isAll ? "good" : "info",
    title: t("account.autopayOn"),
    text: sentences([...drafts, isAll && t("position.noNeed")]),
  };
}

/**
 * All that the reader must know besides the sums, gravest first. Only the holder, signed in, is told
 * why a shutoff is on hold: paper and email may reach a renter.
 */
export function alertsOf(
  words: Words,
  { utility }: Office,
  position: Position,
  { isHolder = false } = {},
): Alert[] {
  const closed: Alert | undefined = position.closedOn
    ? {
        tone: "info",
        title: words.t("position.closed", { date: words.date(position.closedOn) }),
        text: [],
      }
    : undefined;
  return [
    offAlert(words, position, utility.tariff.time_zone),
    noticeAlert(words, position),
    holdAlert(words, position, isHolder),
    planAlert(words, position),
    autopayAlert(words, position),
    closed,
  ].filter((alert) => alert !== undefined);
}

export const alertInText = ({ title, text }: Alert) => [`${title}.`, ...text].join(" ");

/** The sum that a pay page starts with. */
export const sumToSuggest = (position: Position) =>
  Math.max(LEAST_CARD_CENTS, centsForService(position) || position.askedCents || position.cents);

/** The sums worth paying, each once, with the one that keeps the water on first. None is below what can be paid online. */
export function sumsToOffer(
  { t, money, date }: Words,
  position: Position,
): { cents: number; label: string }[] {
  const { cents, overdueCents, dues, askedCents, off, hold } = position;
  const dueBy = dues.map(({ date }, at) => ({
    date,
    cents: overdueCents + sumCents(dues.slice(0, at + 1)),
  }));
  const sums = [
    { name: off ? "restore" : hold ? "lift" : "stop", cents: centsForService(position) },
    { name: "overdue", cents: overdueCents },
    ...dueBy
      .filter((due) => due.cents <= askedCents && due.cents < cents)
      .map((due) => ({ name: "due" as const, ...due })),
    { name: "balance", cents },
  ] as const;
  return sums
    .filter(({ cents }) => cents > 0)
    .map((sum) => ({ ...sum, cents: Math.max(LEAST_CARD_CENTS, sum.cents) }))
    .filter((sum, at, all) => !all.slice(0, at).some(({ cents }) => cents >= sum.cents))
    .map((sum) => ({
      cents: sum.cents,
      label: t(`position.sums.${sum.name}`, {
        amount: money(sum.cents),
        date: "date" in sum ? date(sum.date) : "",
      }),
    }));
}

export const subjectOf = (words: Words, position: Position, bill: Period) =>
  gravestFact(words, position) ?? words.t("mail.subject.nothing", { period: words.period(bill) });

/** With its amount and date, and short enough for an email's subject or a text. There is none if nothing is asked. */
export function gravestFact({ t, money, date }: Words, position: Position): string | undefined {
  const {
    askedCents,
    overdueCents,
    notice,
    hold,
    off,
    drafts: [draft],
    dues: [due],
  } = position;
  if (off?.restoreCents) return t("mail.subject.restore", { amount: money(off.restoreCents) });
  if (notice?.shutoffOn && !hold)
    return t("mail.subject.notice", { amount: money(notice.cents), date: date(notice.shutoffOn) });
  if (overdueCents > 0)
    return t("mail.subject.overdue", { amount: money(askedCents), overdue: money(overdueCents) });
  if (draft)
    return t("mail.subject.autopay", { amount: money(draft.cents), date: date(draft.date) });
  if (due) {
    const facts = { total: money(askedCents), amount: money(due.cents), date: date(due.date) };
    return t(due.cents < askedCents ? "mail.subject.parts" : "mail.subject.due", facts);
  }
}
