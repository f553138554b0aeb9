import { Badge } from "@/components/ui/notice";
import type { IsoDate } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import type { Bill } from "@/lib/records/bills/bills";
import type { LedgerLine } from "@/lib/records/ledger/ledger";
import { writtenOffCents } from "@/lib/records/ledger/write-offs";
import { isAsked } from "@/lib/records/standing/debts";
import type { Standing } from "@/lib/records/standing/standing";

interface BillStatusProps {
  words: Words;
  bill: Bill;
  standing: Standing;
  today: IsoDate;
}

export function BillStatus({ words: { t, dayAndMonth }, bill, standing, today }: BillStatusProps) {
  if (bill.canceledOn) return <Badge>{t("account.status.canceled")}</Badge>;
  const { ledger, dates } = standing.money;
  // A corrected bill's debt is still its original's.
  const family = dates.withOriginals(bill.id).map(({ id }) => id);
  const isOwn = ({ kind, billId }: LedgerLine) => kind === "bill" && family.includes(billId ?? 0);
  const debt = standing.debts.find(({ charge }) => isOwn(charge));
  if (!debt) {
    const isWrittenOff =
      writtenOffCents(ledger) > 0 &&
      ledger.allocations.some(
        ({ credit, charge, cents }) => cents > 0 && credit.kind === "write_off" && isOwn(charge),
      );
    return isWrittenOff ? (
      <Badge>{t("account.status.writtenOff")}</Badge>
    ) : (
      <Badge tone="good">{t("account.status.paid")}</Badge>
    );
  }
  const isPast = isAsked(debt) && (debt.lastDay ?? today) < today;
  if (debt.isOnPlan || (standing.plan && isPast && standing.overdueCents === 0))
    return <Badge tone="info">{t("account.status.plan")}</Badge>;
  if (isPast && standing.overdueCents > 0)
    return <Badge tone="danger">{t("account.status.overdue")}</Badge>;
  return (
    <Badge tone="info">
      {t("account.status.due", { date: dayAndMonth(debt.lastDay ?? bill.dueDate) })}
    </Badge>
  );
}
