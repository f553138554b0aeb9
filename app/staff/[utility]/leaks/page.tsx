import { Download } from "lucide-react";
import { notFound } from "next/navigation";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm, OfficeTask, ReasonField } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Badge, Notice } from "@/components/ui/notice";
import { instantOf } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { concernsSheet, latestHourlyRead } from "@/lib/output/reports/hourly";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountsAt } from "@/lib/records/accounts/find";
import { disputedReads } from "@/lib/records/intervals/taken";
import { hasOpenOrder } from "@/lib/records/work-orders/orders";
import { correctReadAction } from "../accounts/[account]/meter-actions";
import { letReadStandAction, orderVisitAction } from "./actions";

export const metadata = { title: "Leaks" };

function DisputedReads({ office }: { office: Office }) {
  return disputedReads(office).map(
    ({ meterId, at, locationId, position, serial, date, reading, disputedBy }) => {
      const accounts = accountsAt(office, locationId);
      const { id, number } =
        accounts.findLast(({ openedOn }) => openedOn < date) ?? mustExist(accounts[0]);
      return (
        <Notice
          key={`${meterId} ${at}`}
          tone="warn"
          title={`Account ${number}: a later file disagrees with a billing read`}
        >
          <p>
            Meter {serial} was taken as {english.number(reading)} on {english.date(date)}, and is
            now said to have read {english.number(mustExist(disputedBy))}. If you let it stand, the
            difference falls on the next bill.
          </p>
          <OfficeTask
            office={office}
            title="Correct the read"
            action={correctReadAction}
            hidden={{ account: id, position, date, reading: mustExist(disputedBy) }}
            submit={`Change it to ${english.number(mustExist(disputedBy))}`}
          >
            <ReasonField />
          </OfficeTask>
          <OfficeForm
            office={office}
            action={letReadStandAction}
            hidden={{ meter: meterId, at }}
            submit="Let it stand"
            look="secondary"
          />
        </Notice>
      );
    },
  );
}

export default async function LeaksPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/leaks">) {
  const office = await officeFor("view", params);
  if (!office.utility.settings.hourly) notFound();
  const latest = latestHourlyRead(office);
  return (
    <Page
      title="Leaks"
      lead={
        latest
          ? `The last two weeks, most gallons first. Reads have come through ${english.moment(instantOf(latest), office.utility.tariff.time_zone)}.`
          : "No hourly reads have come yet."
      }
      actions={
        <Only office={office} may="report">
          <FileLink href={staffPath(office, "export", "leaks")}>
            <Download size={18} /> Every leak found
          </FileLink>
        </Only>
      }
    >
      <DisputedReads office={office} />
      <Card>
        <SheetTable
          office={office}
          sheet={concernsSheet}
          query={await queryOf(searchParams)}
          href={({ accountId }) => staffPath(office, "accounts", accountId, "use", "hourly")}
          action={({ accountId, work, what, since, gallons }) =>
            hasOpenOrder(office, accountId, work) ? (
              <Badge>Ordered</Badge>
            ) : (
              <Only office={office} may="manage_accounts">
                <OfficeForm
                  office={office}
                  action={orderVisitAction}
                  hidden={{
                    account: accountId,
                    kind: work,
                    instructions: `${what}. Since ${english.date(since)}${gallons ? `: ${english.number(gallons)} gallons` : ""}.`,
                  }}
                  submit="Send someone"
                  look="quiet"
                />
              </Only>
            )
          }
          hasViewsWhenEmpty
          empty="Nothing here needs a look."
        />
      </Card>
    </Page>
  );
}
