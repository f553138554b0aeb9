import { eq } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { transaction } from "@/db/connection";
import { users } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { orNotFound } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { seal, tryUnseal, unseal } from "@/lib/platform/host/sealing";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { changeUser, type User } from "./users";

const STEP_MS = 30_000;

function stateOf({ db }: Host, { id, email }: User) {
  const { sealedTotp, totpStep } = mustExist(db.select().from(users).where(eq(users.id, id)).get());
  const totp = () =>
    new TOTP({ issuer: "Gallonage", label: email, secret: unseal("totp", orNotFound(sealedTotp)) });
  return {
    isBegun: sealedTotp !== null,
    isLost: !!sealedTotp && !tryUnseal("totp", sealedTotp),
    totpStep,
    totp,
  };
}

export const hasTotp = (host: Host, user: User) => stateOf(host, user).totpStep !== null;

/** Makes a secret, which counts for nothing until a code from it has been accepted. */
export function beginTotp(host: Host, user: User): void {
  if (!hasTotp(host, user))
    changeUser(host, user, { sealedTotp: seal("totp", new Secret().base32) });
}

/** What an authenticator app needs, while setting up is unfinished. */
export function pendingTotp(host: Host, user: User) {
  const { isBegun, totpStep, totp } = stateOf(host, user);
  return isBegun && totpStep === null
    ? { uri: totp().toString(), key: totp().secret.base32 }
    : undefined;
}

/** Accepts the code of this step or of one either side, once. */
export function acceptCode(host: Host, user: User, code: string): void {
  transaction(host.db, () => {
    const { isLost, totpStep, totp } = stateOf(host, user);
    if (isLost) throw new ResidentRefusal("authenticatorLost");
    const timestamp = host.clock().getTime();
    const token = code.replace(/\s/g, "");
    const drift = /^\d{6}$/.test(token) ? totp().validate({ token, timestamp }) : null;
    const step = Math.floor(timestamp / STEP_MS) + (drift ?? 0);
    if (drift === null || step <= (totpStep ?? 0)) throw new ResidentRefusal("wrongCode", "code");
    changeUser(host, user, { totpStep: step });
  });
}

export function removeTotp(host: Host, user: User): void {
  changeUser(host, user, { sealedTotp: null, totpStep: null });
}
