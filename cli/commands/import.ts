import { readFileSync, statSync } from "node:fs";
import type { ImportKind, ImportOutcome, Layout } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { guessColumns, questionsAbout } from "@/lib/operations/imports/columns";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import {
  mappingFrom,
  MAX_MAPPING_BYTES,
  readMappingFile,
  type MappingFile,
} from "@/lib/operations/imports/mapping-file";
import {
  describeRejection,
  rejectionHeaders,
  rejectionsAsRows,
} from "@/lib/operations/imports/rejections";
import { runImport } from "@/lib/operations/imports/run";
import { audited } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { toCsv } from "@/lib/platform/tables/csv";
import { isVendor, parseSpan } from "@/lib/platform/tables/layouts";
import { openTable } from "@/lib/platform/tables/open";
import { rereadable } from "../input";
import { cliOffice } from "../office";
import { fail, print, printStatus } from "../output";

interface Options {
  utility: string;
  layout?: string;
  sheet?: string[];
  mapping?: string;
  dates?: "month-first" | "day-first";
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

function savedMapping(kind: ImportKind, path: string): MappingFile {
  const size = statSync(path, { throwIfNoEntry: false });
  if (!size?.isFile()) throw new Refusal(`There is no mapping at ${path}.`);
  if (size.size > MAX_MAPPING_BYTES) throw new Refusal("The mapping is over the limit of 2 MB.");
  return readMappingFile(kind, readFileSync(path));
}

async function openFile(office: Office, kind: ImportKind, file: string, options: Options) {
  const importer = IMPORTERS[kind];
  const saved = options.mapping === undefined ? undefined : savedMapping(kind, options.mapping);
  const layout = options.layout
    ? layoutFrom(options.layout)
    : options.sheet
      ? { sheets: options.sheet }
      : saved?.layout;
  const table = await openTable(await rereadable(file), {
    fields: importer.fields(office),
    layout,
    today: office.today,
    timeZone: office.utility.tariff.time_zone,
  });
  if (table.question) throw new Refusal(`${table.question} Name each with --sheet.`);

  const mapping = saved
    ? mappingFrom(office, importer, table, saved)
    : guessColumns(office, importer, table);
  mapping.date = options.date;
  if (options.dates)
    mapping.dateOrder = options.dates === "day-first" ? "day_first" : "month_first";
  const questions = questionsAbout(office, importer, table, mapping);
  if (questions.length > 0)
    throw new Refusal(`${questions.join(" ")} The headings are: ${table.headers.join(", ")}.`);
  return { table, mapping };
}

export async function importFile(kind: ImportKind, file: string, options: Options): Promise<void> {
  const office = cliOffice(options.utility);
  const importer = IMPORTERS[kind];
  const { table, mapping } = await openFile(office, kind, file, options);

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
    notices = [],
  } = mustExist(tally);
  for (const notice of notices) printStatus(notice);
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
