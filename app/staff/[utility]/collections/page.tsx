import { Printer } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm, OfficeTask } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page, Row } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { openNotices } from "@/lib/operations/collections/notices";
import { reconnectBy, shutoffsInForce } from "@/lib/operations/collections/shutoffs";
import { noticesSheet } from "@/lib/output/reports/collections";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { lastDailyRun } from "@/lib/system/schedule/daily";
import {
  dateNoticesAction,
  declareColdAction,
  endColdAction,
  orderAllShutoffsAction,
  orderListedShutoffAction,
  recordNoticesMailedAction,
} from "./actions";

export const metadata = { title: "Collections" };

const { number, date } = english;

function Notices({ office }: { office: Office }) {
  const waiting = openNotices(office, "to_print").length;
  const dated = openNotices(office, "to_mail");
  const printedOn = dated[0]?.printed?.date;
  return (
    <Card
      title="Termination notices"
      lead="Each goes on paper, in its own envelope. Mail them on the day that you print them."
    >
      {waiting === 0 && <Empty>None is waiting. One is prepared when a bill goes past due.</Empty>}
      {printedOn && (
        <>
          <FileLink look="primary" href={staffPath(office, "collections", "print")}>
            <Printer size={18} /> Open the notices of {date(printedOn)} ({number(dated.length)})
          </FileLink>
          <OfficeForm
            office={office}
            action={recordNoticesMailedAction}
            submit="Record the mailing"
            look="secondary"
          >
            <TextField
              name="mailedOn"
              type="date"
              label="Day they were mailed"
              defaultValue={office.today}
            />
          </OfficeForm>
        </>
      )}
      {waiting > 0 && (printedOn !== office.today || waiting > dated.length) && (
        <OfficeForm
          office={office}
          action={dateNoticesAction}
          submit={printedOn ? "Make them again, dated today" : "Make the notices"}
          look={printedOn ? "secondary" : "primary"}
        >
          <p>Accounts waiting for one: {number(waiting)}.</p>
        </OfficeForm>
      )}
    </Card>
  );
}

function ShutOff({ office }: { office: Office }) {
  const rows = shutoffsInForce(office)
    .map((shutoff) => ({
      ...shutoff,
      by: reconnectBy(office, shutoff),
      account: accountById(office, shutoff.accountId),
    }))
    .filter(({ account }) => !account.closedOn);
  return (
    <Card title="Already shut off">
      {rows.length === 0 && <Empty>Nobody is shut off.</Empty>}
      <Amounts>
        {rows.map(({ id, account, ground, offOn, by }) => (
          <Amount
            key={id}
            name={
              <Link href={staffPath(office, "accounts", account.id)} className="link">
                {account.name}
              </Link>
            }
            amount={by && <Badge tone="warn">Reconnect</Badge>}
          >
            {account.address}. For {ground} since {date(offOn)}.
            {by && ` Due back on by ${english.moment(by, office.utility.tariff.time_zone)}.`}
          </Amount>
        ))}
      </Amounts>
    </Card>
  );
}

function Cold({ office }: { office: Office }) {
  const [latest] = coldSpellsOf(office);
  const isInForce = latest && !latest.endsOn;
  return (
    <Card title="Extreme cold" lead="Late fees and shutoffs wait while it lasts (16 TAC §24.173).">
      {latest && (
        <Notice tone={isInForce ? "warn" : "plain"}>
          {latest.endsOn
            ? `The latest runs from ${date(latest.startsOn)} through ${date(latest.endsOn)}.`
            : `In force since ${date(latest.startsOn)}.`}
        </Notice>
      )}
      {isInForce ? (
        <OfficeForm
          office={office}
          action={endColdAction}
          submit="End the emergency"
          look="secondary"
        >
          <TextField
            name="date"
            type="date"
            label="First day above 28°F"
            hint="It ends on the second business day."
            defaultValue={office.today}
          />
        </OfficeForm>
      ) : (
        <OfficeTask
          office={office}
          title="Declare an emergency"
          action={declareColdAction}
          submit="Declare it"
          look="secondary"
        >
          <TextField
            name="date"
            type="date"
            label="First day"
            hint="The day before had a high of 28°F or less, and the forecast stays there for 24 hours."
            defaultValue={office.today}
          />
        </OfficeTask>
      )}
    </Card>
  );
}

export default async function CollectionsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/collections">) {
  const office = await officeFor("collect", params);
  const ranOn = lastDailyRun(office);
  return (
    <Page
      title="Collections"
      lead={`Late fees, reminders and autopay run by themselves each morning${ranOn ? `, most recently on ${date(ranOn)}` : ""}. Only a person shuts anyone off.`}
    >
      <Columns
        main={
          <>
            <Notices office={office} />
            <ShutOff office={office} />
          </>
        }
        side={<Cold office={office} />}
      />
      <Card
        title="Cut-off list"
        lead="Accounts under notice, in route order. A shutoff order is withdrawn by itself when the customer pays."
      >
        <SheetTable
          office={office}
          sheet={noticesSheet}
          query={await queryOf(searchParams)}
          href={({ accountId }) => staffPath(office, "accounts", accountId)}
          cells={{
            name: ({ name, address, meter, route }) => (
              <>
                {name}
                <span className="block text-sm text-muted">
                  {[address, meter && `Meter ${meter}`, route && `Route ${route}`]
                    .filter(Boolean)
                    .join(" · ")}
                </span>
              </>
            ),
          }}
          action={({ accountId, orderId, isLawful }) =>
            orderId ? (
              <Link href={staffPath(office, "work-orders", orderId)} className="link">
                Ordered
              </Link>
            ) : (
              isLawful && (
                <OfficeForm
                  key={accountId}
                  office={office}
                  action={orderListedShutoffAction}
                  hidden={{ account: accountId }}
                  submit="Order"
                  look="quiet"
                />
              )
            )
          }
          empty="No mailed notice is still unpaid."
        />
        {openNotices(office, "mailed").length > 0 && (
          <Row>
            <OfficeForm
              office={office}
              action={orderAllShutoffsAction}
              submit="Order every shutoff allowed today"
              look="danger"
            />
            <FileLink href={staffPath(office, "work-orders", "print")}>
              <Printer size={18} /> Print the work orders
            </FileLink>
          </Row>
        )}
      </Card>
    </Page>
  );
}
