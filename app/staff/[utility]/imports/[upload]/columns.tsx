import { Download } from "lucide-react";
import { OfficeForm } from "@/components/staff/office-form";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Card, Disclosure, Row } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import type { Glimpse, Mapping } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import type { Upload } from "@/lib/operations/imports/uploads";
import type { Office } from "@/lib/platform/office/office";
import { isMissing, usedColumns, type Field } from "@/lib/platform/tables/mapping";
import { Table } from "@/components/ui/table";
import { columnName } from "@/lib/platform/tables/rows";
import { chooseSheetsAction, mapColumnsAction, setPositionsAction } from "../actions";

export interface FileProps {
  office: Office;
  upload: Upload;
  glimpse: Glimpse;
  mapping: Mapping;
  fields: Field[];
}

const GRID = "grid items-end gap-4 sm:grid-cols-2 lg:grid-cols-3";

const DATE_ORDERS = [
  { value: "", label: "As the file shows" },
  { value: "month_first", label: "Month first: 3/5 is March 5" },
  { value: "day_first", label: "Day first: 3/5 is May 3" },
];

const fieldOptions = (fields: Field[]) =>
  fields
    .map(({ name, label }) => ({ value: name, label }))
    .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));

/** What a few files need: a value that they lack, a column that holds two things, or dates the other way round. */
function MoreChoices({ glimpse, mapping, fields }: FileProps) {
  const { constants = {}, splits = [], date, dateOrder } = mapping;
  const own = glimpse.headers.slice(0, glimpse.headers.length - 2 * splits.length);
  const fillable = fields.filter(({ isSecret, kind }) => !isSecret && kind !== "code");
  const lacksDate = fields.some((field) => field.name === "date" && isMissing(mapping, field));
  return (
    <Disclosure
      summary="Fill in a value, split a column, or set the order of dates"
      open={lacksDate || !!date || !!dateOrder || Object.keys(constants).length > 0}
    >
      <div className={GRID}>
        {fields
          .filter(({ name }) => name in constants)
          .map(({ name, label }) => (
            <TextField
              key={name}
              name={`constant.${name}`}
              label={`${label}, where a row has none`}
              defaultValue={constants[name]}
            />
          ))}
        {fields.some(({ name }) => name === "date") && (
          <TextField
            name="everyDate"
            type="date"
            label="One date for every row"
            defaultValue={date}
          />
        )}
        <SelectField
          name="dateOrder"
          label="Order of dates"
          options={DATE_ORDERS}
          defaultValue={dateOrder}
        />
      </div>
      <div className={GRID}>
        <SelectField
          name="constantField"
          label="Where a row has no"
          options={[{ value: "", label: "Choose" }, ...fieldOptions(fillable)]}
        />
        <TextField name="constantValue" label="Fill in" />
      </div>
      <div className={GRID}>
        <SelectField
          name="splitColumn"
          label="Split the column"
          options={[
            { value: "", label: "Choose" },
            ...own.map((_, column) => ({
              value: String(column),
              label: columnName(glimpse, column),
            })),
          ]}
        />
        <TextField
          name="splitAt"
          label="At its first"
          hint="A comma or a dash, say. Empty means a space."
        />
      </div>
      {splits.length > 0 && <CheckboxField name="unsplit" label="Undo the splits" />}
    </Disclosure>
  );
}

function Sheets({ office, upload, glimpse: { sheets } }: FileProps) {
  if (!sheets) return null;
  return (
    <Card title="Sheets" lead="The rows of those that are checked are read as one table.">
      <OfficeForm
        office={office}
        action={chooseSheetsAction}
        hidden={{ upload: upload.id }}
        submit="Read these sheets"
        look="secondary"
      >
        {sheets.map(({ name, isRead }, at) => (
          <CheckboxField key={name} name={`sheet.${at}`} label={name} defaultChecked={isRead} />
        ))}
      </OfficeForm>
    </Card>
  );
}

