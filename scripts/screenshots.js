// Takes the manual's pictures from a new demo. The paper bill needs Poppler's `pdftoppm`.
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

  await desk.goto("/staff/wimberley/reports/board");
  await save(desk, "board");
  await desk.goto("/staff/wimberley/payments");
  await desk.getByLabel("Tape total").fill("412.60");
  await desk.keyboard.press("Enter");
  await desk.getByText("Tie to the tape").waitFor();
  await desk.keyboard.type("10026\n50.00\n1187\n");
  await desk.getByText("is posted").waitFor();
  await desk.keyboard.type("10029\n16550\n2210\n");
  await desk.getByText("Check this first").waitFor();
  await desk.getByText("Balance $").waitFor();
  await save(desk, "batch");

  const field = await signedIn(browser, { ...PHONE, baseURL }, "Sign in as staff");
  await field.goto("/staff/stone-hedge/work-orders");
  await save(field, "work-orders");
  await field.getByRole("link", { name: "standing water" }).click();
  await field.getByText("Honk first").waitFor();
  await save(field, "work-order");
  await field.goto("/staff/wimberley/reads/1", { waitUntil: "networkidle" });
  await field.keyboard.type("2953230\n");
  await field.getByText("more than usual").waitFor();
  await save(field, "route");
  await field.keyboard.type("\n100\n\n");
  await field.getByText("Sent", { exact: true }).nth(1).waitFor();
  await desk.goto("/staff/wimberley/exceptions");
  await desk.getByText("went backward").first().waitFor();
  await desk.getByText("Checking every account").waitFor({ state: "hidden" });
  await save(desk, "exceptions");

  await desk.goto("/staff/wimberley/accounts/find?search=10027");
  await save(desk, "staff-account");
  await desk.getByRole("link", { name: "Open the last bill" }).click();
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
