import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { extractText } from "unpdf";
import { addDays, localDate } from "@/lib/core/calendar";

/** Nothing for axe to find, and nothing wider than the screen. */
export async function expectAccessible(page, onlyRules) {
  await expect(page).toHaveTitle(/./);
  const { violations } = await new AxeBuilder({ page })
    // The rule that WCAG 2.2 adds is off unless asked for.
    .options({
      resultTypes: ["violations"],
      runOnly: onlyRules,
      rules: { "target-size": { enabled: true } },
    })
    // No page has frames, so axe needs no second tab to gather results in.
    .setLegacyMode()
    .analyze();
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`,
  );
  expect(found, page.url()).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow, `${page.url()} scrolls sideways`).toBeLessThanOrEqual(0);
}

/** axe needs JavaScript, so a page that has none is checked in a second browser with its cookies. */
export async function expectAccessibleCopy(page) {
  const context = await page
    .context()
    .browser()
    .newContext({
      storageState: await page.context().storageState(),
      viewport: page.viewportSize(),
      javaScriptEnabled: true,
    });
  const copy = await context.newPage();
  await copy.goto(page.url());
  await expectAccessible(copy);
  await context.close();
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
  await page.goto(`/staff/${utility}/accounts/find?search=${encodeURIComponent(search)}`);
  await page.waitForURL(/accounts\/\d+$/);
}

/** Opens one of the actions of the account that is on the page, from its menu. */
export async function doTask(page, title) {
  await follow(page, "All actions");
  await page.getByLabel("Find an action").waitFor();
  await page.locator("a[data-task]").filter({ hasText: title }).first().click();
  await page.getByRole("heading", { level: 3, name: title }).waitFor();
}

export const openTab = (page, name) =>
  page.getByRole("navigation", { name: "Account" }).getByRole("link", { name }).click();

/** Whatever today is, has the office say that it is on duty today and tomorrow, which a shutoff needs. */
export async function workEveryDay(clerk, utility) {
  await clerk.goto(`/staff/${utility}/settings`);
  await clerk.getByLabel("on duty on Saturdays").check();
  await clerk.getByLabel("on duty on Sundays").check();
  await press(clerk, "Save the shutoff terms");
  await sees(clerk, "Saved.");
  await follow(clerk, "Holidays");
  await heading(clerk, "Holidays");
  for (const date of [daysAgo(0), daysAgo(-1)]) {
    const holiday = clerk.locator("form").filter({ has: clerk.locator(`input[value="${date}"]`) });
    if (await holiday.count()) await holiday.getByRole("button").click();
    await expect(holiday).toHaveCount(0);
  }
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
  const task = page.locator("summary").filter({ hasText: summary }).first();
  await task.waitFor();
  await page
    .locator("details[open]")
    .evaluateAll((all) => all.forEach((one) => (one.open = false)));
  await task.click();
}

/** Checks what a form says that it is about to do, and lets it. */
export async function goAhead(page, effects) {
  const question = page.getByRole("alert").filter({ hasText: "Check this first" });
  await expect(question).toContainText(effects);
  await expect(question).toBeFocused();
  await press(page, "Yes, go ahead");
  await expect(question).toHaveCount(0);
}

/** The text of each page of a linked PDF. */
export async function pdfOfLink(page, name) {
  const href = await page.getByRole("link", { name }).first().getAttribute("href");
  const bytes = await (await page.request.get(href)).body();
  return (await extractText(new Uint8Array(bytes))).text;
}

/** A date in the demo's time zone. */
export const daysAgo = (days) => addDays(localDate(new Date(), "America/Chicago"), -days);

/** A second browser, signed in as one of the demo's people. */
export async function anotherPerson(browser, persona) {
  const page = await (await browser.newContext()).newPage();
  await signInAs(page, persona);
  return page;
}

export async function billCodeOf(clerk, utility, number) {
  await openAccount(clerk, utility, number);
  return clerk.getByTestId("bill-code").textContent();
}

/** Makes a resident's sign-in for an account, with the bill code that the clerk looks up. */
export async function registerFor(page, clerk, utility, number) {
  const code = await billCodeOf(clerk, utility, number);
  await page.goto(`/register?utility=${utility}`);
  await fill(page, {
    "Your name": "A resident",
    Email: `${utility}-${number}@example.com`,
    Password: "three plain words",
  });
  await press(page, "Create a sign-in");
  await fill(page, { "Account number": number, "Bill code": code });
  await press(page, "Link this account");
  await page.waitForURL(/account\/\d+$/);
}

export async function enterRead(clerk, reading) {
  await doTask(clerk, "Enter a read");
  await fill(clerk, { Reading: reading });
  await press(clerk, "Save the read");
  await sees(clerk, "The read is saved");
}

export async function issueBills(clerk, utility) {
  await clerk.goto(`/staff/${utility}/bills`);
  await press(clerk, /^Issue \d+ bill/);
  await sees(clerk, "Bills issued");
}
