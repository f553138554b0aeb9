// A file's way through the staff pages: stored, mapped, checked by a dry run, then committed.
import { appendFileSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { and, desc, eq } from "drizzle-orm";
import {
  imports,
  savedMappings,
  type Fixes,
  type Glimpse,
  type Layout,
  type Mapping,
} from "@/db/schema";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { uploadPath } from "@/lib/platform/host/uploads";
import { enqueue, isUnfinished, latestJob, type Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { EXCEL_UTF8_MARK, toCsv } from "@/lib/platform/tables/csv";
import { headingKey } from "@/lib/platform/tables/mapping";
import { openTable } from "@/lib/platform/tables/open";
import type { Table } from "@/lib/platform/tables/rows";
import { guessColumns } from "./columns";
import { glimpseOf, hasUnknownCodes } from "./glimpse";
import { IMPORTERS } from "./kinds";
import { lasting, writeMappingFile } from "./mapping-file";
import { ownHeaders, rejectionHeaders, rejectionsAsRows } from "./rejections";
import { runImport } from "./run";

export type Upload = typeof imports.$inferSelect;

/** Fixed-width files have no headings to know them by, so a utility's last positions are kept. */
const FIXED_WIDTH = "fixed width";

export const rejectionsPath = ({ storedAs }: Upload) => uploadPath(`${storedAs}.rejected.csv`);

export function uploadById({ db, utility }: Office, id: number): Upload {
  const where = and(eq(imports.id, id), eq(imports.utilityId, utility.id));
  return orNotFound(db.select().from(imports).where(where).get());
}

export function recentUploads({ db, utility }: Office): Upload[] {
  const uploads = db.select().from(imports).where(eq(imports.utilityId, utility.id));
  return uploads.orderBy(desc(imports.id)).limit(15).all();
}

function update({ db }: Office, { id }: Upload, changes: Partial<Upload>): void {
  db.update(imports).set(changes).where(eq(imports.id, id)).run();
}

export function jobOf(office: Office, upload: Upload) {
  return latestJob(office, upload.approved ? "commit_import" : "check_import", upload.id);
}

export function addUpload(
  office: Office,
  file: Pick<Upload, "kind" | "fileName" | "storedAs"> & { layout?: Layout; isAutomatic?: boolean },
): number {
  const values = { ...file, utilityId: office.utility.id, uploadedOn: office.today };
  const { id } = office.db.insert(imports).values(values).returning().get();
  enqueue(office, "check_import", id);
  return id;
}

/** Checks the file again, read in the way that staff chose. */
export function remap(
  office: Office,
  id: number,
  choice: { mapping: Mapping } | { layout: Layout } | { fixes: Fixes | null; mapping: Mapping },
) {
  const upload = uploadById(office, id);
  if (upload.approved) throw new Refusal("This file has already been imported.");
  update(office, upload, {
    mapping: null,
    outcome: null,
    ...("layout" in choice && { fixes: null }),
    ...choice,
  });
  enqueue(office, "check_import", id);
}

export function commitUpload(office: Office, id: number): void {
  const upload = uploadById(office, id);
  const job = jobOf(office, upload);
  if (upload.approved && job?.status !== "failed") return;
  const { kind, layout, mapping, glimpse } = upload;
  if (!mapping || !glimpse || !upload.outcome || isUnfinished(job)) {
    throw new Refusal("Wait until the file has been checked.");
  }
  const shape =
    layout && "spans" in layout ? FIXED_WIDTH : shapeOf(headersInFile(glimpse, mapping));
  const fields = IMPORTERS[kind].fields(office, glimpse.headers);
  const remembered = {
    layout: layout && "sheets" in layout ? null : layout,
    mapping: lasting(mapping, fields),
  };
  office.db
    .insert(savedMappings)
    .values({ utilityId: office.utility.id, kind, shape, ...remembered })
    .onConflictDoUpdate({
      target: [savedMappings.utilityId, savedMappings.kind, savedMappings.shape],
      set: remembered,
    })
    .run();
  update(office, upload, { approved: true });
  enqueue(office, "commit_import", id);
}

const headersInFile = ({ headers }: Glimpse, { splits = [] }: Mapping) =>
  headers.slice(0, headers.length - 2 * splits.length);

export function mappingFileOf(office: Office, { kind, mapping, glimpse, layout }: Upload): string {
  const { headers } = orNotFound(glimpse ?? undefined);
  const kept = lasting(orNotFound(mapping ?? undefined), IMPORTERS[kind].fields(office, headers));
  return writeMappingFile(kind, kept, headers, layout);
}

/** An accounts file has its columns confirmed, unless each is headed by a field's own name. */
export function awaitsColumns({ kind, glimpse, mapping }: Upload): boolean {
  if (!glimpse || !mapping) return false;
  const isOwn = (heading: string, column: number) => mapping.columns[heading] === column;
  const isPlain =
    !mapping.splits && (kind !== "accounts" || ownHeaders(glimpse.headers).every(isOwn));
  return !!glimpse.questions?.length || !(mapping.isConfirmed || isPlain);
}

/** A file of rejected rows has the shape of the file that they came from. */
const shapeOf = (headers: string[]) =>
  ownHeaders(headers)
    .map((heading) => headingKey(heading.replaceAll("+", "")))
    .join();

/** The parts of a split column are counted from the file's last column, which a column of problems moves. */
function movedOn(mapping: Mapping, { headers }: Table): Mapping {
  const width = ownHeaders(headers).length;
  if (!mapping.splits || width === headers.length) return mapping;
  const moved = (column: number) => (column < width ? column : column + 1);
  const each = <T>(byField: Record<string, T>, change: (value: T) => T) =>
    Object.fromEntries(Object.entries(byField).map(([field, value]) => [field, change(value)]));
  return {
    ...mapping,
    columns: each(mapping.columns, moved),
    joins: each(mapping.joins ?? {}, (more) => more.map(moved)),
  };
}

function remembered({ db, utility }: Office, { kind }: Upload, shape: string) {
  const { utilityId } = savedMappings;
  const where = and(
    eq(utilityId, utility.id),
    eq(savedMappings.kind, kind),
    eq(savedMappings.shape, shape),
  );
  return db.select().from(savedMappings).where(where).get();
}

async function openUpload(office: Office, upload: Upload) {
  const importer = IMPORTERS[upload.kind];
  const fields = importer.fields(office);
  const openAs = (layout: Layout | null) =>
    openTable(uploadPath(upload.storedAs), {
      fields,
      layout,
      today: office.today,
      timeZone: office.utility.tariff.time_zone,
    });

  let layout = upload.layout;
  let table = await openAs(layout);
  if (!layout && table.headers.length === 1) {
    layout = remembered(office, upload, FIXED_WIDTH)?.layout ?? null;
    table = await openAs(layout);
  }
  const saved = remembered(office, upload, shapeOf(table.headers))?.mapping;
  const mapping =
    upload.mapping ?? (saved ? movedOn(saved, table) : guessColumns(office, importer, table));
  // What has been approved is imported as it was checked.
  if (upload.approved) return { table, mapping, isMapped: true };
  const glimpse = await glimpseOf(office, importer, table, mapping);
  update(office, upload, { layout, mapping, glimpse });
  return {
    table,
    mapping,
    isMapped: !awaitsColumns({ ...upload, mapping, glimpse }) && !hasUnknownCodes(glimpse, mapping),
  };
}

/** The job behind both the check and the commit. With columns left to map, it stops early. */
export async function* processUpload(
  office: Office,
  id: number,
  options: { dryRun: boolean },
): AsyncGenerator<Progress> {
  const upload = uploadById(office, id);
  if (
    upload.approved &&
    !existsSync(uploadPath(upload.storedAs)) &&
    upload.mapping?.columns.bank_account !== undefined
  )
    return;
  const { table, mapping, isMapped } = await openUpload(office, upload);
  if (!isMapped) return;

  writeFileSync(rejectionsPath(upload), EXCEL_UTF8_MARK + toCsv([rejectionHeaders(table)]));
  let tally: Upload["outcome"] = null;
  for await (const step of runImport(office, IMPORTERS[upload.kind], table, mapping, {
    ...options,
    fixes: upload.fixes,
  })) {
    appendFileSync(rejectionsPath(upload), toCsv(rejectionsAsRows(table, step.rejections)));
    tally = step.outcome;
    yield { done: tally.added + tally.unchanged + tally.rejected, total: tally.rows };
  }
  // The rows themselves may hold bank accounts, so only their problems are stored.
  const finish = () =>
    update(office, upload, { outcome: tally && { ...tally, firstRejections: [] } });
  if (options.dryRun) return finish();
  audited(office, "import finished", { id, added: tally?.added }, finish);
  if ("bank_account" in mapping.columns) rmSync(uploadPath(upload.storedAs));
}
