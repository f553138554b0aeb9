"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { Notice } from "@/components/ui/notice";

const EVERY_MS = 10_000;

/** Asks the office again for as long as a shutoff order is on the screen. A failed page load would leave nothing on it. */
export function ShutoffCheck({ url, phone }: { url: string; phone?: string }) {
  const router = useRouter();
  const [isReached, setReached] = useState(true);
  useEffect(() => {
    async function check() {
      try {
        const response = await fetch(url, { signal: AbortSignal.timeout(EVERY_MS) });
        const { isAllowed } = (await response.json()) as { isAllowed: boolean };
        if (isAllowed) setReached(true);
        else router.refresh();
      } catch {
        setReached(false);
      }
    }
    const timer = setInterval(check, EVERY_MS);
    const gone = new AbortController();
    for (const name of ["visibilitychange", "online", "offline", "pageshow", "submit"])
      addEventListener(name, check, { signal: gone.signal });
    void check();
    return () => {
      clearInterval(timer);
      gone.abort();
    };
  }, [url, router]);
  return (
    <div role="status">
      {isReached ? (
        <Notice title="The shutoff still stands">
          This page changes by itself if the customer pays.
        </Notice>
      ) : (
        <Notice tone="warn" title="No signal, so this may be out of date">
          Call the office{phone && ` at ${phone}`} before you close the valve.
        </Notice>
      )}
    </div>
  );
}
