import { Badge } from "@/components/ui/notice";
import type { IsoDate } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import type { Bill } from "@/lib/records/bills/bills";
import type { Standing } from "@/lib/records/standing/standing";

interface BillStatusProps {
  words: Words;
  bill: Bill;
  standing: Standing;
  today: IsoDate;
}

export function BillStatus({ words: { t, dayAndMonth }, bill, standing, today }: BillStatusProps) {
  if (bill.canceledOn) return <Badge>{t("account.status.canceled")}</Badge>;
  const debt = standing.debts.find(
    ({ charge }) => charge.kind === "bill" && charge.billId === bill.id,
  );
  if (!debt) return <Badge tone="good">{t("account.status.paid")}</Badge>;
  const isPast = debt.due !== undefined && debt.due < today;
  if (
    standing.plan &&
    (debt.charge.id <= standing.plan.throughEntryId || (isPast && standing.overdueCents === 0))
  )
    return <Badge tone="info">{t("account.status.plan")}</Badge>;
  if (isPast) return <Badge tone="danger">{t("account.status.overdue")}</Badge>;
  return (
    <Badge tone="info">
      {t("account.status.due", { date: dayAndMonth(debt.due ?? bill.dueDate) })}
    </Badge>
  );
}
