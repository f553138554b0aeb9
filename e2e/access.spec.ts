import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { fill, follow, heading, openAccount, press, signInAs, unfold } from "./steps";

const statusOf = async (page, path) => (await page.request.get(path)).status();

test("a visitor is redirected to sign in", async ({ request }) => {
  for (const path of [
    "/account",
    "/account/1/bills/1",
    "/staff",
    "/staff/wimberley/accounts",
    "/staff/wimberley/export/balances",
  ]) {
    const response = await request.get(path, { maxRedirects: 0 });
    expect([response.status(), response.headers().location], path).toEqual([
      307,
      `/sign-in?next=${encodeURIComponent(path)}`,
    ]);
  }
});

test("one of one's own sessions is ended from the list", async ({ page, browser, baseURL }) => {
  const other = await browser.newPage({ baseURL, userAgent: "Firefox/140 (iPad)" });
  await signInAs(other, "resident");
  await signInAs(page, "resident");
  await page.goto("/account/security");
  const row = page.getByRole("listitem").filter({ hasText: "Firefox, iPad" });
  await row.getByRole("button").click();
  await expect(row).toHaveCount(0);
  await other.reload();
  await expect(other).toHaveURL(/sign-in/);
});

test("a resident cannot reach a neighbor's bill, or the office", async ({ page }) => {
  await signInAs(page, "staff");
  await openAccount(page, "wimberley", "10002");
  const theirs = await page.locator("a[href*='/bills/']").first().getAttribute("href");
  const [, account, bill] = theirs.match(/accounts\/(\d+)\/bills\/(\d+)/);

  await signInAs(page, "resident");
  const mine = new URL(page.url()).pathname;
  for (const path of [
    `/account/${account}`,
    `/account/${account}/bills/${bill}`,
    `${mine}/bills/${bill}`,
    `${mine}/bills/99999999`,
    theirs,
    `${mine}/documents/1`,
    `${mine}/letters/1`,
    `${mine}/requests/1`,
    "/staff",
  ]) {
    expect(await statusOf(page, path), path).toBe(404);
  }
});

test("staff of one utility cannot see or act on another's", async ({ page }, { project }) => {
  const password = execFileSync(
    "node",
    ["cli/gallonage.js", "staff", "add", "pat@example.com", "--utility", "richland"],
    {
      env: { ...process.env, GALLONAGE_DATA: join(process.env.GALLONAGE_E2E, project.name) },
      encoding: "utf8",
      stdio: "pipe",
    },
  ).trim();
  await page.goto("/sign-in");
  await fill(page, { Email: "pat@example.com", Password: password });
  await press(page, /^Sign in$/);
  await page.waitForURL("/staff/richland");
  await expect(page.getByText("Wimberley")).toHaveCount(0);

  // Account 1 and application 1 are Wimberley's.
  for (const path of [
    "/staff/wimberley",
    "/staff/wimberley/export/balances",
    "/staff/richland/accounts/1",
    "/staff/richland/applications/1",
    "/staff/richland/requests/1",
    "/staff/richland/documents/1",
    "/staff/richland/letters/1",
  ]) {
    expect(await statusOf(page, path), path).toBe(404);
  }

  for (const forged of [{ application: "1" }, { application: "1", utility: "wimberley" }]) {
    await page.goto("/staff/richland");
    await follow(page, "Price and answer");
    await unfold(page, "They have withdrawn");
    for (const [name, value] of Object.entries(forged)) {
      await page
        .locator("form", { hasText: "Withdraw the application" })
        .locator(`input[name=${name}]`)
        .evaluate((input, value) => (input.value = value), value);
    }
    await press(page, "Withdraw the application");
    await heading(page, "We can’t find that page");
  }

  await signInAs(page, "staff");
  await page.goto("/staff/wimberley/applications/1");
  await heading(page, "Price and answer");
});

test("a field or a form that is too long is told the limit", async ({ page }) => {
  await page.goto("/register?utility=wimberley");
  await page.getByLabel("Your name").evaluate((input) => (input.value = "x".repeat(2_000_000)));
  await page.getByRole("button", { name: "Create a sign-in" }).click();
  await expect(page.getByRole("main")).toContainText("over the limit of 20,000 characters");

  const response = await page.request.post("/register", { form: { name: "x".repeat(5_000_000) } });
  expect([response.status(), await response.text()]).toEqual([
    413,
    expect.stringContaining("limit of 4 MB"),
  ]);
});
