import { Badge } from "@/components/ui/notice";
import type { Bill } from "@/lib/billing/bills";
import type { Standing } from "@/lib/billing/standing";
import type { Words } from "@/lib/i18n/words";
import type { IsoDate } from "@/lib/rates/period";

interface BillStatusProps {
  words: Words;
  bill: Bill;
  standing: Standing;
  today: IsoDate;
}

export function BillStatus({ words: { t, dayAndMonth }, bill, standing, today }: BillStatusProps) {
  if (bill.cancelledOn) return <Badge>{t("account.status.cancelled")}</Badge>;
  if (!standing.unpaidByBill.has(bill.id))
    return <Badge tone="good">{t("account.status.paid")}</Badge>;
  if (bill.dueDate < today) return <Badge tone="danger">{t("account.status.overdue")}</Badge>;
  return <Badge tone="info">{t("account.status.due", { date: dayAndMonth(bill.dueDate) })}</Badge>;
}
