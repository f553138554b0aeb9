"use client";

import { useEffect } from "react";

const EVERY_MS = 30_000;

/** Tells the server that someone is typing, so that a long form does not end in a sign-in page. */
export function StillHere({ url }: { url: string }) {
  useEffect(() => {
    let toldAt = performance.now();
    function tell() {
      if (performance.now() - toldAt < EVERY_MS) return;
      toldAt = performance.now();
      fetch(url).catch(() => undefined);
    }
    addEventListener("input", tell);
    return () => removeEventListener("input", tell);
  }, [url]);
  return null;
}
