import { OfficeForm, type OfficeAction } from "@/components/staff/office-form";
import { Card } from "@/components/ui/layout";
import type { Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";
import { workOrdersFor, type Purpose } from "@/lib/records/work-orders/orders";
import { OrderList } from "./order-list";

interface OrdersForProps {
  office: Office;
  purpose: Purpose;
  /** The form that sends the truck, if it can be sent now. */
  order?: { action: OfficeAction; hidden: Record<string, number> };
}

/** The field work behind a request or an application. */
export function OrdersFor({ office, purpose, order }: OrdersForProps) {
  const orders = workOrdersFor(office, purpose);
  const mayOrder =
    order &&
    permits(office.role, "manage_accounts") &&
    !orders.some(({ status }) => status === "open" || status === "done");
  if (orders.length === 0 && !mayOrder) return null;
  return (
    <Card title="Field work">
      {orders.length > 0 && <OrderList office={office} orders={orders} />}
      {mayOrder && (
        <OfficeForm office={office} {...order} submit="Make a work order" look="secondary" />
      )}
    </Card>
  );
}
