import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { ExceptionBadge } from "@/components/staff/exception-badge";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SheetTable } from "@/components/staff/sheet-table";
import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page, Row } from "@/components/ui/layout";
import { Link, MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import { staffPath } from "@/lib/core/urls";
import {
  listPreview,
  previewByService,
  previewJob,
  previewTotals,
} from "@/lib/operations/billing/preview";
import { recentRuns, totalsOf } from "@/lib/operations/billing/runs";
import { readySheet } from "@/lib/output/reports/work-lists";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { headingName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { dueDate } from "@/lib/rules/due-date";
import { issueBillsAction } from "./actions";

export const metadata = { title: "Bill run" };

const { number, money, date } = english;

function Held({ office, flagged, missing }: { office: Office; flagged: number; missing: number }) {
  const { rows, total } = listPreview(office, "exceptions", {
    view: "held",
    page: { number: 1, size: 5 },
  });
  return (
    <Card
      title="Held accounts"
      lead="These are left out of the run. Once settled, they go in the next."
    >
      {total === 0 && <Empty>No account is held.</Empty>}
      <Amounts>
        {rows.map((row) => (
          <Amount
            key={row.id}
            name={
              <Link href={staffPath(office, "accounts", row.id)} className="link">
                {row.number} {row.name}
              </Link>
            }
            amount={
              <span className="max-sm:hidden">
                <ExceptionBadge exception={row.exception} />
              </span>
            }
          >
            {row.message}
          </Amount>
        ))}
      </Amounts>
      <Row>
        {total + flagged > 0 && (
          <MoreLink href={staffPath(office, "exceptions")}>Work through the exceptions</MoreLink>
        )}
        {missing > 0 && (
          <MoreLink href={staffPath(office, "reads")}>
            Meters still to read: {number(missing)}
          </MoreLink>
        )}
      </Row>
    </Card>
  );
}

function ByService({ office }: { office: Office }) {
  const subtotals = previewByService(office);
  if (subtotals.length < 2) return null;
  return (
    <Card title="Charges by service">
      <Amounts>
        {subtotals.map(({ heading, accounts, cents }) => (
          <Amount key={heading} name={headingName(english, heading)} amount={money(cents)}>
            {number(accounts)} {accounts === 1 ? "account" : "accounts"}
          </Amount>
        ))}
      </Amounts>
    </Card>
  );
}

function Preview({ office }: { office: Office }) {
  const ready = previewTotals(office);
  const [lastRun] = recentRuns(office, 1, "cycle");
  const last = lastRun && totalsOf(office, lastRun);
  const due = dueDate(
    office.version.policies,
    office.utility.settings.holidays,
    office.today,
    "residential",
  ).date;
  return (
    <>
      <Stats>
        <Stat
          label="Bills ready"
          value={number(ready.bills)}
          note={last && `Last run: ${number(last.bills)}`}
        />
        <Stat
          label={englishFor(office).t("account.gallons")}
          value={number(ready.usage)}
          note={last && `Last run: ${number(last.usage)}`}
        />
        <Stat
          label="Charges"
          value={money(ready.cents)}
          note={last && `Last run: ${money(last.cents)}`}
        />
        <Stat
          label="Held"
          value={number(ready.held - ready.missing)}
          note={`${number(ready.flagged)} more to look at`}
        />
      </Stats>
      <Columns
        main={
          <>
            <Held office={office} flagged={ready.flagged} missing={ready.missing} />
            <ByService office={office} />
          </>
        }
        side={
          <Card
            title="Issue"
            lead="An issued bill cannot be edited, only canceled and billed again."
          >
            {ready.bills === 0 ? (
              <Empty>
                Nothing is ready.{" "}
                <Link href={staffPath(office, "reads")} className="link">
                  Enter the reads
                </Link>{" "}
                first.
              </Empty>
            ) : (
              <OfficeForm
                office={office}
                action={issueBillsAction}
                submit={`Issue ${number(ready.bills)} ${ready.bills === 1 ? "bill" : "bills"}`}
              >
                <TextField
                  name="issueDate"
                  type="date"
                  label="Day you will mail them"
                  hint={`Mailed today, they are due ${date(due)}.`}
                  defaultValue={office.today}
                />
              </OfficeForm>
            )}
          </Card>
        }
      />
    </>
  );
}

export default async function BillRunPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/bills">) {
  const office = await officeFor("view", params);
  const job = previewJob(office);
  const runs = recentRuns(office, 8);
  return (
    <Page
      title="Bill run"
      lead="This preview is worked out by the same code that issues the bills."
      actions={
        <Only office={office} may="bill">
          <ButtonLink look="secondary" href={staffPath(office, "bills", "messages")}>
            Message on the bills
          </ButtonLink>
        </Only>
      }
    >
      <JobProgress job={job} label="Pricing every account" />
      {job.status === "done" && (
        <>
          <Preview office={office} />
          <Card title="Bills ready to issue">
            <SheetTable
              office={office}
              sheet={readySheet}
              query={await queryOf(searchParams)}
              href={({ id }) => staffPath(office, "accounts", id)}
              empty="A bill is ready once its account has a new read."
            />
          </Card>
        </>
      )}
      {runs.length > 0 && (
        <Card title="Earlier runs">
          <Amounts>
            {runs.map((run) => (
              <Amount
                key={run.id}
                name={
                  <Link href={staffPath(office, "bills", run.id)} className="link">
                    {date(run.issueDate)}
                    {run.kind === "correction" && " (correction)"}
                  </Link>
                }
                amount={
                  run.mailedOn ? (
                    <Badge tone="good">Mailed</Badge>
                  ) : (
                    <Badge tone="warn">Not mailed</Badge>
                  )
                }
              />
            ))}
          </Amounts>
        </Card>
      )}
    </Page>
  );
}
