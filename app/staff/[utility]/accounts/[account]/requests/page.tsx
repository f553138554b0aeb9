import { accountFor } from "@/app/_doors/staff";
import { OrderList } from "@/components/field/order-list";
import { RequestList } from "@/components/requests/request-list";
import { MenuLink, Tasks } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { Card, Columns, Empty } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { staffPath, withQuery } from "@/lib/core/urls";
import { applicationFor } from "@/lib/operations/applications/applications";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import { requestsListedFor } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import { standingOf } from "@/lib/records/standing/standing";
import { workOrdersOf } from "@/lib/records/work-orders/orders";
import { AccountFrame } from "../frame";

export const metadata = { title: "Account: requests" };

export default async function AccountRequestsPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/requests">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const made = requestsListedFor(office, account);
  const orders = workOrdersOf(office, account.id);
  const application = applicationFor(office, account.id);
  return (
    <AccountFrame scope={scope} standing={standingOf(office, account)}>
      <Columns
        main={
          <>
            <Card title="Requests">
              {made.length === 0 ? (
                <Empty>The customer has asked for nothing.</Empty>
              ) : (
                <RequestList
                  words={english}
                  office={office}
                  requests={made}
                  base={staffPath(office)}
                />
              )}
              {application && (
                <MoreLink href={staffPath(office, "applications", application.id)}>
                  See the application
                </MoreLink>
              )}
            </Card>
            {orders.length > 0 && (
              <Card title="Work orders">
                <OrderList office={office} orders={orders} />
              </Card>
            )}
          </>
        }
        side={
          <Only office={office} may="manage_accounts">
            <Tasks title="Take a request" lead="By phone, or on paper.">
              {kindsOpenTo(office, account).map((kind) => (
                <MenuLink
                  key={kind}
                  href={withQuery(staffPath(office, "accounts", account.id, "ask"), { kind })}
                >
                  {english.t(`request.kinds.${kind}.name`)}
                </MenuLink>
              ))}
            </Tasks>
          </Only>
        }
      />
    </AccountFrame>
  );
}
