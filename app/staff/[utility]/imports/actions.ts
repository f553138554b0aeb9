"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { chooseColumns, sayCodes } from "@/lib/operations/imports/choices";
import { fixAll, fixEach, undoFixes } from "@/lib/operations/imports/fixes";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { checkMayClear } from "@/lib/operations/imports/practice";
import { commitUpload, remap, uploadById } from "@/lib/operations/imports/uploads";
import { english } from "@/lib/platform/i18n/catalogs";
import { enqueue } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { parseSpan } from "@/lib/platform/tables/layouts";
import { MAX_COLUMNS } from "@/lib/platform/tables/limits";

/** What was entered beside each of an upload's fields, leaving out the blanks. */
function answersFor(office: Office, upload: number, input: Record<string, unknown>) {
  const fields = IMPORTERS[uploadById(office, upload).kind].fields(office);
  return fields
    .map((wanted) => ({ ...wanted, answer: String(input[wanted.name] ?? "").trim() }))
    .filter(({ answer }) => answer !== "");
}

/** The values of a form's fields named `prefix.something`, by that something. */
function named(typed: Record<string, unknown>, prefix: string): Record<string, string> {
  const own = Object.entries(typed).filter(([name]) => name.startsWith(`${prefix}.`));
  return Object.fromEntries(
    own.map(([name, value]) => [name.slice(prefix.length + 1), String(value).trim()]),
  );
}

/** Back to the file's page without the step that was asked for, so that it shows the next. */
const onward = (office: Office, upload: number) => ({ goTo: staffPath(office, "imports", upload) });

export const mapColumnsAction = staffAction(
  "map columns",
  "manage_accounts",
  z.looseObject({
    upload: field.id,
    everyDate: field.optional(field.date("the date of every row")),
    dateOrder: field.optional(field.choice("an order", ["month_first", "day_first"])),
    constantField: field.optional(field.text("what to fill in")),
    constantValue: field.optional(field.text("the value")),
    splitColumn: field.optional(field.whole("the column", 0, MAX_COLUMNS)),
    splitAt: z.string().max(10, "Keep this to 10 characters.").optional(),
    unsplit: field.checkbox,
  }),
  (office, input) => {
    const { upload, constantField, constantValue, splitColumn } = input;
    if (constantField && !constantValue)
      throw new Refusal("Enter the value to fill in.", "constantValue");
    if (constantValue && !constantField)
      throw new Refusal("Choose what it is the value of.", "constantField");
    const constants = {
      ...named(input, "constant"),
      ...(constantField && { [constantField]: constantValue ?? "" }),
    };
    const columns = named(input, "column");
    chooseColumns(office, upload, {
      fields: (uploadById(office, upload).glimpse?.headers ?? []).map(
        (_, column) => columns[column],
      ),
      constants: Object.fromEntries(Object.entries(constants).filter(([, value]) => value)),
      split:
        splitColumn === undefined ? undefined : { column: splitColumn, at: input.splitAt || " " },
      isUnsplit: input.unsplit,
      date: input.everyDate,
      dateOrder: input.dateOrder,
    });
    return onward(office, upload);
  },
);

export const chooseSheetsAction = staffAction(
  "map columns",
  "manage_accounts",
  z.looseObject({ upload: field.id }),
  (office, input) => {
    const checked = named(input, "sheet");
    const sheets = (uploadById(office, input.upload).glimpse?.sheets ?? []).flatMap(
      ({ name }, at) => (checked[at] ? name : []),
    );
    if (sheets.length === 0) throw new Refusal("Choose at least one sheet.");
    remap(office, input.upload, { layout: { sheets } });
    return onward(office, input.upload);
  },
);

export const sayCodesAction = staffAction(
  "map codes",
  "manage_accounts",
  z.looseObject({ upload: field.id }),
  (office, input) => {
    sayCodes(office, input.upload, (name) => String(input[name] ?? ""));
    return onward(office, input.upload);
  },
);

const ofProblem = { upload: field.id, problem: z.string() };

export const fixAllAction = staffAction(
  "fix rows",
  "manage_accounts",
  z.object({
    ...ofProblem,
    value: field.optional(field.text("the value")),
    leaveOut: field.checkbox,
  }),
  (office, { upload, problem, value = "", leaveOut }) => {
    fixAll(office, upload, problem, leaveOut ? "left_out" : { value });
    return onward(office, upload);
  },
);

export const fixEachAction = staffAction(
  "fix rows",
  "manage_accounts",
  z.looseObject(ofProblem),
  (office, input) => {
    const [values, leftOut] = [named(input, "value"), named(input, "leaveOut")];
    fixEach(office, input.upload, input.problem, (at) => {
      const value = values[at];
      return leftOut[at] ? "left_out" : value === undefined ? undefined : { value };
    });
    return onward(office, input.upload);
  },
);

export const undoFixesAction = staffAction(
  "undo fixes",
  "manage_accounts",
  z.object({ upload: field.id }),
  (office, { upload }) => {
    undoFixes(office, upload);
    return onward(office, upload);
  },
);

export const clearImportsAction = staffAction(
  "clear imports",
  "configure",
  z.object({ confirmed: field.confirmed }),
  (office, { confirmed }) => {
    const { accounts, bills, payments } = checkMayClear(office);
    const answer = [accounts, bills, payments].join();
    if (confirmed !== answer)
      throw new ConfirmationNeeded(
        `This deletes the imported accounts (${english.number(accounts)}) with their meters, reads and balances, their unmailed bills (${english.number(bills)}) and their payments (${english.number(payments)}), as well as the parallel run and any payments that wait to be placed. It cannot be undone.`,
        answer,
      );
    enqueue(office, "clear_imports", 0);
    return {};
  },
);

export const setPositionsAction = staffAction(
  "map columns",
  "manage_accounts",
  z.looseObject({ upload: field.id }),
  (office, input) => {
    const spans = answersFor(office, input.upload, input).map(({ name, label, answer }) => {
      const span = parseSpan(name, answer);
      if (!span)
        throw new Refusal(`Enter the positions of ${label} as first-last, such as 1-12.`, name);
      return span;
    });
    if (spans.length === 0)
      throw new Refusal("Enter the positions of the fields that the file has.");
    remap(office, input.upload, { layout: { spans } });
    return onward(office, input.upload);
  },
);

export const commitImportAction = staffAction(
  "commit import",
  "manage_accounts",
  z.object({ upload: field.id }),
  (office, { upload }) => {
    commitUpload(office, upload);
    return {};
  },
);
