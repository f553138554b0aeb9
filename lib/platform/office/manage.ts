import { eq } from "drizzle-orm";
import { tariffs, utilities, type Settings } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { BrokenTariff, parseTariff } from "@/lib/rates/tariff/parse";
import { resolveNote, type Resolution } from "@/lib/rates/tariff/resolve-note";
import { tariffSource, type Office } from "./office";
import { DEFAULT_SETTINGS } from "./settings";

/** Top-level addresses that a utility's own would collide with. */
const RESERVED_SLUGS = ["account", "api", "demo", "pay", "register", "setup", "sign-in", "staff"];

export function addUtility({ db, clock }: Host, slug: string, source: string): void {
  if (!/^[a-z0-9][a-z0-9-]{0,39}$/.test(slug)) {
    throw new Refusal("A slug is up to 40 lower-case letters, digits and hyphens.", "slug");
  }
  if (RESERVED_SLUGS.includes(slug))
    throw new Refusal(`"${slug}" is a page of the portal itself.`, "slug");
  if (db.select().from(utilities).where(eq(utilities.slug, slug)).get()) {
    throw new Refusal(`There is already a utility called "${slug}".`, "slug");
  }
  const { id } = db.insert(utilities).values({ slug }).returning().get();
  db.insert(tariffs).values({ utilityId: id, source, createdAt: clock() }).run();
}

/** Changes only the settings named, on top of whatever anyone else has saved since the office was opened. */
export function changeSettings({ db, utility }: Office, changes: Partial<Settings>): void {
  const saved = mustExist(
    db.select().from(utilities).where(eq(utilities.id, utility.id)).get(),
  ).settings;
  db.update(utilities)
    .set({ settings: { ...DEFAULT_SETTINGS, ...saved, ...changes } })
    .where(eq(utilities.id, utility.id))
    .run();
}

/** Records staff's answer to a doubtful line as a new revision. Issued bills keep the old one. */
export function resolveTariffNote({ db, clock, utility }: Office, resolution: Resolution): void {
  try {
    const source = resolveNote(tariffSource(db, utility.tariffId), resolution);
    parseTariff(source);
    db.insert(tariffs).values({ utilityId: utility.id, source, createdAt: clock() }).run();
  } catch (error) {
    if (error instanceof BrokenTariff) throw new Refusal(error.message, "figure");
    throw error;
  }
}
