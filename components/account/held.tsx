import { Card } from "@/components/ui/layout";
import { Amount, Amounts } from "@/components/ui/lists";
import { entryName } from "@/lib/platform/i18n/fees";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { streakSince } from "@/lib/records/deposits/earned";
import { stillHeld, type HeldFunds } from "@/lib/records/deposits/held";
import { interestOn, interestRates } from "@/lib/records/deposits/interest";
import type { Standing } from "@/lib/records/standing/standing";

interface HeldProps {
  words: Words;
  office: Office;
  standing: Standing;
}

function terms(
  { words: { t, money, shortDate }, office, standing }: HeldProps,
  held: HeldFunds,
): string {
  const needed = held.kind === "deposit" && office.version.policies.deposit?.refund_after_bills;
  const interest = interestOn(held, interestRates(office));
  const isKnown = interest.cents > 0 && interest.missingYears.length === 0;
  return [
    held.paidOn
      ? t("account.heldSince", { date: shortDate(held.paidOn) })
      : t("account.heldUnpaid"),
    isKnown && t("account.heldInterest", { amount: money(interest.cents) }),
    needed
      ? t("account.heldStreak", { needed, streak: streakSince(office, standing.money, held) })
      : t("account.heldUntilClose"),
  ]
    .filter(Boolean)
    .join(" ");
}

/** Deposits and memberships, and when each comes back. */
export function HeldMoney({ title, ...props }: HeldProps & { title?: string }) {
  const { words, office, standing } = props;
  const all = stillHeld(office, standing.money.ledger.accountId);
  if (all.length === 0) return null;
  return (
    <Card title={title ?? words.t("account.held")}>
      <Amounts>
        {all.map((held) => (
          <Amount
            key={held.charge.id}
            name={entryName(words, held.charge)}
            amount={words.money(held.charge.cents)}
          >
            {terms(props, held)}
          </Amount>
        ))}
      </Amounts>
    </Card>
  );
}
