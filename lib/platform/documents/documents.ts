import { and, eq, getTableColumns } from "drizzle-orm";
import { fileTypeFromBuffer } from "file-type";
import { documents, type DocumentType } from "@/db/schema";
import { orNotFound } from "@/lib/core/refusal";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { belongingTo, type Subject } from "@/lib/platform/timeline/events";

export const DOCUMENT_TYPES = [
  "pdf",
  "jpg",
  "png",
  "heic",
  "webp",
] as const satisfies DocumentType[];

export const MAX_DOCUMENT_BYTES = 10 * 1024 * 1024;
const MOST_UPLOADS = 10;
const LONGEST_NAME = 100;

export type NewDocument = Pick<typeof documents.$inferInsert, "kind" | "name" | "type" | "content">;

/** Judges a file by its first bytes, since its name and declared type are the sender's to choose. */
export async function checkUpload(name: string, content: Buffer): Promise<NewDocument> {
  if (content.length === 0) throw new ResidentRefusal("no_file", "file");
  const detected = await fileTypeFromBuffer(content).catch(() => undefined);
  const type = DOCUMENT_TYPES.find((type) => type === detected?.ext);
  if (!type) throw new ResidentRefusal("wrong_type", "file");
  return { kind: "upload", name: name.slice(-LONGEST_NAME), type, content };
}

const { content, ...listed } = getTableColumns(documents);

export function documentsOf(office: Office, subject: Subject) {
  const query = office.db.select(listed).from(documents);
  return query
    .where(belongingTo(documents, office, subject))
    .orderBy(documents.id)
    .all();
}

export type ListedDocument = ReturnType<typeof documentsOf>[number];

/** The same file sent twice is kept once. */
export function keepDocument(office: Office, subject: Subject, document: NewDocument): void {
  const { db, utility, today } = office;
  const isSame = and(belongingTo(documents, office, subject), eq(content, document.content));
  if (db.select(listed).from(documents).where(isSame).get()) return;
  if (document.kind === "upload" && documentsOf(office, subject).length >= MOST_UPLOADS) {
    throw new ResidentRefusal("too_many_files", "file");
  }
  db.insert(documents)
    .values({ ...document, ...subject, utilityId: utility.id, addedOn: today })
    .run();
}

const withId = (office: Office, id: number, subject?: Subject) =>
  and(belongingTo(documents, office, subject), eq(documents.id, id));

export function documentById(office: Office, id: number, subject?: Subject) {
  return orNotFound(
    office.db
      .select()
      .from(documents)
      .where(withId(office, id, subject))
      .get(),
  );
}

export function removeUpload(office: Office, id: number, subject: Subject): void {
  office.db
    .delete(documents)
    .where(and(withId(office, id, subject), eq(documents.kind, "upload")))
    .run();
}
