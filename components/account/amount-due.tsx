import { ReceiptText } from "lucide-react";
import { Contact } from "@/components/site/contact";
import { ButtonLink } from "@/components/ui/button";
import { Card, Disclosure } from "@/components/ui/layout";
import { Badge, Notice } from "@/components/ui/notice";
import type { Account } from "@/lib/accounts/find";
import { currentPause } from "@/lib/accounts/pauses";
import type { Holding } from "@/lib/auth/access";
import type { Standing } from "@/lib/billing/standing";
import { howToPay } from "@/lib/i18n/statement";
import type { Words } from "@/lib/i18n/words";

function whenDue(
  { t, date }: Words,
  { cents, overdueCents, nextDueDate }: Standing,
  account: Account,
) {
  if (cents < 0) return t(account.closedOn ? "account.refundComing" : "account.creditHelp");
  if (cents > 0 && account.isPending) return t("account.dueBeforeService");
  if (nextDueDate) return t("account.dueBy", { date: date(nextDueDate) });
  return cents > overdueCents ? t("account.dueWithNextBill") : undefined;
}

interface AmountDueProps {
  words: Words;
  holding: Holding;
  standing: Standing;
  base: string;
  kicker?: string;
}

export function AmountDue({
  words,
  holding: { office, account },
  standing,
  base,
  kicker,
}: AmountDueProps) {
  const { t, money } = words;
  const { cents, overdueCents } = standing;
  const pause = currentPause(account);
  const latest = standing.bills.find((bill) => !bill.cancelledOn);
  return (
    <Card>
      {kicker && <Badge>{kicker}</Badge>}
      <div>
        <h2 className="text-muted">
          {t(cents > 0 ? "account.owed" : cents < 0 ? "account.credit" : "account.paidUp")}
        </h2>
        <p className="text-5xl font-semibold tracking-tight" data-testid="balance">
          {money(Math.abs(cents))}
        </p>
        <p className="mt-1 font-medium">{whenDue(words, standing, account)}</p>
      </div>
      {overdueCents > 0 && (
        <Notice tone="danger">{t("account.overdue", { amount: money(overdueCents) })}</Notice>
      )}
      {account.closedOn && (
        <Notice>{t("account.closed", { date: words.date(account.closedOn) })}</Notice>
      )}
      {pause && !account.closedOn && (
        <Notice>{t("account.paused", { date: words.date(pause.start) })}</Notice>
      )}
      {latest && (
        <div className="grid">
          <ButtonLink href={`${base}/bills/${latest.id}`}>
            <ReceiptText size={18} /> {t("account.seeLatest")}
          </ButtonLink>
        </div>
      )}
      <div className="-mb-2">
        <Disclosure summary={t("account.howToPay")}>
          <p>{howToPay(words, office, account)}</p>
          <Contact words={words} utility={office.utility} />
        </Disclosure>
      </div>
    </Card>
  );
}
