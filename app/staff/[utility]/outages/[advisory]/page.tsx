import { FileText } from "lucide-react";
import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { AdvisoryNotice } from "@/components/advisories/advisory-notice";
import { MomentField } from "@/components/staff/moment-field";
import { OfficeForm, OfficeTask, Tasks } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { NoteField, TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import {
  advisoryById,
  hoursOut,
  needsReport,
  type Advisory,
} from "@/lib/operations/advisories/advisories";
import { isCredited } from "@/lib/operations/billing/interruptions";
import { ADVISORY_NAMES, notReachedSheet } from "@/lib/output/reports/advisories";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";
import {
  closeAdvisoryAction,
  recordOutageReportAction,
  updateAdvisoryAction,
  withdrawAdvisoryAction,
} from "../actions";

export const metadata = { title: "Outage" };

function creditOf(office: Office, advisory: Advisory): string | undefined {
  const { credit_after_hours: least } = office.version.policies.outages;
  if (advisory.kind === "boil" || advisory.withdrawnOn) return undefined;
  if (isCredited(office, advisory)) return "Billed";
  if (!advisory.endsAt) return `From ${least} hours, once it is closed`;
  return hoursOut(office, advisory) >= least
    ? "On each next bill"
    : `None, unless it joins another to make ${least} hours`;
}

export default async function OutagePage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/outages/[advisory]">) {
  const office = await officeFor("advise", params);
  const id = idFrom((await params).advisory);
  const advisory = or404(() => advisoryById(office, id));
  const { kind, startsAt, expectedAt, endsAt, details, remedy, reportedOn, withdrawnOn } = advisory;
  const task = { office, hidden: { advisory: id } };
  return (
    <Page
      back={{ href: staffPath(office, "outages"), label: "Outages" }}
      title={ADVISORY_NAMES[kind]}
    >
      <Columns
        main={
          <>
            <AdvisoryNotice words={english} office={office} advisory={advisory} />
            {kind === "boil" && !withdrawnOn && (
              <Notice tone="warn">
                These messages are not the legal notice. Within 24 hours, give customers the notice
                in TCEQ’s own words. Send TCEQ a copy within 24 hours or by the next business day,
                and a certificate of delivery within 10 days (30 TAC §290.46(q)).
              </Notice>
            )}
            <Card>
              <Facts
                facts={[
                  ["Accounts affected", english.number(advisory.accounts)],
                  [
                    endsAt ? "Hours" : "Hours so far",
                    !withdrawnOn && english.number(hoursOut(office, advisory)),
                  ],
                  ["Credit", creditOf(office, advisory)],
                  ["Remedy", remedy],
                  ["Reported to the regulator", reportedOn && english.date(reportedOn)],
                ]}
              />
            </Card>
            {needsReport(office, advisory) && (
              <Card
                title="Report to the regulator"
                lead={`A major outage over ${office.version.policies.outages.report_after_hours} hours is reported in writing.`}
              >
                <FileLink href={staffPath(office, "outages", id, "report")}>
                  <FileText size={18} /> Open the report
                </FileLink>
                {!reportedOn && (
                  <OfficeForm
                    {...task}
                    action={recordOutageReportAction}
                    submit="Record it as sent"
                    look="secondary"
                  >
                    <TextField
                      name="date"
                      type="date"
                      label="Day it was sent"
                      defaultValue={office.today}
                    />
                  </OfficeForm>
                )}
              </Card>
            )}
          </>
        }
        side={
          !withdrawnOn && (
            <Tasks title="What next">
              <OfficeTask
                {...task}
                open={!endsAt}
                action={closeAdvisoryAction}
                title={
                  endsAt
                    ? "Correct the record"
                    : kind === "boil"
                      ? "Lift the notice"
                      : "Service is back"
                }
                submit={endsAt ? "Save" : "Close it and tell those affected"}
              >
                <MomentField office={office} name="startsAt" label="Start" at={startsAt} />
                <MomentField
                  office={office}
                  name="endsAt"
                  label="End"
                  at={endsAt ?? office.clock()}
                />
                <NoteField
                  name="remedy"
                  label="Remedy and prevention"
                  hint="For the log and the regulator."
                  defaultValue={remedy ?? ""}
                />
              </OfficeTask>
              {!endsAt && (
                <OfficeTask
                  {...task}
                  action={updateAdvisoryAction}
                  title="Send an update"
                  submit="Send the update"
                  look="secondary"
                >
                  <MomentField
                    office={office}
                    name="expectedAt"
                    label="Expected end"
                    at={expectedAt}
                  />
                  <NoteField name="details" label="Details" defaultValue={details ?? ""} />
                </OfficeTask>
              )}
              <OfficeTask
                {...task}
                action={withdrawAdvisoryAction}
                title="It was called off, or a mistake"
                submit="Withdraw it"
                look="danger"
              />
            </Tasks>
          )
        }
      />
      {!endsAt && !withdrawnOn && permits(office.role, "manage_accounts") && (
        <Card title="Not reached" lead="In route order, for calls or door hangers.">
          <SheetTable
            office={office}
            sheet={notReachedSheet}
            query={{ ...(await queryOf(searchParams)), id: String(id) }}
            href={({ accountId }) => staffPath(office, "accounts", accountId)}
            empty="An email or a text has gone to every account."
          />
        </Card>
      )}
    </Page>
  );
}
