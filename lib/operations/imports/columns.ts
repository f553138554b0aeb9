import type { Mapping } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { gapsIn, guessMapping } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import { withSplits } from "@/lib/platform/tables/splits";
import { titleInOtherUnit, unitNamedIn, wrongUnit } from "@/lib/platform/tables/units";
import type { Importer } from "./importer";

// Which column is which, before any row is read.

export function guessColumns(office: Office, importer: Importer, { headers }: Table): Mapping {
  const mapping = guessMapping(importer.fields(office, headers), headers);
  importer.refineGuess?.(mapping, headers);
  return mapping;
}

/** What someone must settle before the file can be read without a guess, each in words. */
export function questionsAbout(
  office: Office,
  importer: Importer,
  file: Table,
  mapping: Mapping,
): string[] {
  const { headers, question } = withSplits(file, mapping.splits);
  const fields = importer.fields(office, headers);
  const gaps = [...(question ? [question] : []), ...gapsIn(mapping, fields, headers)];
  if (mapping.isConfirmed) return gaps;
  const { unit } = office.utility.tariff;
  const byTitle = fields.some(({ kind }) => kind === "volume") && titleInOtherUnit(file, unit);
  const inOtherUnits = fields
    .flatMap(({ name, kind }) => (kind === "volume" && headers[mapping.columns[name] ?? -1]) || [])
    .filter((heading) => (unitNamedIn(heading) ?? unit) !== unit);
  return [
    ...gaps,
    ...inOtherUnits.map((heading) => wrongUnit(`The column "${heading}"`, unit)),
    ...(byTitle ? [byTitle] : []),
    ...(importer.doubts?.(mapping, headers) ?? []),
  ];
}
