import { hash, verify } from "@node-rs/argon2";
import { eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { staffAccess, users } from "@/db/schema";
import { secretToken } from "@/lib/core/codes";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";

export interface User {
  id: number;
  email: string;
  name: string;
}

export const SHORTEST_PASSWORD = 12;

export const userColumns = { id: users.id, email: users.email, name: users.name };
export const plainEmail = (email: string) => email.trim().toLowerCase();
const hasEmail = (email: string) => eq(users.email, plainEmail(email));

/** argon2id, at the library's defaults. */
export const hashPassword = (password: string) => hash(password.normalize("NFKC"));

export const isPassword = (hash: string, password: string) =>
  verify(hash, password.normalize("NFKC"));

/** Whether whoever is acting set the installation up. */
export const isOperator = ({ db, actor }: Host) =>
  db.select().from(users).where(hasEmail(actor)).get()?.isOperator === true;

/** Whether they have followed a link that was emailed to their address. */
export const isVerified = ({ db }: Host, { id }: Pick<User, "id">) =>
  db.select().from(users).where(eq(users.id, id)).get()?.isVerified === true;

function userById({ db }: Host, id: number): User | undefined {
  return db.select(userColumns).from(users).where(eq(users.id, id)).get();
}

export function userByEmail({ db }: Host, email: string): User | undefined {
  return db.select(userColumns).from(users).where(hasEmail(email)).get();
}

export function createUser(host: Host, user: Omit<typeof users.$inferInsert, "id">): User {
  if (userByEmail(host, user.email)) throw new ResidentRefusal("emailTaken", "email");
  const values = { ...user, email: plainEmail(user.email) };
  return host.db.insert(users).values(values).returning(userColumns).get();
}

export function changeUser(
  { db }: Host,
  { id }: Pick<User, "id">,
  changes: Partial<typeof users.$inferSelect>,
): void {
  db.update(users).set(changes).where(eq(users.id, id)).run();
}

let decoyHash: Promise<string> | undefined;

export async function userWithPassword(host: Host, email: string, password: string) {
  const row = host.db.select().from(users).where(hasEmail(email)).get();
  // An unknown address takes as long to refuse as a wrong password.
  const stored = row?.passwordHash ?? (await (decoyHash ??= hashPassword(secretToken())));
  const matches = await isPassword(stored, password);
  return matches && row ? userById(host, row.id) : undefined;
}

const grants = prepared((db) =>
  db
    .select()
    .from(staffAccess)
    .where(eq(staffAccess.userId, sql.placeholder("id")))
    .orderBy(staffAccess.utilityId)
    .prepare(),
);

export const grantsOf = ({ db }: Host, { id }: Pick<User, "id">) => grants(db).all({ id });
