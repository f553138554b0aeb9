import { Download } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { NoteField } from "@/components/ui/fields";
import { Card, Columns, Page, Row } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { routeFile } from "@/lib/output/reports/route-file";
import { layoutNamed, ROUTE_FIELDS, ROUTE_LAYOUTS } from "@/lib/output/reports/route-layout";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { routesToRead } from "@/lib/records/meters/route-order";
import { saveRouteLayoutAction } from "./actions";

export const metadata = { title: "File for a handheld" };

const STARTS = {
  csv: "Every field, as CSV",
  beacon: "Badger BEACON",
  sensus: "Sensus AutoRead",
} satisfies Record<keyof typeof ROUTE_LAYOUTS, string>;
const ACCOUNTS_SHOWN = 3;

export default async function HandheldPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reads/handheld">) {
  const office = await officeFor("view", params);
  const { start, problem } = await queryOf(searchParams);
  const saved = office.utility.settings.routeLayout ?? ROUTE_LAYOUTS.csv;
  const written = Object.entries(ROUTE_LAYOUTS).find(([name]) => name === start)?.[1] ?? saved;
  const sample = await routeFile(
    office,
    layoutNamed(office, "saved"),
    undefined,
    ACCOUNTS_SHOWN,
  ).catch((error: unknown) => {
    if (error instanceof Refusal) return error.message;
    throw error;
  });
  const refusal = tryUnseal("message", problem ?? "");
  const files = [{ id: "all", name: "Every route" }, ...routesToRead(office)];
  return (
    <Page
      back={{ href: staffPath(office, "reads"), label: "Reads" }}
      title="File for a handheld"
      lead="The meters to be read, in route order."
    >
      {refusal && (
        <Notice tone="danger" title="The file was not made">
          {refusal}
        </Notice>
      )}
      <Card title="Download" lead="It starts like this.">
        <pre
          tabIndex={0}
          role="group"
          aria-label="The file’s first lines"
          className="overflow-x-auto rounded-lg bg-sunken p-3 text-sm"
        >
          {sample}
        </pre>
        <Row>
          {files.map(({ id, name }) => (
            <FileLink key={id} href={staffPath(office, "reads", id ?? "none", "file")}>
              <Download size={18} /> {name}
            </FileLink>
          ))}
        </Row>
      </Card>
      <Columns
        main={
          <Card
            title="Layout"
            lead="A handheld’s layout is set site by site, so check a vendor’s against your own."
          >
            <Row>
              Start from:
              {Object.entries(STARTS).map(([name, label]) => (
                <MoreLink key={name} href={`?start=${name}`} scroll={false}>
                  {label}
                </MoreLink>
              ))}
            </Row>
            <OfficeForm
              key={start}
              office={office}
              action={saveRouteLayoutAction}
              submit="Save the layout"
            >
              <NoteField
                name="layout"
                label="Fields, with commas between"
                hint={
                  'For a CSV write account, or account=Account_ID for another heading. For fixed positions write account=1-12. Text in quotes, as in "W"=Type, goes on every row.'
                }
                defaultValue={written}
              />
            </OfficeForm>
          </Card>
        }
        side={
          <Card title="Fields">
            <Facts facts={Object.entries(ROUTE_FIELDS)} />
          </Card>
        }
      />
    </Page>
  );
}
