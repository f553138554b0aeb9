import { ReceiptText } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Badge, Notice } from "@/components/ui/notice";
import { positionOf } from "@/lib/operations/collections/position";
import { onlineMethods } from "@/lib/operations/payments/online";
import type { Words } from "@/lib/platform/i18n/words";
import { currentPause } from "@/lib/records/accounts/pauses";
import type { AccountScope } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import type { Standing } from "@/lib/records/standing/standing";
import { mayAskFor, PayButton, PositionView } from "./position";

interface AmountDueProps {
  words: Words;
  scope: AccountScope;
  standing: Standing;
  base: string;
  /** Staff see the figures, and not the resident's buttons. */
  forStaff?: boolean;
}

export function AmountDue({ words, scope, standing, base, forStaff }: AmountDueProps) {
  const { t, date } = words;
  const { office, account } = scope;
  const position = positionOf(office, account, standing);
  const latest = billsOf(office, account).find((bill) => !bill.canceledOn);
  const pause = currentPause(account);
  const isHolder = scope.access === "holder";
  const offersAutopay =
    position.isOnAutopay || (!account.closedOn && onlineMethods(office).length > 0);

  return (
    <Card>
      {forStaff && <Badge>As the resident sees it</Badge>}
      <PositionView words={words} position={position} scope={scope} />
      {pause && !account.closedOn && (
        <Notice>{t("account.paused", { date: date(pause.start) })}</Notice>
      )}
      <div className="grid gap-2">
        <PayButton words={words} position={position} scope={scope} />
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
              {t(
                !position.isOnAutopay
                  ? "account.autopaySetUp"
                  : position.cents > 0
                    ? "account.autopay"
                    : "account.autopayOn",
              )}
            </MoreLink>
          )}
          {position.overdueCents > 0 && mayAskFor(scope, "payment_plan") && (
            <MoreLink href={`${base}/requests/new/payment_plan`}>{t("account.askPlan")}</MoreLink>
          )}
        </div>
      )}
    </Card>
  );
}
