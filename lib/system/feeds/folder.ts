// Files of hourly reads that arrive by themselves. They go the way of any upload, and staff see only those that need them.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { and, eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { imports } from "@/db/schema";
import { daysBetween } from "@/lib/core/period";
import { addUpload, commitUpload, jobOf, type Upload } from "@/lib/operations/imports/uploads";
import { audited, isDemo } from "@/lib/platform/host/host";
import { systemClock } from "@/lib/platform/host/system-clock";
import { uploadPath } from "@/lib/platform/host/uploads";
import { isUnfinished } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";

export const incomingFolder = ({ utility }: Office) =>
  dirname(dataPath("incoming", utility.slug, "file"));

/** A file that was written to more lately than this may still be arriving. */
const SETTLED_MS = 60_000;
const UNFINISHED = /^\.|\.(part|filepart|tmp)$/i;

/** Takes the file away from where it is. */
export function takeIncomingFile(office: Office, path: string, fileName: string): void {
  const storedAs = crypto.randomUUID();
  audited(office, "upload", { kind: "intervals", fileName }, () => {
    addUpload(office, { kind: "intervals", fileName, storedAs, isAutomatic: true });
    renameSync(path, uploadPath(storedAs));
  });
}

/** Oldest first, so that a later file corrects an earlier one. */
function settledFiles(office: Office): string[] {
  const folder = incomingFolder(office);
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !UNFINISHED.test(entry.name))
    .map(({ name }) => ({ name, at: statSync(join(folder, name)).mtimeMs }))
    .filter(({ at }) => at < systemClock().getTime() - SETTLED_MS)
    .sort((a, b) => a.at - b.at || a.name.localeCompare(b.name))
    .map(({ name }) => name);
}

export const automaticUploads = ({ db, utility }: Office): Upload[] =>
  db
    .select()
    .from(imports)
    .where(and(eq(imports.utilityId, utility.id), eq(imports.isAutomatic, true)))
    .orderBy(imports.id)
    .all();

const DAYS_SHOWN = 7;

export function watchFolder(office: Office): void {
  if (!office.utility.settings.hourly || isDemo(office)) return;
  for (const name of settledFiles(office))
    takeIncomingFile(office, join(incomingFolder(office), name), name);
  for (const upload of automaticUploads(office)) {
    const { id, approved, outcome, uploadedOn } = upload;
    const job = jobOf(office, upload);
    if (isUnfinished(job)) continue;
    const isDone = approved && job?.status === "done";
    if (!approved && outcome && outcome.rejected < outcome.rows)
      transaction(office.db, () => commitUpload(office, id));
    // A year of daily files would fill the disk, and their reads are stored.
    if (isDone) rmSync(uploadPath(upload.storedAs), { force: true });
    if ((isDone && !outcome?.rejected) || daysBetween(uploadedOn, office.today) > DAYS_SHOWN)
      office.db.update(imports).set({ isAutomatic: false }).where(eq(imports.id, id)).run();
  }
}
