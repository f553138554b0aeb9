import { Badge } from "@/components/ui/notice";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";

export function DeadlineBadge({ date, today }: { date: IsoDate; today: IsoDate }) {
  if (date === today) return <Badge tone="warn">Today</Badge>;
  const day = english.dayAndMonth(date);
  return date < today ? <Badge tone="danger">Was due {day}</Badge> : <Badge>By {day}</Badge>;
}
