import { notFound } from "next/navigation";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Row } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { meterName } from "@/lib/records/meters/positions";
import { routesToRead, STOPS_A_PAGE, stopsOn } from "@/lib/records/meters/route-sheet";
import { enterReadsAction } from "./actions";

export const metadata = { title: "Route sheet" };

export default async function RouteSheetPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reads/[route]">) {
  const office = await officeFor("view", params);
  const asked = (await params).route;
  const route = routesToRead(office).find(({ id }) => String(id ?? "none") === asked) ?? notFound();
  const page = filterFrom(await queryOf(searchParams)).page.number;
  const pages = Math.ceil(route.stops / STOPS_A_PAGE);

  return (
    <Page
      narrow
      back={{ href: staffPath(office, "reads"), label: "Reads" }}
      title={route.name}
      lead={`Sheet ${page} of ${pages}. Leave a meter empty to skip it, and save before you turn the page.`}
    >
      <Card key={page}>
        <OfficeForm office={office} action={enterReadsAction} submit="Save these readings">
          <TextField name="date" type="date" label="Read date" defaultValue={office.today} />
          {stopsOn(office, route.id, page).map(({ account, meter, field, last }, at, stops) => (
            <div key={field} className="border-t pt-4">
              <TextField
                name={field}
                label={
                  stops.some((other, index) => index !== at && other.account === account)
                    ? `${account.address}, ${meterName(meter)}`
                    : account.address
                }
                hint={[
                  meter.serial && `Meter ${meter.serial}`,
                  `${english.number(last.reading)} ${last.date === office.today ? "saved today" : `on ${english.dayAndMonth(last.date)}`}`,
                ]
                  .filter(Boolean)
                  .join(" · ")}
                inputMode="decimal"
                enterKeyHint="next"
                autoComplete="off"
              />
            </div>
          ))}
        </OfficeForm>
      </Card>
      <Row>
        {page > 1 && <MoreLink href={`?page=${page - 1}`}>Previous sheet</MoreLink>}
        {page < pages && <MoreLink href={`?page=${page + 1}`}>Next sheet</MoreLink>}
      </Row>
    </Page>
  );
}
