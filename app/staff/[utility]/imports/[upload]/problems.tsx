import { Download } from "lucide-react";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Card, Disclosure, Row } from "@/components/ui/layout";
import type { ImportOutcome, Problem } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Field } from "@/lib/platform/tables/mapping";
import { fixAllAction, fixEachAction } from "../actions";
import type { FileProps } from "./columns";

const rowsOf = (count: number) => `${english.number(count)} ${count === 1 ? "row" : "rows"}`;

function ValueField({
  field,
  ...input
}: {
  field: Field;
  name: string;
  label: string;
  hint?: string;
  defaultValue?: string;
}) {
  return field.choices ? (
    <SelectField {...input} options={[{ value: "", label: "Choose" }, ...field.choices]} />
  ) : (
    <TextField {...input} />
  );
}

function Remedies({ office, upload, fields, problem }: FileProps & { problem: Problem }) {
  const { examples, count, rows, choice } = problem;
  const field = fields.find(({ name }) => name === examples[0]?.field);
  const form = {
    office,
    hidden: { upload: upload.id, problem: rows[0] },
    look: "secondary",
  } as const;
  const typable = field && !field.isSecret ? field : undefined;
  // No two rows would rightly share one account number, reading or amount.
  const isOneByOne = count > 1 && !!field?.required && !!field.kind && field.kind !== "date";
  return (
    <>
      {typable && !isOneByOne && (
        <OfficeForm
          {...form}
          action={fixAllAction}
          submit={count === 1 ? "Change it" : `Change all ${english.number(count)}`}
        >
          <ValueField
            field={typable}
            name="value"
            label={choice ? `“${choice}” means` : `${typable.label} should be`}
            hint={
              typable.choices || typable.required || !examples[0]?.value
                ? undefined
                : "Leave it empty for none."
            }
            defaultValue={count === 1 && !typable.choices ? examples[0]?.value : undefined}
          />
        </OfficeForm>
      )}
      {count > 1 && (
        <Disclosure
          open={isOneByOne}
          summary={
            count > examples.length ? `The first ${examples.length}, one by one` : "One by one"
          }
        >
          <OfficeForm {...form} action={fixEachAction} submit="Change these">
            {examples.map(({ row, account, value, message }, at) => (
              <div key={row} className="grid items-end gap-x-4 sm:grid-cols-2">
                {typable ? (
                  <ValueField
                    field={typable}
                    name={`value.${at}`}
                    label={`Row ${row}${account ? `, account ${account}` : ""}`}
                    hint={message}
                    defaultValue={value}
                  />
                ) : (
                  <p>
                    Row {row}: {message}
                  </p>
                )}
                <CheckboxField name={`leaveOut.${at}`} label={`Leave row ${row} out`} />
              </div>
            ))}
          </OfficeForm>
        </Disclosure>
      )}
      <Row>
        {field?.isSecret && <OfficeForm {...form} action={fixAllAction} submit="Empty that cell" />}
        <OfficeForm
          {...form}
          hidden={{ ...form.hidden, leaveOut: "yes" }}
          action={fixAllAction}
          submit={`Leave ${count === 1 ? "this row" : "these rows"} out`}
        />
      </Row>
    </>
  );
}

/** The rejected rows by cause. Until the file is imported, each cause can be fixed here. */
export function Problems(props: FileProps & { outcome: ImportOutcome }) {
  const { office, upload, outcome } = props;
  const { problems = [], rejected } = outcome;
  const unshown = rejected - problems.reduce((sum, { count }) => sum + count, 0);
  return (
    <Card
      id="problems"
      title="Rows to fix"
      lead={
        upload.approved
          ? "These were not imported. Download them, correct them and upload that file."
          : "Fix them here, or import the rest now and these later."
      }
    >
      <div className="divide-y">
        {problems.map((problem) => {
          const { row, account, column, message } = mustExist(problem.examples[0]);
          return (
            <section key={row} className="max-w-3xl space-y-3 py-4">
              <h3 className="font-semibold">
                {rowsOf(problem.count)}
                {column && `, in “${column}”`}
              </h3>
              <p>
                Row {row}
                {account && `, account ${account}`}: {message}
              </p>
              {!upload.approved && <Remedies {...props} problem={problem} />}
            </section>
          );
        })}
      </div>
      {unshown > 0 && <p>The download also has {rowsOf(unshown)} with other problems.</p>}
      <FileLink href={staffPath(office, "imports", upload.id, "rejected")}>
        <Download size={18} /> Download the rows to fix
      </FileLink>
    </Card>
  );
}
