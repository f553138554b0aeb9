import { OfficeForm } from "@/components/staff/office-form";
import { SelectField, TextField } from "@/components/ui/fields";
import { Card, Disclosure } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import type { Upload } from "@/lib/operations/imports/uploads";
import type { Office } from "@/lib/platform/office/office";
import { gapsIn, type Field } from "@/lib/platform/tables/mapping";
import { mapColumnsAction, setPositionsAction } from "../actions";

const labelOf = ({ label, required }: Field) => (required ? label : `${label} (optional)`);
const GRID = "grid items-end gap-4 sm:grid-cols-2 lg:grid-cols-3";

/** The file's first rows under what each column is taken to mean, and the forms that change that. */
export function ColumnMapping({ office, upload }: { office: Office; upload: Upload }) {
  const { glimpse, mapping, layout } = upload;
  if (!glimpse || !mapping) return null;
  const fields = IMPORTERS[upload.kind].fields(office);
  const gaps = gapsIn(mapping, fields, glimpse.headers);
  const form = {
    office,
    hidden: { upload: upload.id },
    submit: "Check again",
    look: "secondary",
  } as const;
  const options = [
    { value: "", label: "Not in the file" },
    ...glimpse.headers.map((header, column) => ({
      value: String(column),
      label: header.slice(0, 60) || `Column ${column + 1}`,
    })),
  ];
  const spans = layout && "spans" in layout ? layout.spans : [];
  const isUnsplit = glimpse.headers.length === 1;

  return (
    <Card title="Columns" lead="Your choices are remembered for the next file like this one.">
      {gaps.length > 0 && (
        <Notice tone="warn" title="Tell us which column is which">
          {gaps.join(" ")}
        </Notice>
      )}
      <Table
        caption="First rows of the file"
        rows={glimpse.rows}
        columns={glimpse.headers.map((header, column) => ({
          heading: (
            <>
              <span className="block text-ink">
                {fields.find(({ name }) => mapping.columns[name] === column)?.label ?? "Not used"}
              </span>
              {header}
            </>
          ),
          cell: (cells: string[]) => (
            <span className={`whitespace-pre ${isUnsplit ? "font-mono" : ""}`}>
              {cells[column]}
            </span>
          ),
        }))}
      />
      <div className="divide-y border-t">
        <Disclosure summary="Choose the columns" open={gaps.length > 0 && !isUnsplit}>
          <OfficeForm {...form} action={mapColumnsAction}>
            <div className={GRID}>
              {fields.map((field) => (
                <SelectField
                  key={field.name}
                  name={field.name}
                  label={labelOf(field)}
                  options={options}
                  defaultValue={mapping.columns[field.name]}
                />
              ))}
              {fields.some(({ name }) => name === "date") && (
                <TextField
                  name="everyDate"
                  type="date"
                  label="Or one date for every row"
                  defaultValue={mapping.date}
                />
              )}
            </div>
          </OfficeForm>
        </Disclosure>
        <Disclosure summary="This is a fixed-width file with no headings" open={isUnsplit}>
          <p className="text-muted">
            Give each field’s first and last character on the line, such as 1-12.
          </p>
          <OfficeForm {...form} action={setPositionsAction}>
            <div className={GRID}>
              {fields.map((field) => {
                const span = spans.find(({ name }) => name === field.name);
                return (
                  <TextField
                    key={field.name}
                    name={field.name}
                    label={labelOf(field)}
                    defaultValue={span && `${span.from}-${span.to}`}
                  />
                );
              })}
            </div>
          </OfficeForm>
        </Disclosure>
      </div>
    </Card>
  );
}
