import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge, type Tone } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { WORK_STATUSES } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { workName, type WorkOrder } from "@/lib/records/work-orders/orders";

const TONES: Record<WorkOrder["status"], Tone> = {
  open: "info",
  done: "good",
  not_done: "warn",
  withdrawn: "plain",
};

export function OrderList({ office, orders }: { office: Office; orders: WorkOrder[] }) {
  return (
    <Amounts>
      {orders.map((order) => (
        <Amount
          key={order.id}
          name={
            <Link href={staffPath(office, "work-orders", order.id)} className="link">
              {workName(order)}, {english.shortDate(order.closedOn ?? order.dueOn)}
            </Link>
          }
          amount={<Badge tone={TONES[order.status]}>{WORK_STATUSES[order.status]}</Badge>}
        >
          {[order.outcome, order.note].filter(Boolean).join(" ")}
        </Amount>
      ))}
    </Amounts>
  );
}
