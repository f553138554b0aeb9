import { ReceiptText } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Badge, Notice } from "@/components/ui/notice";
import { onlineMethods } from "@/lib/operations/payments/online";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import type { Words } from "@/lib/platform/i18n/words";
import type { Account } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import type { AccountScope } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import { autopayOf } from "@/lib/records/standing/autopay";
import type { Standing } from "@/lib/records/standing/standing";
import { Urgent } from "./urgent";

interface Owing {
  words: Words;
  account: Account;
  standing: Standing;
}

function whenDue({ words: { t, date, money }, account, standing }: Owing) {
  const {
    cents,
    overdueCents,
    dues: [next],
  } = standing;
  if (cents < 0) return t(account.closedOn ? "account.refundComing" : "account.creditHelp");
  if (cents > 0 && account.isPending) return t("account.dueBeforeService");
  if (next) {
    const facts = {
      overdue: money(overdueCents),
      amount: money(next.cents),
      date: date(next.date),
    };
    return t(
      overdueCents > 0
        ? "account.restDue"
        : next.cents < cents
          ? "account.planDue"
          : "account.dueBy",
      facts,
    );
  }
  return cents > overdueCents ? t("account.dueWithNextBill") : undefined;
}

/** What falls due after the first day, as far as the last bill's. A plan's own card has the rest. */
function laterDues({ dues, debts }: Standing) {
  return dues
    .slice(1)
    .filter(({ date }) => debts.some(({ isOnPlan, lastDay = "" }) => !isOnPlan && lastDay >= date));
}

export function Balance(owing: Owing) {
  const { t, money, date } = owing.words;
  const { cents } = owing.standing;
  return (
    <div>
      <h2 className="text-muted">
        {t(cents > 0 ? "account.owed" : cents < 0 ? "account.credit" : "account.paidUp")}
      </h2>
      <p className="text-5xl font-semibold tracking-tight" data-testid="balance">
        {money(Math.abs(cents))}
      </p>
      <p className="mt-1 font-medium">{whenDue(owing)}</p>
      {laterDues(owing.standing).map((due) => (
        <p key={due.date}>
          {t("account.thenDue", { amount: money(due.cents), date: date(due.date) })}
        </p>
      ))}
    </div>
  );
}

interface AmountDueProps {
  words: Words;
  scope: AccountScope;
  standing: Standing;
  base: string;
  /** Staff see the figures, and not the resident's buttons. */
  forStaff?: boolean;
}

export function AmountDue({ words, scope, standing, base, forStaff }: AmountDueProps) {
  const { t, money, date } = words;
  const { office, account } = scope;
  const latest = billsOf(office, account).find((bill) => !bill.canceledOn);
  const pause = currentPause(account);
  const draft = standing.drafts.find(({ cents }) => cents > 0);
  const isHolder = scope.access === "holder";
  const asksPayment = !forStaff && scope.access !== "view" && standing.cents > 0;
  const offersAutopay =
    isHolder && !account.closedOn && onlineMethods(office).includes("bank_draft");
  return (
    <Card>
      {forStaff && <Badge>As the resident sees it</Badge>}
      <Balance words={words} account={account} standing={standing} />
      <Urgent words={words} scope={scope} standing={standing} />
      {draft && (
        <Notice tone="good">
          {t("account.autopayNext", { amount: money(draft.cents), date: date(draft.draftOn) })}
        </Notice>
      )}
      {account.closedOn && <Notice>{t("account.closed", { date: date(account.closedOn) })}</Notice>}
      {pause && !account.closedOn && (
        <Notice>{t("account.paused", { date: date(pause.start) })}</Notice>
      )}
      <div className="grid gap-2">
        {asksPayment && <ButtonLink href={`${base}/pay`}>{t("account.pay")}</ButtonLink>}
        {latest && (
          <ButtonLink look="secondary" href={`${base}/bills/${latest.id}`}>
            <ReceiptText size={18} /> {t("account.seeLatest")}
          </ButtonLink>
        )}
      </div>
      {isHolder && (
        <div className="-my-2 flex flex-wrap gap-x-6 empty:hidden">
          {offersAutopay && (
            <MoreLink href={`${base}/autopay`}>
              {t(autopayOf(office, account) ? "account.autopayOn" : "account.autopaySetUp")}
            </MoreLink>
          )}
          {standing.overdueCents > 0 && kindsOpenTo(office, account).includes("payment_plan") && (
            <MoreLink href={`${base}/requests/new/payment_plan`}>{t("account.askPlan")}</MoreLink>
          )}
        </div>
      )}
    </Card>
  );
}
