import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { ordersDue, ordersToAnswer } from "@/lib/records/work-orders/lists";

/** Today, for someone whose work is orders and routes. */
export function FieldHome({ office }: { office: Office }) {
  const due = ordersDue(office).length;
  const calledOff = ordersToAnswer(office).filter(({ status }) => status === "withdrawn");
  return (
    <Page narrow title="Today" lead={english.date(office.today)}>
      {calledOff.map(({ id, address }) => (
        <Notice key={id} tone="danger" title={`Do not shut off ${address}`} />
      ))}
      <Card title={due > 0 ? `Work orders for today: ${due}` : "There are no work orders today"}>
        <div className="grid gap-3">
          <ButtonLink href={staffPath(office, "work-orders")}>Open the work orders</ButtonLink>
          <ButtonLink look="secondary" href={staffPath(office, "reads")}>
            Read a route
          </ButtonLink>
        </div>
      </Card>
    </Page>
  );
}