function FixedWidth({ office, upload: { id, layout }, glimpse, fields }: FileProps) {
  const spans = layout && "spans" in layout ? layout.spans : [];
  if (glimpse.headers.length > 1 && spans.length === 0) return null;
  return (
    <Card
      title="A fixed-width file with no headings"
      lead="Give each field’s first and last character on the line, such as 1-12."
    >
      {spans.length === 0 && (
        <pre tabIndex={0} className="overflow-x-auto">
          {[glimpse.headers, ...glimpse.rows].join("\n")}
        </pre>
      )}
      <OfficeForm
        office={office}
        action={setPositionsAction}
        hidden={{ upload: id }}
        submit="Check again"
        look="secondary"
      >
        <div className={GRID}>
          {fields.map(({ name, label, required }) => {
            const span = spans.find((each) => each.name === name);
            return (
              <TextField
                key={name}
                name={name}
                label={required ? label : `${label} (optional)`}
                defaultValue={span && `${span.from}-${span.to}`}
              />
            );
          })}
        </div>
      </OfficeForm>
    </Card>
  );
}

/** A question as the command asks it, with the names that the menus use, and without its advice to change the file. */
const onThisPage = (question: string, fields: Field[]) =>
  fields.reduce(
    (text, { name, label }) =>
      text.replace(`No column is headed "${name}".`, `Choose the column for “${label}”.`),
    question.replace(/ (Head it|Change its heading)[^.]*\.$/, ""),
  );

/** Each column with a few of its own values, and what it is taken to be. */
export function ChooseColumns(props: FileProps) {
  const { office, upload, glimpse, mapping, fields } = props;
  const {
    headers,
    questions = [],
    samples = headers.map((_, column) => glimpse.rows.flatMap((cells) => cells[column] || [])),
  } = glimpse;
  const options = [{ value: "", label: "Not used" }, ...fieldOptions(fields)];
  const fieldOf = (column: number) =>
    fields.find(
      ({ name }) => mapping.columns[name] === column || mapping.joins?.[name]?.includes(column),
    )?.name;
  const shown = [...headers.keys()].filter((column) => headers[column] || samples[column]?.length);
  const unused = shown.filter(
    (column) => !usedColumns(mapping).includes(column) && samples[column]?.length,
  );
  const select = (column: number) => (
    <SelectField
      key={column}
      name={`column.${column}`}
      label={columnName(glimpse, column).slice(0, 60)}
      hint={samples[column]?.slice(0, 3).join(" · ").slice(0, 80) || "Empty"}
      options={options}
      defaultValue={fieldOf(column)}
    />
  );
  return (
    <>
      {questions.length > 0 && (
        <Notice tone="warn" title="Tell us which column is which">
          {questions.map((question) => (
            <p key={question}>{onThisPage(question, fields)}</p>
          ))}
        </Notice>
      )}
      <Sheets {...props} />
      <FixedWidth {...props} />
      <Card
        title="Columns"
        lead="Say what each column is. Columns that you give one meaning are joined, or if they are money, added. Your choices are remembered for the next file like this one."
      >
        <OfficeForm
          office={office}
          action={mapColumnsAction}
          hidden={{ upload: upload.id }}
          submit="Use these columns"
        >
          {unused.length > 0 && (
            <>
              <h3 className="font-semibold">Not used so far</h3>
              <div className={GRID}>{unused.map(select)}</div>
              <h3 className="border-t pt-4 font-semibold">The rest</h3>
            </>
          )}
          <div className={GRID}>
            {shown.filter((column) => !unused.includes(column)).map(select)}
          </div>
          <div className="border-y">
            <MoreChoices {...props} />
          </div>
        </OfficeForm>
      </Card>
    </>
  );
}

/** The file's first rows, under what each column is taken to mean. */
export function FirstRows({ office, upload, glimpse, mapping, fields }: FileProps) {
  const base = staffPath(office, "imports", upload.id);
  const labelOf = (column: number) =>
    fields.find(
      ({ name }) => mapping.columns[name] === column || mapping.joins?.[name]?.includes(column),
    )?.label;
  return (
    <Card title="Columns">
      <Table
        caption="First rows of the file"
        rows={glimpse.rows}
        columns={glimpse.headers.map((header, column) => ({
          heading: (
            <span className="whitespace-nowrap">
              <span className="block text-ink">{labelOf(column) ?? "Not used"}</span>
              {header}
            </span>
          ),
          cell: (cells: string[]) => <span className="whitespace-pre">{cells[column]}</span>,
        }))}
      />
      <Row>
        {!upload.approved && (
          <ButtonLink look="secondary" href={`${base}?step=columns`}>
            Change the columns
          </ButtonLink>
        )}
        <FileLink href={`${base}/mapping`}>
          <Download size={18} /> Download the mapping
        </FileLink>
      </Row>
    </Card>
  );
}
