"use client";

import { useEffect, useState } from "react";
import type { Suggestion } from "@/lib/records/accounts/search";

/** The accounts for what is being typed. `isCurrent` is false while they are still those for earlier text. */
export function useSuggestions(url: string, search: string) {
  const [found, setFound] = useState({ search: "", accounts: [] as Suggestion[] });
  useEffect(() => {
    if (!search) return;
    const outdated = new AbortController();
    fetch(`${url}${url.includes("?") ? "&" : "?"}search=${encodeURIComponent(search)}`, {
      signal: outdated.signal,
    })
      .then((response) => response.json() as Promise<Suggestion[]>)
      .then((accounts) => setFound({ search, accounts }))
      // Without suggestions the form still works.
      .catch(() => undefined);
    return () => outdated.abort();
  }, [url, search]);
  return { accounts: search ? found.accounts : [], isCurrent: found.search === search };
}

const DOLLARS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** For the few sums that a staff page shows before the server has worded them. */
export const moneyText = (cents: number) => DOLLARS.format(cents / 100).replace("-", "−");
