import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { describeRejection, runImport } from "@/lib/operations/imports/run";
import { gapsIn, guessMapping } from "@/lib/platform/tables/mapping";
import { openTable } from "@/lib/platform/tables/open";
import { scratchFile } from "./office";

/** Imports a file's contents as the command line would, and returns the tally with its messages. */
export async function importFile(office, kind, contents, { dryRun = false, layout, date } = {}) {
  const importer = IMPORTERS[kind];
  const fields = importer.fields(office);
  const table = await openTable(scratchFile(contents), { fields, layout, today: office.today });
  const mapping = { ...guessMapping(fields, table.headers), date };
  const [gap] = gapsIn(mapping, fields, table.headers);
  if (gap) throw new Error(gap);
  let tally;
  for await (const { outcome } of runImport(office, importer, table, mapping, { dryRun }))
    tally = outcome;
  return { ...tally, problems: tally.firstRejections.map(describeRejection) };
}
