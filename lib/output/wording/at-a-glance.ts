// An account's standing in a few words, for the clerk who has its customer on the phone.
import { sumCents } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import { reconnectBy } from "@/lib/operations/collections/shutoffs";
import { describeBar } from "@/lib/operations/collections/verdict";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import type { Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { autopayOf } from "@/lib/records/standing/autopay";
import { shutoffVerdictOf, type Standing } from "@/lib/records/standing/standing";
import type { WorkOrder } from "@/lib/records/work-orders/orders";
import type { BarReason } from "@/lib/rules/disconnection";

const { money, dayAndMonth } = english;

export interface Flag {
  tone: "danger" | "warn" | "info" | "plain";
  label: string;
}

export function flagsOf(office: Office, account: Account, standing: Standing): Flag[] {
  const { notice, shutoff, plan, overdueCents } = standing;
  const { hasComplaint, medicalHold, plan: planStep } = standing.protections();
  const hasHold =
    medicalHold && (medicalHold.until ?? office.today) >= office.today && seesPrivate(office);
  const flags: [unknown, Flag["tone"], string][] = [
    [
      shutoff && !account.closedOn,
      "danger",
      shutoff?.readyAt ? "Off, to be reconnected" : "Shut off",
    ],
    [notice?.mailedOn, "danger", "Under notice"],
    [overdueCents > 0 && !notice?.mailedOn && !shutoff, "warn", "Past due"],
    [hasHold, "warn", "Medical hold"],
    [hasComplaint, "warn", "Open complaint"],
    [planStep === "asked", "warn", "Asked for a plan"],
    [plan, "info", "Payment plan"],
    [isOnAutopay(office, account), "info", "Autopay"],
    [account.isPending, "plain", "Service not started"],
    [account.closedOn, "plain", `Closed ${english.shortDate(account.closedOn ?? office.today)}`],
    [!account.closedOn && currentPause(account), "plain", "Off for the season"],
    [account.renter, "plain", "Renter gets the bills"],
    [account.paperless, "plain", "Paperless"],
    [account.language === "es", "plain", "Spanish"],
  ];
  return flags.flatMap(([is, tone, label]) => (is ? { tone, label } : []));
}

const isOnAutopay = (office: Office, account: Account) => autopayOf(office, account) !== undefined;

/** When each part of the balance is due. */
export function duesAtAGlance({
  cents,
  overdueCents,
  dues,
  drafts,
  undatedCents,
  plan,
}: Standing): string[] {
  if (cents <= 0) return [cents < 0 ? "In credit" : "Nothing is owed"];
  const shown = dues.slice(0, 2);
  const later = sumCents(dues.slice(2));
  const parts = [
    overdueCents > 0 && `${money(overdueCents)} past due`,
    ...shown.map(
      (due) =>
        `${due.cents === cents ? "Due" : `${money(due.cents)} due`} ${dayAndMonth(due.date)}`,
    ),
    later > 0 && `${money(later)} later${plan ? ", on the plan" : ""}`,
    undatedCents > 0 && `${money(undatedCents)} not billed yet`,
    ...drafts
      .filter(({ cents }) => cents > 0)
      .map((draft) => `Autopay takes ${money(draft.cents)} ${dayAndMonth(draft.draftOn)}`),
  ];
  return parts.filter((part) => part !== false);
}

/** What keeps service on, or gets it back. */
export function serviceAtAGlance(
  office: Office,
  standing: Standing,
): { title: string; text: string } | undefined {
  const { shutoff, notice, underNotice } = standing;
  if (shutoff) {
    const by = reconnectBy(office, shutoff);
    const remedy = by
      ? `It is due back on by ${english.moment(by, office.utility.tariff.time_zone)}.`
      : shutoff.restoreCents > 0
        ? `${money(shutoff.restoreCents)} restores it.`
        : "It stays off until the cause is fixed.";
    return {
      title: `Shut off for ${shutoff.ground} on ${english.date(shutoff.offOn)}.`,
      text: remedy,
    };
  }
  if (!notice?.mailedOn) return undefined;
  const { bars, earliest } = shutoffVerdictOf(office, standing);
  const shown = bars.filter(({ reason }) => reason !== "medical_hold" || seesPrivate(office));
  const text =
    bars.length === 0
      ? "The rules allow it today."
      : shown.length < bars.length
        ? "It is on hold."
        : earliest && bars.every(({ reason }) => ONLY_A_MATTER_OF_DAYS.includes(reason))
          ? `The earliest day is ${english.date(earliest)}.`
          : bars
              .filter(({ reason }) => !ONLY_A_MATTER_OF_DAYS.includes(reason))
              .map(describeBar)
              .join(" ");
  return { title: `${money(underNotice.owedCents)} stops the shutoff.`, text };
}

const ONLY_A_MATTER_OF_DAYS: BarReason[] = [
  "bill_too_recent",
  "notice_too_recent",
  "promised",
  "no_staff",
];

/** After this long, someone has turned it on without an order. */
const DAYS_LEFT_OFF = 30;

/** Why there may be no water where there is no shutoff. `orders` are the account's, latest first. */
export function valveAtAGlance(
  { today }: Office,
  orders: WorkOrder[],
): { title: string; text: string } | undefined {
  const own = orders.filter(({ cause }) => cause === "staff");
  if (own.some(({ status, sourceId }) => status === "open" && sourceId))
    return { title: "The water is off by mistake.", text: "A trip to turn it on is ordered." };
  const last = orders.find(({ status, kind }) => status === "done" && kind.startsWith("turn_"));
  if (
    !last?.closedOn ||
    last.kind !== "turn_off" ||
    !own.includes(last) ||
    daysBetween(last.closedOn, today) > DAYS_LEFT_OFF
  )
    return undefined;
  return {
    title: `Turned off on ${english.date(last.closedOn)}, with no turn-on since.`,
    text: last.instructions ?? "",
  };
}
