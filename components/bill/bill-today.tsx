import { Alerts, PayButton, PositionView } from "@/components/account/position";
import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { positionOf } from "@/lib/operations/collections/position";
import { fateInWords, fateOf } from "@/lib/output/wording/bill-fate";
import { alertsOf } from "@/lib/output/wording/position";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { billsOf, type Bill } from "@/lib/records/bills/bills";
import type { Standing } from "@/lib/records/standing/standing";

interface BillTodayProps {
  words: Words;
  scope: AccountScope;
  standing: Standing;
  bill: Bill;
  /** The address of the account. */
  base: string;
}

/** The latest bill leads with the account's position. An older one says what became of it, and keeps any warning. */
export function BillToday({ words, scope, standing, bill, base }: BillTodayProps) {
  const { office, account, access } = scope;
  const position = positionOf(office, account, standing);
  const isLatest = billsOf(office, account).find(({ canceledOn }) => !canceledOn)?.id === bill.id;
  const fate = bill.canceledOn ? undefined : fateOf(standing, bill);
  const alerts = alertsOf(words, office, position, { isHolder: access === "holder" });
  const isStory = fate && (!isLatest || fate.debts.length === 0 || fate.creditedCents > 0);
  return (
    <Card>
      {isLatest && <PositionView words={words} position={position} scope={scope} />}
      {isStory && <p className={isLatest ? "" : "font-medium"}>{fateInWords(words, fate)}</p>}
      {!isLatest && <Alerts alerts={alerts.filter(({ tone }) => tone === "danger")} />}
      <div className="grid empty:hidden">
        {(isLatest || position.overdueCents > 0) && (
          <PayButton words={words} position={position} scope={scope} />
        )}
      </div>
      {!isLatest && (
        <div className="-my-2">
          <MoreLink href={base}>{words.t("bill.seeAccount")}</MoreLink>
        </div>
      )}
    </Card>
  );
}
