import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SampleFile } from "@/components/staff/sample-file";
import { TableUpload } from "@/components/staff/table-upload";
import { ButtonLink } from "@/components/ui/button";
import { Card, Columns, Empty, Page, Row } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts, Facts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { IMPORT_KINDS, IMPORTERS, importKindsOf } from "@/lib/operations/imports/kinds";
import { PUBLISH_FIRST } from "@/lib/operations/imports/survey";
import { recentUploads } from "@/lib/operations/imports/uploads";
import { english } from "@/lib/platform/i18n/catalogs";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { Practice } from "./practice";

export const metadata = { title: "Imports" };

const ACCOUNT_EXTRAS =
  "Rate codes, further meters, closed accounts, balances by age, deposits, bank drafts, routes, contact details and notes";

export default async function ImportsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/imports">) {
  const office = await officeFor("manage_accounts", params);
  const query = await queryOf(searchParams);
  const kind = IMPORT_KINDS.find((kind) => kind === query.kind) ?? "reads";
  const importer = IMPORTERS[kind];
  const labels = (required: boolean) =>
    importer
      .fields(office)
      .filter((field) => !!field.required === required)
      .map(({ label }) => label)
      .join(", ");
  const uploads = recentUploads(office);

  return (
    <Page
      title="Imports"
      lead="Nothing is saved until you have seen the check. Importing a file twice changes nothing."
    >
      {isPlaceholder(office.version) && <Notice tone="warn">{PUBLISH_FIRST}</Notice>}
      <Row>
        {importKindsOf(office).map((other) => (
          <ButtonLink
            key={other}
            href={`?kind=${other}`}
            look={other === kind ? "primary" : "secondary"}
            aria-current={other === kind}
          >
            {IMPORTERS[other].title}
          </ButtonLink>
        ))}
      </Row>
      <Columns
        main={
          <>
            <Card title={importer.title} lead={importer.description}>
              {kind === "accounts" && (
                <SampleFile
                  office={office}
                  sample="old-export"
                  label="sample export of an old program"
                />
              )}
              <TableUpload
                key={kind}
                action={`${staffPath(office, "imports", "upload")}?kind=${kind}`}
                problem={query.problem}
              />
              <Facts
                facts={[
                  ["Needs", labels(true)],
                  ["May have", kind === "accounts" ? ACCOUNT_EXTRAS : labels(false)],
                ]}
              />
            </Card>
            <Practice office={office} />
          </>
        }
        side={
          <Card title="Recent files">
            {uploads.length === 0 && <Empty>Files that you upload are listed here.</Empty>}
            <Amounts>
              {uploads.map(({ id, fileName, kind, uploadedOn, approved }) => (
                <Amount
                  key={id}
                  name={
                    <Link href={staffPath(office, "imports", id)} className="link">
                      {fileName}
                    </Link>
                  }
                  amount={
                    approved ? <Badge tone="good">Imported</Badge> : <Badge>Not imported</Badge>
                  }
                >
                  {IMPORTERS[kind].title} · {english.shortDate(uploadedOn)}
                </Amount>
              ))}
            </Amounts>
          </Card>
        }
      />
    </Page>
  );
}
