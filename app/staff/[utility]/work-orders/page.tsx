import { ChevronRight, Printer } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { Only } from "@/components/staff/only";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { Empty, Page } from "@/components/ui/layout";
import { Link, MoreLink } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { ordersDue, ordersToAnswer, type ListedOrder } from "@/lib/records/work-orders/lists";
import { workName } from "@/lib/records/work-orders/orders";

export const metadata = { title: "Work orders" };

function OrderRow({ office, order }: { office: Office; order: ListedOrder }) {
  const isStopped = order.status === "withdrawn";
  return (
    <li>
      <Link
        href={staffPath(office, "work-orders", order.id)}
        className={`flex items-center gap-3 px-4 py-3 ${isStopped ? "bg-danger-tint" : "hover:bg-sunken"}`}
      >
        <span className="min-w-0 flex-1">
          <span className={`block font-semibold ${isStopped ? "text-danger" : ""}`}>
            {isStopped ? "Do not shut off" : workName(order)}
          </span>
          <span className="block">{order.address}</span>
          <span className="line-clamp-2 text-muted">
            {isStopped
              ? order.outcome
              : [order.name, order.instructions].filter(Boolean).join(". ")}
          </span>
        </span>
        {order.status === "open" && order.dueOn < office.today && (
          <Badge tone="warn">From {english.dayAndMonth(order.dueOn)}</Badge>
        )}
        <ChevronRight size={18} className="shrink-0 text-muted" />
      </Link>
    </li>
  );
}

export default async function WorkOrdersPage({
  params,
}: PageProps<"/staff/[utility]/work-orders">) {
  const office = await officeFor("view", params);
  const due = ordersDue(office);
  const groups = [
    {
      title: "Called off",
      orders: ordersToAnswer(office).filter(({ status }) => status === "withdrawn"),
    },
    ...[...new Set(due.map(({ route }) => route))].map((route) => ({
      title: route === null ? "On no route" : `Route ${route}`,
      orders: due.filter((order) => order.route === route),
    })),
  ].filter(({ orders }) => orders.length > 0);
  return (
    <Page
      title="Today’s work orders"
      actions={
        <>
          <FileLink href={staffPath(office, "work-orders", "print")}>
            <Printer size={18} /> Print
          </FileLink>
          <Only office={office} may="manage_accounts">
            <ButtonLink href={staffPath(office, "work-orders", "new")}>Make an order</ButtonLink>
          </Only>
        </>
      }
    >
      {groups.length === 0 && (
        <Empty>
          There is no field work today. Moves, leaks, connections and shutoffs appear here in route
          order.
        </Empty>
      )}
      {groups.map(({ title, orders }) => (
        <section key={title} className="space-y-2">
          <h2 className="font-semibold text-muted">{title}</h2>
          <ul className="divide-y overflow-hidden rounded-2xl border bg-surface">
            {orders.map((order) => (
              <OrderRow key={order.id} office={office} order={order} />
            ))}
          </ul>
        </section>
      ))}
      <MoreLink href={staffPath(office, "work-orders", "all")}>Later and finished orders</MoreLink>
    </Page>
  );
}
