import { and, desc, eq, gt, lte, sql } from "drizzle-orm";
import { writeIfFree } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { sessions, users } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { secretToken } from "@/lib/core/codes";
import { audited, type Host } from "@/lib/platform/host/host";
import { hashOf } from "./links";
import { grantsOf, userColumns, type User } from "./users";

export const STAFF_HOURS = 12;
const RESIDENT_HOURS = 30 * 24;

const USUAL_IDLE_MINUTES = 30;

/** In this order, since each browser also claims to be those after it. */
const BROWSERS = {
  Edge: /Edg\w*\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Macintosh/,
  Chromebook: /CrOS/,
  Linux: /Linux/,
};

const deviceIn = (userAgent: string) =>
  [BROWSERS, SYSTEMS]
    .flatMap(
      (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [],
    )
    .join(", ") || null;

/** Returns the session's secret, of which only a hash is kept. */
export function startSession(host: Host, user: User, userAgent = ""): string {
  const { db, clock } = host;
  const token = secretToken();
  const isStaff = grantsOf(host, user).length > 0;
  const expiresAt = addHours(clock(), isStaff ? STAFF_HOURS : RESIDENT_HOURS);
  audited({ ...host, actor: user.email }, "sign in", null, () => {
    db.delete(sessions)
      .where(and(eq(sessions.userId, user.id), lte(sessions.expiresAt, clock())))
      .run();
    db.insert(sessions)
      .values({
        hash: hashOf(token),
        userId: user.id,
        expiresAt,
        device: deviceIn(userAgent),
        seenAt: clock(),
        endsIfIdle: isStaff,
      })
      .run();
  });
  return token;
}

const holder = prepared((db) =>
  db
    .select({ user: userColumns, seenAt: sessions.seenAt, endsIfIdle: sessions.endsIfIdle })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(
      and(
        eq(sessions.hash, sql.placeholder("hash")),
        gt(sessions.expiresAt, sql.placeholder("now")),
      ),
    )
    .prepare(),
);

const idleMs = () => 60_000 * (Number(process.env.GALLONAGE_IDLE_MINUTES) || USUAL_IDLE_MINUTES);

const isIdle = (
  { clock }: Host,
  { endsIfIdle, seenAt }: { endsIfIdle: boolean; seenAt: Date | null },
) => endsIfIdle && seenAt !== null && clock().getTime() - seenAt.getTime() > idleMs();

export function userInSession(host: Host, token: string): User | undefined {
  const { db, clock } = host;
  const [hash, now] = [hashOf(token), clock()];
  const session = holder(db).get({ hash, now: now.getTime() });
  if (!session || isIdle(host, session)) return undefined;
  if (now.getTime() - (session.seenAt?.getTime() ?? 0) >= idleMs() / (session.endsIfIdle ? 30 : 2))
    writeIfFree(db, () =>
      db.update(sessions).set({ seenAt: now }).where(eq(sessions.hash, hash)).run(),
    );
  return session.user;
}

/** Names a session without being its secret. It is as long as any other token in a form. */
const idOf = (hash: string) => hashOf(hash).slice(0, 32);

/** The last used first. */
export function sessionsOf(host: Host, { id }: Pick<User, "id">, token?: string) {
  return host.db
    .select()
    .from(sessions)
    .where(and(eq(sessions.userId, id), gt(sessions.expiresAt, host.clock())))
    .orderBy(desc(sessions.seenAt))
    .all()
    .filter((session) => !isIdle(host, session))
    .map(({ hash, device, seenAt }) => ({
      id: idOf(hash),
      device,
      seenAt,
      isThis: hash === hashOf(token ?? ""),
    }));
}

export function endOwnSession({ db }: Host, user: Pick<User, "id">, id: string): void {
  const own = db.select().from(sessions).where(eq(sessions.userId, user.id)).all();
  for (const { hash } of own)
    if (idOf(hash) === id) db.delete(sessions).where(eq(sessions.hash, hash)).run();
}

export function endSession({ db }: Host, token: string): void {
  db.delete(sessions)
    .where(eq(sessions.hash, hashOf(token)))
    .run();
}

export function endSessions({ db }: Host, { id }: Pick<User, "id">): void {
  db.delete(sessions).where(eq(sessions.userId, id)).run();
}

/** A resident's long sessions become a member of staff's short ones. */
export function shortenSessions({ db, clock }: Host, { id }: Pick<User, "id">): void {
  const expiresAt = addHours(clock(), STAFF_HOURS);
  db.update(sessions)
    .set({ expiresAt, seenAt: clock(), endsIfIdle: true })
    .where(and(eq(sessions.userId, id), gt(sessions.expiresAt, expiresAt)))
    .run();
}
