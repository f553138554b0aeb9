// A form that posts to a route gets a redirect back, so what was typed in it returns in a cookie.
import { cookies } from "next/headers";
import { z } from "zod";
import type { Typed } from "./form-action";

const NAME = "typed";
const KEPT_SECONDS = 300;

/** A browser drops a cookie of more than 4,096 bytes, and base64 adds a third. */
const MOST_BYTES = 2900;

function shortened(typed: Typed): Buffer {
  const bytes = Buffer.from(JSON.stringify(typed));
  if (bytes.length <= MOST_BYTES) return bytes;
  const longest = Math.max(...Object.values(typed).map(({ length }) => length));
  const cut = Object.entries(typed).map(([name, text]) => [name, text.slice(0, longest * 0.95)]);
  return shortened(Object.fromEntries(cut));
}

/** The `Set-Cookie` header, which only that page is sent. */
export function typedCookie(page: string, typed: Typed): string {
  const value = shortened(typed).toString("base64url");
  return `${NAME}=${value}; Path=${page}; Max-Age=${KEPT_SECONDS}; HttpOnly; SameSite=Strict`;
}

export async function typedBefore(): Promise<Typed | undefined> {
  const json = Buffer.from((await cookies()).get(NAME)?.value ?? "", "base64url").toString();
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(json));
  } catch {
    // There is none, or it is not ours.
    return undefined;
  }
}
