import { Printer } from "lucide-react";
import Link from "next/link";
import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { correctMailingAction } from "@/app/staff/[utility]/bills/actions";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm, OfficeTask } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Row } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import { staffPath } from "@/lib/core/urls";
import { runById, totalsOf, type Run } from "@/lib/operations/billing/runs";
import { billsSentBy, withoutZipCode } from "@/lib/output/print/paper-bills";
import { billingRegister } from "@/lib/output/reports/registers";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { isUnfinished, latestJob } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { mailSettings, portalUrl } from "@/lib/platform/outbox/settings";
import {
  cancelPrintingAction,
  printBillsAction,
  recordMailingAction,
  resumeBillRunAction,
} from "../actions";

export const metadata = { title: "Issued bills" };

const MOST_ADDRESSES_SHOWN = 10;

function MissingZipCodes({ office, run }: { office: Office; run: Run }) {
  const { count, first } = withoutZipCode(office, run, MOST_ADDRESSES_SHOWN);
  if (count === 0) return null;
  const whose = count === 1 ? "1 address has" : `${english.number(count)} addresses have`;
  return (
    <Notice tone="warn" title={`${whose} no ZIP code`}>
      <p>The post office may return these bills. Correct each address, then make the print file.</p>
      <ul>
        {first.map(({ accountId, number, address }) => (
          <li key={accountId} className="py-0.5">
            <Link href={staffPath(office, "accounts", accountId)} className="link">
              Account {number}
            </Link>
            : {address}
          </li>
        ))}
      </ul>
      {count > first.length && <p>And {english.number(count - first.length)} more.</p>}
    </Notice>
  );
}

function Printing({ office, run }: { office: Office; run: Run }) {
  const onPaper = billsSentBy(office, run, "paper").length;
  const byEmail = billsSentBy(office, run, "email").length;
  const job = latestJob(office, "print", run.id);
  const isMade = job?.status === "done";
  return (
    <Card
      title="Print"
      lead={`${english.number(onPaper)} on ${office.utility.settings.billFormat === "postcard" ? "postcards" : "paper"}, ${english.number(byEmail)} by email.`}
    >
      {byEmail > 0 && !mailSettings(office) && (
        <Notice tone="warn">
          No mail server is set, so the emailed bills are waiting in the outbox.
        </Notice>
      )}
      {office.utility.settings.billFormat === "letter" && !portalUrl(office, "/") && (
        <Notice tone="warn">
          These bills have no QR code until the portal’s address is entered under Settings → Mail.
        </Notice>
      )}
      {!isUnfinished(job) && <MissingZipCodes office={office} run={run} />}
      <JobProgress job={job} label="Making the print file" />
      <Row>
        {isUnfinished(job) && (
          <OfficeForm
            office={office}
            action={cancelPrintingAction}
            hidden={{ run: run.id }}
            look="secondary"
            submit="Cancel the print file"
          />
        )}
        {isMade && (
          <Only office={office} may="bill">
            <FileLink look="primary" href={staffPath(office, "bills", run.id, "print")}>
              <Printer size={18} /> Open the print file
            </FileLink>
          </Only>
        )}
        {onPaper > 0 && !isUnfinished(job) && (
          <OfficeForm
            office={office}
            action={printBillsAction}
            hidden={{ run: run.id }}
            look={isMade ? "secondary" : "primary"}
            submit={isMade ? "Make it again" : "Make the print file"}
          />
        )}
      </Row>
    </Card>
  );
}

function Mailing({ office, run }: { office: Office; run: Run }) {
  return (
    <Card title="Mail">
      {run.mailedOn ? (
        <>
          <Notice tone="good">Mailed on {english.date(run.mailedOn)}.</Notice>
          <OfficeTask
            office={office}
            title="Correct the day"
            action={correctMailingAction}
            hidden={{ run: run.id }}
            submit="Save the day"
          >
            <TextField name="mailedOn" type="date" label="True day" defaultValue={run.mailedOn} />
          </OfficeTask>
        </>
      ) : (
        <OfficeForm
          office={office}
          action={recordMailingAction}
          hidden={{ run: run.id }}
          submit="Record the mailing"
        >
          <TextField
            name="mailedOn"
            type="date"
            label="Day they were mailed"
            hint="If it is later than the bills' date, their due date moves too."
            defaultValue={office.today}
          />
        </OfficeForm>
      )}
    </Card>
  );
}

export default async function RunPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/bills/[run]">) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).run);
  const run = or404(() => runById(office, id));
  const job = latestJob(office, "issue", run.id);
  const totals = !isUnfinished(job) && totalsOf(office, run);
  return (
    <Page
      back={{ href: staffPath(office, "bills"), label: "Bill run" }}
      title={`Bills of ${english.date(run.issueDate)}`}
    >
      <JobProgress job={job} label="Issuing bills" />
      {job?.status === "failed" && (
        <OfficeForm
          office={office}
          action={resumeBillRunAction}
          hidden={{ run: run.id }}
          submit="Issue the rest"
        />
      )}
      {totals && (
        <>
          <Stats>
            <Stat label="Bills issued" value={english.number(totals.bills)} />
            <Stat
              label={englishFor(office).t("account.gallons")}
              value={english.number(totals.usage)}
            />
            <Stat label="Charges" value={english.money(totals.cents)} />
          </Stats>
          <div className="grid items-start gap-5 md:grid-cols-2">
            <Printing office={office} run={run} />
            <Mailing office={office} run={run} />
          </div>
          <Card title="Bills in this run">
            <SheetTable
              office={office}
              sheet={billingRegister}
              query={{ ...(await queryOf(searchParams)), id: String(run.id) }}
              href={(bill) => staffPath(office, "accounts", bill.accountId, "bills", bill.id)}
              empty="This run has no live bills."
            />
          </Card>
        </>
      )}
    </Page>
  );
}
