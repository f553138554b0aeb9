"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const PAUSE_MS = 400;

/** Reloads the page's data for as long as it is shown, one request at a time. */
export function KeepFresh() {
  const router = useRouter();
  const [isLoading, startLoading] = useTransition();
  useEffect(() => {
    if (isLoading) return;
    const timer = setInterval(() => startLoading(() => router.refresh()), PAUSE_MS);
    return () => clearInterval(timer);
  }, [router, isLoading]);
  return <noscript>Reload this page to see how far it has got.</noscript>;
}
