import { Badge } from "@/components/ui/notice";
import type { IsoDate } from "@/lib/core/period";
import { fateOf } from "@/lib/output/wording/bill-fate";
import type { Words } from "@/lib/platform/i18n/words";
import type { Bill } from "@/lib/records/bills/bills";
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
  const {
    debts: [debt],
    writtenOffCents,
  } = fateOf(standing, bill);
  if (!debt) {
    return writtenOffCents > 0 ? (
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
