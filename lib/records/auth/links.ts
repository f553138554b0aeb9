// One-time links. Only a link's hash is stored, so the database alone opens nothing.
import { createHash } from "node:crypto";
import { and, eq, gt, inArray, lte, sql, type SQL } from "drizzle-orm";
import { oneTimeLinks, type LinkPurpose } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { secretToken } from "@/lib/core/codes";
import type { Locale } from "@/lib/core/locales";
import type { Host } from "@/lib/platform/host/host";
import { seal } from "@/lib/platform/host/sealing";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { queuePersonalMail } from "@/lib/platform/outbox/outbox";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { plainEmail } from "./users";

export type OneTimeLink<Kind extends LinkPurpose["kind"] = LinkPurpose["kind"]> =
  typeof oneTimeLinks.$inferSelect & { purpose: { kind: Kind } };

const TERMS: Record<LinkPurpose["kind"], { path: string; hours: number }> = {
  set_up: { path: "/setup", hours: 24 },
  register: { path: "/sign-in/confirm", hours: 24 },
  reset: { path: "/sign-in/reset", hours: 1 },
  sign_in: { path: "/sign-in/link", hours: 0.25 },
  owner: { path: "/sign-in/owner", hours: 1 },
  account: { path: "/sign-in/join", hours: 7 * 24 },
  staff: { path: "/sign-in/join", hours: 7 * 24 },
};

export const hashOf = (token: string) => createHash("sha256").update(token).digest("base64url");

/** Returns the link's path. */
export function makeLink(
  { db, clock }: Host,
  email: string,
  purpose: LinkPurpose,
  isMailed = false,
): string {
  const token = secretToken();
  const { path, hours } = TERMS[purpose.kind];
  db.delete(oneTimeLinks).where(lte(oneTimeLinks.expiresAt, clock())).run();
  db.insert(oneTimeLinks)
    .values({
      hash: hashOf(token),
      email: plainEmail(email),
      purpose,
      isMailed,
      expiresAt: addHours(clock(), hours),
    })
    .run();
  return `${path}/${token}`;
}

/** Emails a link. With no mail server it returns the path instead, to be handed over some other way. */
export function sendLink(
  host: Host,
  email: string,
  purpose: Exclude<LinkPurpose, { kind: "set_up" }>,
  language: Locale,
  utility = "journey" in purpose ? purpose.journey?.utility : undefined,
): string | undefined {
  const isMailed = canMailLinks(host);
  const path = makeLink(host, email, purpose, isMailed);
  if (!isMailed) return path;
  const from = "from" in purpose ? purpose.from : "";
  queuePersonalMail(host, email, {
    kind: "personal",
    about: purpose.kind === "account" && purpose.access === "holder" ? "holder" : purpose.kind,
    language,
    from,
    utility,
    sealedPath: seal("link", path),
  });
  return undefined;
}

/** The unexpired links of a kind, which may be narrowed by the fields of their purpose. */
export function openLinks<Kind extends LinkPurpose["kind"]>(
  { db, clock }: Host,
  like: { kind: Kind; accountId?: number; utilityId?: number; userId?: number },
  where?: SQL,
) {
  const matches = Object.entries(like).map(
    ([name, value]) => sql`${oneTimeLinks.purpose} ->> ${name} = ${value}`,
  );
  return db
    .select()
    .from(oneTimeLinks)
    .where(and(gt(oneTimeLinks.expiresAt, clock()), where, ...matches))
    .all() as OneTimeLink<Kind>[];
}

export function findLink<Kind extends LinkPurpose["kind"]>(
  host: Host,
  token: string,
  ...kinds: Kind[]
): OneTimeLink<Kind> | undefined {
  return kinds.flatMap((kind) =>
    openLinks<Kind>(host, { kind }, eq(oneTimeLinks.hash, hashOf(token))),
  )[0];
}

export function dropLinks({ db }: Host, links: { id: number }[]): void {
  db.delete(oneTimeLinks)
    .where(
      inArray(
        oneTimeLinks.id,
        links.map(({ id }) => id),
      ),
    )
    .run();
}

/** Uses a link up. Call it in the transaction that does what the link allows. */
export function spendLink<Kind extends LinkPurpose["kind"]>(
  host: Host,
  token: string,
  ...kinds: Kind[]
): OneTimeLink<Kind> {
  const link = findLink(host, token, ...kinds);
  if (!link) throw new ResidentRefusal("linkExpired");
  dropLinks(host, [link]);
  return link;
}
