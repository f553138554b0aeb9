import AxeBuilder from "@axe-core/playwright";
import { extractText } from "unpdf";
import { expect } from "@playwright/test";

/** Nothing for axe to find, and nothing wider than the screen. */
export async function expectAccessible(page) {
  await expect(page).toHaveTitle(/./);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`,
  );
  expect(found, page.url()).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow, `${page.url()} scrolls sideways`).toBeLessThanOrEqual(0);
}

export const press = (page, name) => page.getByRole("button", { name }).click();
export const follow = (page, name) => page.getByRole("link", { name }).first().click();
export const heading = (page, name) =>
  expect(page.getByRole("heading", { name }).first()).toBeVisible();
export const sees = (page, text) => expect(page.getByRole("main")).toContainText(text);

/** Fills in the visible fields with these labels. */
export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    await page.getByLabel(label, { exact: true }).filter({ visible: true }).fill(value);
  }
}

export async function signInAs(page, persona) {
  await page.context().clearCookies();
  await page.goto("/sign-in");
  await press(page, persona === "staff" ? "Sign in as staff" : "Sign in as a resident");
  await page.waitForURL(persona === "staff" ? "/staff/wimberley" : /\/account\/\d+$/);
}

export async function openAccount(page, utility, search) {
  await page.goto(`/staff/${utility}/accounts?search=${encodeURIComponent(search)}`);
  await page.getByRole("table").getByRole("link", { name: /^\d+$/ }).first().click();
  await page.waitForURL(/accounts\/\d+$/);
}

export async function upload(page, name, contents) {
  await page
    .getByLabel("File", { exact: true })
    .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(contents) });
  await press(page, "Upload and check");
}

export async function textOfLink(page, name) {
  const response = await page.request.get(
    await page.getByRole("link", { name }).getAttribute("href"),
  );
  return response.text();
}

/** Opens a folded task, and folds the others so that their fields are not in the way. */
export async function unfold(page, summary) {
  await page
    .locator("details[open]")
    .evaluateAll((all) => all.forEach((one) => (one.open = false)));
  await page.locator("summary").filter({ hasText: summary }).first().click();
}

/** The text of each page of a linked PDF. */
export async function pdfOfLink(page, name) {
  const href = await page.getByRole("link", { name }).first().getAttribute("href");
  const bytes = await (await page.request.get(href)).body();
  return (await extractText(new Uint8Array(bytes))).text;
}
