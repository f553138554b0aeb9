// What someone reads before a payment is drawn from their bank.
import type { Authorization } from "@/lib/operations/payments/bank/mandates";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Position } from "@/lib/rules/position";
import { centsForService } from "./position";

export const draftWording = ({ t, money }: Words, { utility }: Office, cents: number) =>
  t("pay.onceWording", { utility: utility.tariff.name, amount: money(cents) });

/** The sum, where it comes from, and how it compares with what is owed. */
export function draftReview(
  { t, money }: Words,
  position: Position,
  cents: number,
  { holder, type, routing, number }: Pick<Authorization, "holder" | "type" | "routing" | "number">,
): string {
  const leftCents = Math.max(0, position.cents) - cents;
  const shortCents = centsForService(position) - cents;
  return [
    t("pay.reviewText", {
      amount: money(cents),
      holder,
      type,
      routing,
      lastFour: number.reveal().slice(-4),
    }),
    leftCents !== 0 &&
      t(leftCents < 0 ? "pay.over" : "pay.leaves", { amount: money(Math.abs(leftCents)) }),
    shortCents > 0 &&
      t("pay.short", { amount: money(shortCents), isOff: position.off ? "yes" : "no" }),
  ]
    .filter(Boolean)
    .join(" ");
}
