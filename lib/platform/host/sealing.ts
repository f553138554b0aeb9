import { existsSync, readFileSync } from "node:fs";
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { secret } from "./secrets";

const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** What a text was sealed for. Sealed for one purpose, it will not open for another. */
const PURPOSES = [
  "bank",
  "stripe",
  "pass",
  "message",
  "link",
  "mail",
  "totp",
  "twilio",
  "beacon",
  "store",
] as const;
type Purpose = (typeof PURPOSES)[number];

let lastRead: { folder: string | undefined; key: Buffer } | undefined;

export const forgetKey = () => void (lastRead = undefined);

/** It is read once for each unbroken stretch of work, which for an import is thousands of numbers. */
function key(): Buffer {
  const folder = process.env.GALLONAGE_DATA;
  if (!lastRead || lastRead.folder !== folder) {
    lastRead = { folder, key: Buffer.from(secret("encryption"), "base64") };
    queueMicrotask(() => (lastRead = undefined));
  }
  return lastRead.key;
}

/** Encrypts with AES-256-GCM, under a key that is kept outside the database. */
export function seal(purpose: Purpose, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key(), nonce).setAAD(Buffer.from(purpose));
  const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url");
}

/** Nothing, if it was altered or sealed with another key. */
export function tryUnseal(purpose: Purpose, sealed: string): string | undefined {
  return openWith(key(), purpose, sealed) ?? openWith(previousKey(), purpose, sealed);
}

/** It exists only while a rotation is unfinished, when some secrets may still be under it. */
export const previousKeyPath = () => dataPath("secrets", "encryption.previous");

const previousKey = () =>
  existsSync(previousKeyPath())
    ? Buffer.from(readFileSync(previousKeyPath(), "utf8"), "base64")
    : undefined;

/** Some text with everything in it that was sealed under the previous key sealed again under the present one. */
export function resealed(text: string, previous = previousKey()): string {
  return text.replace(/[\w-]{38,}/g, (sealed) => {
    for (const purpose of PURPOSES) {
      const plain = openWith(previous, purpose, sealed);
      if (plain !== undefined) return seal(purpose, plain);
    }
    return sealed;
  });
}

function openWith(
  ownKey: Buffer | undefined,
  purpose: Purpose,
  sealed: string,
): string | undefined {
  if (!ownKey) return undefined;
  const bytes = Buffer.from(sealed, "base64url");
  try {
    const decipher = createDecipheriv("aes-256-gcm", ownKey, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher
      .setAAD(Buffer.from(purpose))
      .setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}

export function unseal(purpose: Purpose, sealed: string): string {
  const text = tryUnseal(purpose, sealed);
  if (text !== undefined) return text;
  throw new Refusal(
    "These details were encrypted with another key. Put back the file secrets/encryption.",
  );
}

/** Typed text that must not reach the audit log, which records an action's input as JSON. */
export class Sensitive {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  reveal(): string {
    return this.#text;
  }

  toJSON(): string {
    return "[hidden]";
  }
}
