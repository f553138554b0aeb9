// The pass in a bill's QR code and email. It shows what one account owes and pays it, and no more.
import { createHmac, timingSafeEqual } from "node:crypto";
import { and, eq, sql } from "drizzle-orm";
import { accounts } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { secret } from "@/lib/platform/host/secrets";
import { storedValue } from "@/lib/platform/host/stored-values";
import type { Office } from "@/lib/platform/office/office";
import { selectAccounts, type Account } from "@/lib/records/accounts/find";

/** 96 bits, which keeps the QR code coarse enough for a cheap printer. */
const SIGNATURE_BYTES = 12;

/** It outlasts a rotation of the encryption key, so that the bills in people's homes still pay. */
export function billPassKey(host: Pick<Host, "db">): string {
  return tryUnseal("pass", storedValue(host, "billPassKey") ?? "") ?? secret("encryption");
}

/** The same on every bill until it is revoked, so an old bill's code still pays. */
export function billPassOf(
  host: Pick<Host, "db">,
  { id, passVersion }: Pick<Account, "id" | "passVersion">,
): string {
  const signature = createHmac("sha256", billPassKey(host))
    .update(`bill pass ${id} ${passVersion}`)
    .digest();
  return `${id}-${signature.subarray(0, SIGNATURE_BYTES).toString("base64url")}`;
}

export function accountWithBillPass(office: Office, pass: string): Account | undefined {
  const id = /^(\d{1,12})-[\w-]{16}$/.exec(pass)?.[1];
  const account =
    id &&
    selectAccounts(
      office.db,
      and(eq(accounts.id, Number(id)), eq(accounts.utilityId, office.utility.id)),
    ).get();
  if (!account) return undefined;
  const [given, own] = [Buffer.from(pass), Buffer.from(billPassOf(office, account))];
  return given.length === own.length && timingSafeEqual(given, own) ? account : undefined;
}

/** Every pass that has gone out for the account stops working. The next bill or reprint has a new one. */
export function revokeBillPass({ db }: Office, { id }: Pick<Account, "id">): void {
  db.update(accounts)
    .set({ passVersion: sql`${accounts.passVersion} + 1` })
    .where(eq(accounts.id, id))
    .run();
}
