import { eq } from "drizzle-orm";
import { logos } from "@/db/schema";
import { readableCode } from "@/lib/codes";
import { checkUpload, type DocumentType } from "@/lib/documents/documents";
import { found, Refusal } from "@/lib/refusal";
import { changeSettings } from "./manage";
import type { Office } from "./office";

export const MAX_LOGO_BYTES = 200 * 1024;
export const LOGO_TOO_LARGE = "A logo can be 200 kB at most, since every phone loads it.";

export async function checkLogo(content: Buffer): Promise<{ type: DocumentType; content: Buffer }> {
  const { type } = await checkUpload("logo", content).catch(() => ({ type: undefined }));
  if (type === "png" || type === "jpg" || type === "webp") return { type, content };
  throw new Refusal("A logo must be a PNG, JPEG or WebP image.");
}

export function setLogo(
  office: Office,
  logo: Awaited<ReturnType<typeof checkLogo>> | undefined,
): void {
  const { db, utility } = office;
  db.delete(logos).where(eq(logos.utilityId, utility.id)).run();
  if (logo)
    db.insert(logos)
      .values({ utilityId: utility.id, ...logo })
      .run();
  changeSettings(office, { logoVersion: logo ? readableCode(1) : null });
}

export const logoOf = ({ db, utility }: Office) =>
  found(db.select().from(logos).where(eq(logos.utilityId, utility.id)).get());

/** The address changes with the image, so that browsers can keep it for good. */
export const logoUrl = ({ utility: { slug, settings } }: Office) =>
  settings.logoVersion ? `/${slug}/logo?v=${settings.logoVersion}` : undefined;
