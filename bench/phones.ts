import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import lighthouse from "lighthouse";
import { mustExist } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";
import { launchOptions } from "@/testing/browser.js";
import { billPath, signIn, startEmptyNext, startGallonage } from "./servers";

const DEBUGGING_PORT = 9333;
const RUNS = 5;

async function audit(url: string) {
  const { lhr } = mustExist(
    await lighthouse(url, {
      port: DEBUGGING_PORT,
      onlyCategories: ["performance", "accessibility"],
      logLevel: "silent",
    }),
  );
  if (lhr.finalDisplayedUrl !== url) throw new Error(`${url} led to ${lhr.finalDisplayedUrl}.`);
  const { items } = lhr.audits["network-requests"]?.details as unknown as {
    items: { url: string; resourceType: string }[];
  };
  const isOurs = (request: { url: string }) => request.url.startsWith(new URL(url).origin);
  let bytes = 0;
  for (const script of items.filter((item) => item.resourceType === "Script" && isOurs(item)))
    bytes += gzipSync(await (await fetch(script.url)).text()).length;
  const score = (name: string) => Math.round(100 * (lhr.categories[name]?.score ?? 0));
  return {
    performance: score("performance"),
    accessibility: score("accessibility"),
    "script, kB": Math.round(bytes / 1000),
    "other sites": items.filter((item) => !isOurs(item)).length,
  };
}

/** Lighthouse's mobile run of the three pages that matter most, and of an empty one. Each is the median of five. */
export async function auditOnPhones(office: Office, emptyFolder: string) {
  const [server, empty] = [await startGallonage(1), await startEmptyNext(emptyFolder)];
  const browser = await chromium.launchPersistentContext("", {
    ...launchOptions(),
    args: [`--remote-debugging-port=${DEBUGGING_PORT}`],
  });
  try {
    const cookies = (await signIn(office, server)).split("; ").map((cookie) => cookie.split("="));
    await browser.addCookies(
      cookies.map(([name = "", value = ""]) => ({ name, value, url: server.origin })),
    );
    const pages = {
      "empty Next page": `${empty.origin}/`,
      "account home": `${server.origin}/account/1`,
      bill: server.origin + billPath(office),
      estimator: `${server.origin}/${office.utility.slug}/estimate`,
    };
    const results: Record<string, unknown> = {};
    for (const [name, url] of Object.entries(pages)) {
      const runs = [];
      while (runs.length < RUNS) runs.push(await audit(url));
      results[name] = runs.sort((a, b) => a.performance - b.performance)[RUNS >> 1];
    }
    return results;
  } finally {
    await Promise.all([browser.close(), server.stop(), empty.stop()]);
  }
}
