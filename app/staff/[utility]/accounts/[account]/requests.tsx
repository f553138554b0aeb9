import { RequestList } from "@/components/requests/request-list";
import { Only } from "@/components/staff/only";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Card } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import { requestsListedFor } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import type { AccountScope } from "@/lib/records/auth/access";

export function AccountRequests({ scope: { office, account } }: { scope: AccountScope }) {
  const made = requestsListedFor(office, account);
  const options = kindsOpenTo(office, account).map((value) => ({
    value,
    label: english.t(`request.kinds.${value}.name`),
  }));
  return (
    <Card title="Requests">
      {made.length > 0 && (
        <RequestList words={english} office={office} requests={made} base={staffPath(office)} />
      )}
      <Only office={office} may="manage_accounts">
        <form
          action={staffPath(office, "accounts", account.id, "ask")}
          className="flex items-end gap-2"
        >
          <div className="min-w-0 flex-1">
            <SelectField name="kind" label="Take one by phone or on paper" options={options} />
          </div>
          <Button look="secondary">Start</Button>
        </form>
      </Only>
    </Card>
  );
}
