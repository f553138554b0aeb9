import type { ImportKind, ImportOutcome, Layout } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import {
  describeRejection,
  rejectionHeaders,
  rejectionsAsRows,
  runImport,
} from "@/lib/operations/imports/run";
import { audited } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { toCsv } from "@/lib/platform/tables/csv";
import { isVendor, parseSpan } from "@/lib/platform/tables/layouts";
import { gapsIn, guessMapping } from "@/lib/platform/tables/mapping";
import { openTable } from "@/lib/platform/tables/open";
import { rereadable } from "../input";
import { cliOffice } from "../office";
import { fail, print, printStatus } from "../output";

interface Options {
  utility: string;
  layout?: string;
  date?: string;
  dryRun?: boolean;
}

function layoutFrom(typed: string): Layout {
  if (isVendor(typed)) return { vendor: typed };
  const spans = typed.split(",").map((part) => {
    const [name = "", positions = ""] = part.split("=");
    const span = parseSpan(name.trim(), positions);
    if (span) return span;
    throw new Refusal(
      `--layout: "${part}" is not beacon, sensus, neptune or a span such as account=1-12.`,
    );
  });
  return { spans };
}

export async function importFile(kind: ImportKind, file: string, options: Options): Promise<void> {
  const office = cliOffice(options.utility);
  const importer = IMPORTERS[kind];
  const fields = importer.fields(office);
  const layout = options.layout ? layoutFrom(options.layout) : undefined;
  const table = await openTable(await rereadable(file), { fields, layout, today: office.today });
  const mapping = { ...guessMapping(fields, table.headers), date: options.date };
  const gaps = gapsIn(mapping, fields, table.headers);
  if (gaps.length > 0)
    throw new Refusal(`${gaps.join(" ")} The headings are: ${table.headers.join(", ")}.`);

  const used = Object.values(mapping.columns);
  const unused = table.headers.filter((header, column) => header && !used.includes(column));
  if (unused.length > 0) printStatus(`Columns not used: ${unused.join(", ")}.`);

  const dryRun = options.dryRun ?? false;
  let tally: ImportOutcome | undefined;
  for await (const { outcome, rejections } of runImport(office, importer, table, mapping, {
    dryRun,
  })) {
    const isFirst = rejections.length > 0 && rejections.length === outcome.rejected;
    await print(
      toCsv([
        ...(isFirst ? [rejectionHeaders(table)] : []),
        ...rejectionsAsRows(table, rejections),
      ]),
    );
    tally = outcome;
  }

  const {
    added,
    unchanged,
    rejected,
    queued,
    queuedCents = 0,
    cents,
    firstRejections,
  } = mustExist(tally);
  if (!dryRun && added > 0) audited(office, "import", { kind, file, added }, () => undefined);
  const money = cents === 0 ? "" : ` (${english.money(cents)})`;
  printStatus(
    `${dryRun ? "Would add" : "Added"} ${added}${money}; already there ${unchanged}; rejected ${rejected}.`,
  );
  if (queued)
    printStatus(
      `Matching no account or perhaps already posted, and kept for staff under Payments: ${queued}. Of the total, ${english.money(queuedCents)} is in these and is not posted.`,
    );
  if (rejected > 0) fail(firstRejections.map(describeRejection).join("\n"));
}
