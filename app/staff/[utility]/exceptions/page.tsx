import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { ExceptionBadge } from "@/components/staff/exception-badge";
import { JobProgress } from "@/components/staff/job-progress";
import {
  isNarrowed,
  ListControls,
  NOTHING_MATCHES,
  Pager,
  withView,
} from "@/components/staff/list-controls";
import { ButtonLink } from "@/components/ui/button";
import { Card, Empty, Page } from "@/components/ui/layout";
import { Link, MoreLink } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { listPreview, previewJob, previewTotals } from "@/lib/operations/billing/preview";
import { billsReady } from "@/lib/operations/billing/ready";
import { exceptionsSheet } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { Settle } from "./settle";

export const metadata = { title: "Exceptions" };

/** The list is from the last preview, so each account is checked again as it is shown. */
function ExceptionRow({ office, accountId }: { office: Office; accountId: number }) {
  const inputs = billingInputsOf(office, accountId);
  const { account } = inputs;
  const { exception } = billsReady(office.utility, inputs, office.today);
  const isSettled = !exception || exception.kind === "missing";
  return (
    <li className="space-y-1 py-4 first:pt-0 last:pb-0">
      <div className="flex flex-wrap items-center gap-x-3">
        <Link
          href={staffPath(office, "accounts", account.id, "meters")}
          className="font-medium link"
        >
          {account.number} {account.name}
        </Link>
        <span className="mr-auto text-muted">{account.address}</span>
        {isSettled ? (
          <Badge tone="good">Settled</Badge>
        ) : (
          <ExceptionBadge exception={exception.kind} />
        )}
      </div>
      {!isSettled && <Settle scope={{ office, account }} inputs={inputs} exception={exception} />}
    </li>
  );
}

export default async function ExceptionsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/exceptions">) {
  const office = await officeFor("view", params);
  const job = previewJob(office);
  const query = withView(await queryOf(searchParams), exceptionsSheet);
  const filter = filterFrom(query);
  const { rows, total } = listPreview(office, "exceptions", filter);
  const { missing } = previewTotals(office);
  const isListed = total > 0 || isNarrowed(query, exceptionsSheet);
  return (
    <Page
      title="Exceptions"
      lead="Held accounts are not billed until you settle them. The others are billed as they stand."
      actions={<ButtonLink href={staffPath(office, "bills")}>Preview the bill run</ButtonLink>}
    >
      <Card>
        {isListed && <ListControls office={office} sheet={exceptionsSheet} query={query} />}
        {rows.length === 0 && (
          <Empty>
            {isListed
              ? NOTHING_MATCHES
              : job.status === "done"
                ? "Every read looks right."
                : "Nothing found so far."}
          </Empty>
        )}
        <ul className="divide-y empty:hidden">
          {rows.map(({ id }) => (
            <ExceptionRow key={id} office={office} accountId={id} />
          ))}
        </ul>
        {total > rows.length && <Pager page={filter.page} total={total} query={query} />}
      </Card>
      <JobProgress job={job} label="Checking every account" />
      {missing > 0 && (
        <MoreLink href={staffPath(office, "reads")}>
          Meters still to read: {english.number(missing)}
        </MoreLink>
      )}
    </Page>
  );
}
