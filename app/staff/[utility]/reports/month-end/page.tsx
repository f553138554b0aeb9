import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { closeMonthAction } from "@/app/staff/[utility]/reports/actions";
import { OfficeForm } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { SelectField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { addDays, addMonths } from "@/lib/core/calendar";
import { monthOf, type IsoDate } from "@/lib/core/period";
import { staffPath, withQuery } from "@/lib/core/urls";
import { twinsWaiting, unmatchedOf } from "@/lib/operations/payments/unmatched";
import { reportsOf } from "@/lib/output/reports/catalog";
import { rollForward } from "@/lib/output/reports/receivables";
import { SHEETS, type SheetName } from "@/lib/output/reports/sheets";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { closingsOf } from "@/lib/records/ledger/months";

export const metadata = { title: "Month end" };

const MONTHS_OFFERED = 24;
const MONTHLY: SheetName[] = [
  "roll-forward",
  "adjustments",
  "journal",
  "revenue",
  "aged",
  "franchise",
  "assessment",
];

function Close({ office, months }: { office: Office; months: IsoDate[] }) {
  const waiting = [...unmatchedOf(office), ...twinsWaiting(office)].filter(({ date }) =>
    months.includes(monthOf(date)),
  ).length;
  const options = months.map((first) => ({
    value: first.slice(0, 7),
    label: english.monthAndYear(first),
  }));
  return (
    <Card
      title="Close a month"
      lead="Anything entered for it afterward is booked on the day that it is entered, and still counts from its true day for late fees."
    >
      {waiting > 0 && (
        <Notice tone="warn" title={`Payments not yet posted: ${english.number(waiting)}`}>
          <p>Settle them first, so that each is booked in the month that it came.</p>
          <MoreLink href={staffPath(office, "payments")}>Go to Payments</MoreLink>
        </Notice>
      )}
      {options.length > 0 ? (
        <OfficeForm office={office} action={closeMonthAction} submit="Close it">
          <SelectField name="month" label="Month" options={options} />
        </OfficeForm>
      ) : (
        <Notice tone="good">Every month that is over is closed.</Notice>
      )}
    </Card>
  );
}

function Reports({
  office,
  lastDay,
  isClosed,
}: {
  office: Office;
  lastDay: IsoDate;
  isClosed: boolean;
}) {
  const span = { from: monthOf(lastDay), to: lastDay };
  return (
    <Card
      title={`Reports for ${english.monthAndYear(lastDay)}`}
      lead={
        isClosed
          ? "It is closed, so these will not change."
          : "Look these over first. They can change until it is closed."
      }
    >
      <ul>
        {reportsOf(office)
          .filter(({ sheet }) => MONTHLY.includes(sheet))
          .map(({ sheet }) => (
            <li key={sheet}>
              <MoreLink href={withQuery(staffPath(office, "reports", sheet), span)}>
                {SHEETS[sheet].title}
              </MoreLink>
            </li>
          ))}
      </ul>
    </Card>
  );
}

export default async function MonthEndPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reports/month-end">) {
  const office = await officeFor("report", params);
  const [closing] = closingsOf(office);
  const thisMonth = monthOf(office.today);
  const open = Array.from({ length: MONTHS_OFFERED }, (_, ago) =>
    addMonths(thisMonth, -ago - 1),
  ).filter((first) => first > (closing?.lastDay ?? ""));
  return (
    <Page
      back={{ href: staffPath(office, "reports"), label: "Reports" }}
      title="Month end"
      lead={
        closing
          ? `The books are closed through ${english.date(closing.lastDay)}. Closed by ${closing.closedBy} on ${english.date(closing.closedOn)}.`
          : "No month is closed yet. Closing one keeps its reports from ever changing."
      }
    >
      <Card title="What customers owed" lead="Opening + billed − paid ± adjustments = closing.">
        <SheetTable
          office={office}
          sheet={rollForward}
          isShort
          query={{
            ...(await queryOf(searchParams)),
            from: addMonths(thisMonth, -3),
            to: office.today,
          }}
          empty="Nothing has been billed or paid in these months."
        />
      </Card>
      <div className="grid items-start gap-5 md:grid-cols-2">
        <Close office={office} months={open} />
        <Reports office={office} lastDay={addDays(thisMonth, -1)} isClosed={open.length === 0} />
      </div>
    </Page>
  );
}
