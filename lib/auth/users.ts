import { hash, verify } from "@node-rs/argon2";
import { eq } from "drizzle-orm";
import { users } from "@/db/schema";
import { secretToken } from "@/lib/codes";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import type { Host } from "@/lib/installation/host";

export interface User {
  id: number;
  email: string;
  name: string;
}

export const SHORTEST_PASSWORD = 12;

const userColumns = { id: users.id, email: users.email, name: users.name };
const hasEmail = (email: string) => eq(users.email, email.trim().toLowerCase());

/** argon2id, at the library's defaults. */
export const hashPassword = (password: string) => hash(password.normalize("NFKC"));

export function userById({ db }: Host, id: number): User | undefined {
  return db.select(userColumns).from(users).where(eq(users.id, id)).get();
}

export function userByEmail({ db }: Host, email: string): User | undefined {
  return db.select(userColumns).from(users).where(hasEmail(email)).get();
}

export function createUser(host: Host, user: Omit<User, "id"> & { passwordHash?: string }): User {
  if (userByEmail(host, user.email)) throw new ResidentRefusal("emailTaken", "email");
  const values = { ...user, email: user.email.trim().toLowerCase() };
  return host.db.insert(users).values(values).returning(userColumns).get();
}

let decoyHash: Promise<string> | undefined;

export async function userWithPassword(host: Host, email: string, password: string) {
  const row = host.db.select().from(users).where(hasEmail(email)).get();
  // An unknown address takes as long to refuse as a wrong password.
  const stored = row?.passwordHash ?? (await (decoyHash ??= hashPassword(secretToken())));
  const matches = await verify(stored, password.normalize("NFKC"));
  return matches && row ? userById(host, row.id) : undefined;
}
