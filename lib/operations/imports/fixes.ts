import type { Fixes } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { remap, uploadById, type Upload } from "./uploads";

// What staff do about a checked file's problems, without leaving its page. The file itself is never changed.

/** For a row: another value in the field at fault, or leaving the row out. */
export type Remedy = { value: string } | "left_out";

/** A problem is known by its first row, which is in no other. */
function problemOf({ outcome, mapping }: Upload, firstRow: string) {
  const problem = outcome?.problems?.find(({ rows }) => rows[0] === firstRow);
  if (!problem || !mapping)
    throw new Refusal("This file has been checked again since. Look at it again.");
  return { problem, mapping, field: problem.examples[0]?.field };
}

function withRemedies(
  fixes: Fixes | null,
  field: string | undefined,
  remedies: [row: string, Remedy][],
): Fixes {
  const changed = remedies.map(([row, remedy]) => {
    if (remedy === "left_out") return [row, remedy] as const;
    if (!field)
      throw new Refusal("No one value is at fault here. Leave these rows out, or mend the file.");
    const earlier = fixes?.[row];
    return [row, { ...(typeof earlier === "object" && earlier), [field]: remedy.value }] as const;
  });
  return { ...fixes, ...Object.fromEntries(changed) };
}

/** Where the rows share one unknown word, what it means is kept with the mapping, for the next file too. */
export function fixAll(office: Office, id: number, firstRow: string, remedy: Remedy): void {
  const upload = uploadById(office, id);
  const { problem, mapping, field } = problemOf(upload, firstRow);
  const { choice, rows } = problem;
  if (choice && remedy !== "left_out" && !remedy.value)
    throw new Refusal("Choose what it means.", "value");
  const isFromFile =
    field && !rows.some((row) => Object.hasOwn(Object(upload.fixes?.[row]), field));
  if (
    choice &&
    isFromFile &&
    remedy !== "left_out" &&
    !Object.values(mapping.replacements?.[field] ?? {}).includes(choice)
  ) {
    const replacements = {
      ...mapping.replacements,
      [field]: { ...mapping.replacements?.[field], [choice]: remedy.value },
    };
    return remap(office, id, { mapping: { ...mapping, replacements } });
  }
  remap(office, id, {
    mapping,
    fixes: withRemedies(
      upload.fixes,
      field,
      rows.map((row) => [row, remedy]),
    ),
  });
}

/** Asks for the remedy of each of the problem's examples. One that changes nothing is not kept. */
export function fixEach(
  office: Office,
  id: number,
  firstRow: string,
  remedyFor: (example: number) => Remedy | undefined,
): void {
  const upload = uploadById(office, id);
  const { problem, mapping, field } = problemOf(upload, firstRow);
  const changes = problem.examples.flatMap(({ row, value }, at): [string, Remedy][] => {
    const remedy = remedyFor(at);
    return !remedy || (remedy !== "left_out" && remedy.value === value) ? [] : [[row, remedy]];
  });
  if (changes.length === 0) throw new Refusal("Change a value, or leave a row out.");
  remap(office, id, { mapping, fixes: withRemedies(upload.fixes, field, changes) });
}

export function undoFixes(office: Office, id: number): void {
  const { mapping } = uploadById(office, id);
  if (mapping) remap(office, id, { mapping: { ...mapping, replacements: undefined }, fixes: null });
}
