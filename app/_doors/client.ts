import { headers } from "next/headers";
import { notFound } from "next/navigation";
import type { Host } from "@/lib/platform/host/host";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { ownPath } from "@/lib/records/auth/journey";
import { CLIENT_HEADER, countTry } from "@/lib/records/auth/limits";
import { PAGE_HEADER } from "@/lib/records/auth/page-header";

/** The address that a request came from. Our own server sets this header, whatever the sender put there. */
export async function clientAddress(): Promise<string> {
  return (await headers()).get(CLIENT_HEADER) ?? "";
}

/** The page that this request is for, or that its form was sent from. */
export async function askedPage(): Promise<string | undefined> {
  return ownPath((await headers()).get(PAGE_HEADER));
}

/** Counts a visitor's use of an anonymous form. */
export async function limitForm(host: Host, name: string): Promise<void> {
  await countTry(host, "form", [name, await clientAddress()]);
}

/** Next checks where an action came from, but a route that changes data must do so itself. */
export function refuseOtherSites({ headers }: Request): void {
  const origin = headers.get("origin");
  const host = headers.get("x-forwarded-host") ?? headers.get("host");
  if (origin && URL.parse(origin)?.host !== host) notFound();
}

/** This site's address, as the browser reached it. Next has checked an action's Origin against its Host. */
export async function ownOrigin(): Promise<string> {
  const sent = await headers();
  return URL.parse(sent.get("origin") ?? "")?.origin ?? `http://${sent.get("host")}`;
}

export const ownUrl = async (host: Host, path: string) =>
  portalUrl(host, path) ?? new URL(path, await ownOrigin()).href;
