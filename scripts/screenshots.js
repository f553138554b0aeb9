// Takes the README's pictures from a new demo. The paper bill needs Poppler's `pdftoppm`.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { chromium } from "@playwright/test";
import { launchOptions } from "../testing/browser.js";
import { originOf } from "../testing/server.js";
import { home } from "./ready.js";

const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2 };
const DESKTOP = { viewport: { width: 1280, height: 800 } };

async function signedIn(browser, options, button) {
  const page = await browser.newPage(options);
  await page.goto("/sign-in");
  await page.getByRole("button", { name: button }).click();
  await page.waitForURL(/(staff|account)\//);
  return page;
}

const save = (page, name) => page.screenshot({ path: join(home, "docs", "images", `${name}.png`) });

const data = mkdtempSync(join(tmpdir(), "gallonage-"));
const server = spawn(process.execPath, [join(home, "cli/gallonage.js"), "demo", "--port", "0"], {
  env: { ...process.env, GALLONAGE_DATA: data },
});
const browser = await chromium.launch(launchOptions());
try {
  const baseURL = await originOf(server);
  const phone = await signedIn(browser, { ...PHONE, baseURL }, "Sign in as a resident");
  await phone.getByTestId("balance").waitFor();
  await save(phone, "account");
  await phone.getByRole("link", { name: "See your latest bill" }).click();
  await phone
    .getByRole("heading", { name: "were priced" })
    .evaluate((heading) => scrollBy(0, heading.getBoundingClientRect().top - 32));
  await save(phone, "bill");
  await phone.goto("/wimberley/estimate?usage=23000");
  await save(phone, "estimate");

  const desk = await signedIn(browser, { ...DESKTOP, baseURL }, "Sign in as staff");
  await desk.getByText("still to read").waitFor();
  await save(desk, "office");

  await desk.goto("/staff/wimberley/accounts?search=10027");
  await desk.getByRole("link", { name: "10027" }).click();
  await desk.getByRole("link", { name: "See your latest bill" }).click();
  const href = await desk.getByRole("link", { name: "Download the PDF" }).getAttribute("href");
  const input = await (await desk.request.get(href)).body();
  execFileSync(
    "pdftoppm",
    ["-r", "100", "-png", "-singlefile", "-", join(home, "docs", "images", "paper-bill")],
    { input },
  );
} finally {
  await browser.close();
  server.kill();
  rmSync(data, { recursive: true, force: true });
}
