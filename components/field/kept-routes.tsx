"use client";

// A route's page is kept on the phone, where public/route-worker.js finds it if it is opened with no signal.
import { type ReactNode, useEffect } from "react";

const CACHE = "gallonage-routes";

async function keepThisPage(scope: string): Promise<void> {
  await navigator.serviceWorker.register("/route-worker.js", { scope });
  const isBuilt = (url: string) => url.includes("/_next/static/");
  const files = new Set(
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .filter(isBuilt),
  );
  const cache = await caches.open(CACHE);
  await cache.addAll([location.href, ...files]);
  for (const kept of await cache.keys())
    if (isBuilt(kept.url) && !files.has(kept.url)) await cache.delete(kept);
}

/** A browser allows this only over HTTPS. Without it, the page works for as long as it stays open. */
export function KeepRoute({ scope }: { scope: string }) {
  useEffect(() => void (isSecureContext && keepThisPage(scope).catch(() => undefined)), [scope]);
  return null;
}

/** Signing out takes the kept names and addresses off the phone. Reads that are not yet sent stay. */
export function ForgetRoutes({ children }: { children: ReactNode }) {
  return <div onSubmit={() => isSecureContext && caches.delete(CACHE)}>{children}</div>;
}
