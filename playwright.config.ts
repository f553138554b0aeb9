import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./testing/browser.js";

// Workers load this file again, and must find the same folder.
process.env.GALLONAGE_E2E ??= mkdtempSync(join(tmpdir(), "gallonage-e2e-"));

/** Each screen size works through a demo of its own, so that both can issue the same bills. The main
 * job runs on both, and the other files are shared out to keep the run short. */
const SCREENS = [
  {
    name: "phone",
    port: 3911,
    use: { viewport: { width: 360, height: 740 }, hasTouch: true },
    only: ["advisories", "apply", "bill", "city", "estimate", "field", "pay", "renter", "requests"],
  },
  {
    name: "desktop",
    port: 3912,
    use: { viewport: { width: 1280, height: 800 } },
    only: ["access", "desk", "installation", "move-in", "office", "tariff", "texts"],
  },
];

export default defineConfig({
  testDir: "e2e",
  globalTeardown: "./e2e/teardown.ts",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: launchOptions(), locale: "en-US", actionTimeout: 20_000 },
  projects: SCREENS.map(({ name, port, use }) => ({
    name,
    workers: 1,
    grepInvert: name === "phone" ? /@desktop/ : /@phone/,
    testIgnore: SCREENS.flatMap((other) =>
      other.name === name ? [] : other.only.map((file) => `${file}.spec.ts`),
    ),
    use: { ...use, baseURL: `http://127.0.0.1:${port}` },
  })),
  webServer: {
    command: `node e2e/demos.js ${SCREENS.map(({ name, port }) => `${name}:${port}`).join(" ")}`,
    wait: { stdout: /Ready/ },
    timeout: 180_000,
  },
});
