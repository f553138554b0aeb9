import { and, eq } from "drizzle-orm";
import { documents } from "@/db/schema";
import type { NewDocument } from "@/lib/platform/documents/documents";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { WorkOrder } from "@/lib/records/work-orders/orders";

const MOST_PHOTOS = 10;

export const photosOf = ({ db }: Office, { id }: WorkOrder) =>
  db
    .select({ id: documents.id, name: documents.name })
    .from(documents)
    .where(eq(documents.workOrderId, id))
    .orderBy(documents.id)
    .all();

/** The same photo sent twice, as it may be on a weak signal, is kept once. */
export function keepPhoto(office: Office, order: WorkOrder, photo: NewDocument): void {
  const { db, utility, today } = office;
  const isSame = and(eq(documents.workOrderId, order.id), eq(documents.content, photo.content));
  if (db.select({ id: documents.id }).from(documents).where(isSame).get()) return;
  if (photosOf(office, order).length >= MOST_PHOTOS)
    throw new ResidentRefusal("too_many_files", "file");
  db.insert(documents)
    .values({ ...photo, workOrderId: order.id, utilityId: utility.id, addedOn: today })
    .run();
}
