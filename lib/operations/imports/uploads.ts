// A file's way through the staff pages: stored, mapped, checked by a dry run, then committed.
import { appendFileSync, writeFileSync } from "node:fs";
import { and, desc, eq } from "drizzle-orm";
import { imports, savedMappings, type Layout, type Mapping } from "@/db/schema";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { uploadPath } from "@/lib/platform/host/uploads";
import { enqueue, isUnfinished, latestJob, type Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { EXCEL_UTF8_MARK, toCsv } from "@/lib/platform/tables/csv";
import { gapsIn, guessMapping, headingKey } from "@/lib/platform/tables/mapping";
import { openTable } from "@/lib/platform/tables/open";
import type { Table } from "@/lib/platform/tables/rows";
import { IMPORTERS } from "./kinds";
import { ownHeaders, rejectionHeaders, rejectionsAsRows, runImport } from "./run";

export type Upload = typeof imports.$inferSelect;

/** Fixed-width files have no headings to know them by, so a utility's last positions are kept. */
const FIXED_WIDTH = "fixed width";
const GLIMPSE_ROWS = 5;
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
  file: Pick<Upload, "kind" | "fileName" | "storedAs"> & { layout?: Layout },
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
  choice: { mapping: Mapping } | { layout: Layout },
) {
  const upload = uploadById(office, id);
  if (upload.approved) throw new Refusal("This file has already been imported.");
  update(office, upload, { mapping: null, outcome: null, ...choice });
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
  const shape = layout && "spans" in layout ? FIXED_WIDTH : shapeOf(glimpse.headers);
  const remembered = { layout, mapping: { columns: mapping.columns } };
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

/** A file of rejected rows has the shape of the file that they came from. */
const shapeOf = (headers: string[]) => ownHeaders(headers).map(headingKey).join();

function remembered({ db, utility }: Office, { kind }: Upload, shape: string) {
  const { utilityId } = savedMappings;
  const where = and(
    eq(utilityId, utility.id),
    eq(savedMappings.kind, kind),
    eq(savedMappings.shape, shape),
  );
  return db.select().from(savedMappings).where(where).get();
}

async function glimpseOf(table: Table) {
  const rows: string[][] = [];
  for await (const batch of table.batches()) {
    rows.push(...batch.slice(0, GLIMPSE_ROWS - rows.length).map(({ cells }) => cells));
    if (rows.length === GLIMPSE_ROWS) break;
  }
  return { headers: table.headers, rows };
}

async function openUpload(office: Office, upload: Upload) {
  const fields = IMPORTERS[upload.kind].fields(office);
  const openAs = (layout: Layout | null) =>
    openTable(uploadPath(upload.storedAs), { fields, layout, today: office.today });

  let layout = upload.layout;
  let table = await openAs(layout);
  if (!layout && table.headers.length === 1) {
    layout = remembered(office, upload, FIXED_WIDTH)?.layout ?? null;
    table = await openAs(layout);
  }
  const mapping =
    upload.mapping ??
    remembered(office, upload, shapeOf(table.headers))?.mapping ??
    guessMapping(fields, table.headers);
  update(office, upload, { layout, mapping, glimpse: await glimpseOf(table) });
  return { table, mapping, isMapped: gapsIn(mapping, fields, table.headers).length === 0 };
}

/** The job behind both the check and the commit. With columns left to map, it stops early. */
export async function* processUpload(
  office: Office,
  id: number,
  options: { dryRun: boolean },
): AsyncGenerator<Progress> {
  const upload = uploadById(office, id);
  const { table, mapping, isMapped } = await openUpload(office, upload);
  if (!isMapped) return;

  writeFileSync(rejectionsPath(upload), EXCEL_UTF8_MARK + toCsv([rejectionHeaders(table)]));
  let tally: Upload["outcome"] = null;
  for await (const step of runImport(office, IMPORTERS[upload.kind], table, mapping, options)) {
    appendFileSync(rejectionsPath(upload), toCsv(rejectionsAsRows(table, step.rejections)));
    tally = step.outcome;
    yield { done: tally.added + tally.unchanged + tally.rejected, total: tally.rows };
  }
  const finish = () => update(office, upload, { outcome: tally });
  if (options.dryRun) finish();
  else audited(office, "import finished", { id, added: tally?.added }, finish);
}
