import { and, eq, gt, lte, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { sessions, users } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { secretToken } from "@/lib/core/codes";
import { audited, type Host } from "@/lib/platform/host/host";
import { hashOf } from "./links";
import { grantsOf, userColumns, type User } from "./users";

export const STAFF_HOURS = 12;
const RESIDENT_HOURS = 30 * 24;

/** Returns the session's secret, of which only a hash is kept. */
export function startSession(host: Host, user: User): string {
  const { db, clock } = host;
  const token = secretToken();
  const expiresAt = addHours(
    clock(),
    grantsOf(host, user).length > 0 ? STAFF_HOURS : RESIDENT_HOURS,
  );
  audited({ ...host, actor: user.email }, "sign in", null, () => {
    db.delete(sessions)
      .where(and(eq(sessions.userId, user.id), lte(sessions.expiresAt, clock())))
      .run();
    db.insert(sessions)
      .values({ hash: hashOf(token), userId: user.id, expiresAt })
      .run();
  });
  return token;
}

const holder = prepared((db) =>
  db
    .select(userColumns)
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

export function userInSession({ db, clock }: Host, token: string): User | undefined {
  return holder(db).get({ hash: hashOf(token), now: clock().getTime() });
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
    .set({ expiresAt })
    .where(and(eq(sessions.userId, id), gt(sessions.expiresAt, expiresAt)))
    .run();
}
