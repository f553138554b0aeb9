import { eq } from "drizzle-orm";
import { logos, type DocumentType } from "@/db/schema";
import { readableCode } from "@/lib/core/codes";
import { orNotFound } from "@/lib/core/refusal";
import { changeSettings } from "./manage";
import type { Office } from "./office";

export interface Logo {
  type: DocumentType;
  content: Buffer;
}

export const MAX_LOGO_BYTES = 200 * 1024;
export const LOGO_TOO_LARGE = "A logo can be 200 kB at most, since every phone loads it.";

export function setLogo(office: Office, logo: Logo | undefined): void {
  const { db, utility } = office;
  db.delete(logos).where(eq(logos.utilityId, utility.id)).run();
  if (logo)
    db.insert(logos)
      .values({ utilityId: utility.id, ...logo })
      .run();
  changeSettings(office, { logoVersion: logo ? readableCode(1) : null });
}

export const logoOf = ({ db, utility }: Office) =>
  orNotFound(db.select().from(logos).where(eq(logos.utilityId, utility.id)).get());

/** The address changes with the image, so that browsers can keep it for good. */
export const logoUrl = ({ utility: { slug, settings } }: Office) =>
  settings.logoVersion ? `/${slug}/logo?v=${settings.logoVersion}` : undefined;
