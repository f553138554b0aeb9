import { guessColumns, questionsAbout } from "@/lib/operations/imports/columns";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { mappingFrom } from "@/lib/operations/imports/mapping-file";
import { describeRejection } from "@/lib/operations/imports/rejections";
import { runImport } from "@/lib/operations/imports/run";
import { openTable } from "@/lib/platform/tables/open";
import { scratchFile } from "./office";

/** Imports a file's contents as the command line would, and returns the tally with its messages. */
export async function importFile(
  office,
  kind,
  contents,
  { dryRun = false, layout, date, saved } = {},
) {
  const importer = IMPORTERS[kind];
  const fields = importer.fields(office);
  const table = await openTable(scratchFile(contents), {
    fields,
    layout,
    today: office.today,
    timeZone: office.utility.tariff.time_zone,
  });
  const columns = saved
    ? mappingFrom(office, importer, table, saved)
    : guessColumns(office, importer, table);
  const mapping = { ...columns, date };
  const [gap] = questionsAbout(office, importer, table, mapping);
  if (gap) throw new Error(gap);
  let tally;
  for await (const { outcome } of runImport(office, importer, table, mapping, { dryRun }))
    tally = outcome;
  return { ...tally, problems: tally.firstRejections.map(describeRejection) };
}
