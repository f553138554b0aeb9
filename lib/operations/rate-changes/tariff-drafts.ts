// A utility has one draft at a time: its tariff's details, with one version.
import { eq } from "drizzle-orm";
import { tariffDrafts } from "@/db/schema";
import { secretToken } from "@/lib/core/codes";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { addUtility } from "@/lib/platform/office/manage";
import { openOffice, tariffSource, type Office } from "@/lib/platform/office/office";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";
import { placeholderTariff } from "@/lib/rates/tariff/blank";
import { asWritten, checkShape, toYaml, type WrittenTariff } from "@/lib/rates/tariff/parse";
import { isPattern, PATTERNS } from "@/lib/rates/tariff/patterns";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { grantAccess } from "@/lib/records/auth/access";
import type { User } from "@/lib/records/auth/users";

export type TariffDraft = typeof tariffDrafts.$inferSelect;

export const tariffDraftOf = ({ db, utility }: Office): TariffDraft | undefined =>
  db.select().from(tariffDrafts).where(eq(tariffDrafts.utilityId, utility.id)).get();

export const writtenTariff = ({ db, utility }: Office) =>
  asWritten(tariffSource(db, utility.tariffId));

export function discardTariffDraft({ db, utility }: Office): void {
  db.delete(tariffDrafts).where(eq(tariffDrafts.utilityId, utility.id)).run();
}

/** Starts from the newest version of some tariff, in place of any draft that there was. */
export function startTariffDraft(
  office: Office,
  from: WrittenTariff,
  extras: Pick<typeof tariffDrafts.$inferInsert, "working" | "endsOn"> = {},
): void {
  const versions = from.versions.slice(-1).map(({ docket, ...version }) => version);
  discardTariffDraft(office);
  office.db
    .insert(tariffDrafts)
    .values({
      utilityId: office.utility.id,
      revision: secretToken(),
      content: { ...from, versions },
      ...extras,
    })
    .run();
}

/** The tariff as written, with just one of its versions. */
export function withVersion(office: Office, effective: IsoDate): WrittenTariff {
  const written = writtenTariff(office);
  return {
    ...written,
    versions: [orNotFound(written.versions.find((version) => version.effective === effective))],
  };
}

export function currentTariffDraft(office: Office, revision: string): TariffDraft {
  const draft = tariffDraftOf(office);
  if (draft?.revision !== revision)
    throw new Refusal(
      "The draft has been changed elsewhere since this page was opened. Reload it.",
    );
  return draft;
}

/** Keeps whatever was typed, finished or not. Only publishing needs it to be sound. Returns its new revision. */
export function saveTariffDraft(office: Office, revision: string, content: WrittenTariff): string {
  const draft = tariffDraftOf(office);
  // A save whose answer was lost is sent again.
  if (draft && JSON.stringify(draft.content) === JSON.stringify(content)) return draft.revision;
  currentTariffDraft(office, revision);
  const next = secretToken();
  office.db
    .update(tariffDrafts)
    .set({ content, revision: next, impact: null })
    .where(eq(tariffDrafts.utilityId, office.utility.id))
    .run();
  return next;
}

export function parseTariffDraft({ content }: TariffDraft): { tariff: Tariff; version: Version } {
  const { tariff, faults } = checkShape(content);
  if (!tariff)
    throw new Refusal(`The draft is not finished: ${faults[0]?.message}. Open it in the editor.`);
  return { tariff, version: mustExist(tariff.versions[0]) };
}

/** Adds a utility with no rates in force, and a draft to publish. Whoever adds it is its administrator. */
export function addUtilityWithTariffDraft(
  host: Host,
  user: User,
  slug: string,
  from: WrittenTariff,
): void {
  addUtility(host, slug, toYaml(placeholderTariff(from.name)));
  const office = openOffice(host, slug);
  grantAccess(office, user, "administrator");
  startTariffDraft(office, from);
}

/** A pattern to fill in, or a bundled tariff. Never a path, since this is asked from a page. */
export function startingTariff(from: string, name: string): WrittenTariff {
  if (isPattern(from)) return PATTERNS[from].tariff(name);
  if (!bundledTariffs().includes(from)) throw new Refusal("Choose where to start.", "from");
  return asWritten(loadTariff(from).source);
}

/** Another utility's rates under this one's name. Its address and its doubtful lines stay behind. */
export function borrowed(
  own: Pick<WrittenTariff, "name"> & Partial<WrittenTariff>,
  other: WrittenTariff,
): WrittenTariff {
  const { name, short_name, area, certificate, address, phone, website } = own;
  const versions = other.versions.map(({ notes, ...version }) => version);
  return {
    ...other,
    name,
    short_name,
    area,
    certificate,
    address,
    phone,
    website,
    attributes: { ...own.attributes, ...other.attributes },
    versions,
  };
}
