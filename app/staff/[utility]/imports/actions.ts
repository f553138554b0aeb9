"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { commitUpload, remap, uploadById } from "@/lib/operations/imports/uploads";
import type { Office } from "@/lib/platform/office/office";
import { parseSpan } from "@/lib/platform/tables/layouts";

/** What was entered beside each of an upload's fields, leaving out the blanks. */
function answersFor(office: Office, upload: number, input: Record<string, unknown>) {
  const fields = IMPORTERS[uploadById(office, upload).kind].fields(office);
  return fields
    .map((wanted) => ({ ...wanted, answer: String(input[wanted.name] ?? "").trim() }))
    .filter(({ answer }) => answer !== "");
}

export const mapColumnsAction = staffAction(
  "map columns",
  "manage_accounts",
  z.looseObject({
    upload: field.id,
    everyDate: field.optional(field.date("the date of every row")),
  }),
  (office, input) => {
    const columns: Record<string, number> = {};
    for (const { name, label, answer } of answersFor(office, input.upload, input)) {
      if (!/^\d+$/.test(answer) || Object.values(columns).includes(Number(answer))) {
        throw new Refusal(`Choose a column for ${label} that nothing else uses.`, name);
      }
      columns[name] = Number(answer);
    }
    remap(office, input.upload, { mapping: { columns, date: input.everyDate } });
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
    return {};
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
