import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  expectAccessible,
  fill,
  follow,
  heading,
  pdfOfLink,
  press,
  registerFor,
  sees,
  signInAs,
  textOfLink,
  unfold,
} from "./steps";

const centsIn = (text) => Math.round(100 * Number(text.replace("−", "-").replace(/[$,]/g, "")));

test("the parts of the waterfall lead from last month's bill to this one", async ({ page }) => {
  await signInAs(page, "resident");
  await follow(page, "See your latest bill");
  await heading(page, "Why this bill differs");
  const amounts = await page.locator("#why > ul > li > span:nth-child(2)").allTextContents();
  const [total, ...steps] = amounts.map(centsIn).reverse();
  expect(steps.length).toBeGreaterThan(1);
  expect(steps.reduce((a, b) => a + b)).toBe(total);
  await unfold(page, "Against the same month last year");
  await sees(page, "the same month’s last year");
});

test("a resident reads their own meter, and downloads their use", async ({ page }) => {
  await signInAs(page, "resident");
  await page.getByRole("link", { name: "Use", exact: true }).click();
  await sees(page, "A typical similar home");
  expect((await textOfLink(page, "All your use")).trim().split("\n").length).toBeGreaterThan(24);
  expect((await pdfOfLink(page, "Statement for"))[0]).toContain("Bills issued");
  await follow(page, "Read your meter now");
  const last = Number(
    /it read ([\d,]+)/.exec(await page.getByText("it read").textContent())[1].replaceAll(",", ""),
  );
  await fill(page, { "Today’s reading": String(last + 4000) });
  await press(page, "Show my bill so far");
  await sees(page, "You have 1,000 gallons left before the next tier");
  await expectAccessible(page);
});

test("a resident goes paperless, and invites a caregiver who can only look", async ({
  page,
  browser,
}) => {
  await registerFor(page, await anotherPerson(browser, "staff"), "trinity", "10022");
  await follow(page, "Settings");
  await fill(page, { Email: "mine@example.com" });
  await press(page, "Save");
  await sees(page, "Your settings are saved");
  await follow(page, "Go paperless");
  const bill = page.getByRole("group", { name: "Your bill" });
  await bill.getByLabel("Paper").uncheck();
  await press(page, "Save");
  await sees(page, "Choose paper or email for your bills");
  await bill.getByLabel("Email").check();
  await press(page, "Save");
  await sees(page, "Your settings are saved");
  await follow(page, "Settings");
  await sees(page, "Your bills come by email");
  await unfold(page, "Invite someone");
  await fill(page, { "Their email": "caregiver@example.com" });
  await press(page, "Send the invitation");
  const [link] = /http\S+/.exec(await page.getByText("pass this link").textContent());

  const caregiver = await (await browser.newContext()).newPage();
  await caregiver.goto(link);
  await fill(caregiver, { "Your name": "Cal Caregiver", Password: "three plain words" });
  await expectAccessible(caregiver);
  await press(caregiver, "Accept the invitation");
  await follow(caregiver, "See your latest bill");
  await sees(caregiver, "••••-••••");
  await expect(caregiver.getByRole("link", { name: "Requests" })).toHaveCount(0);

  await page.reload();
  await unfold(page, "Change or remove");
  await press(page, "Remove caregiver@example.com");
  await expect(page.getByText("Cal Caregiver")).toHaveCount(0);
  await caregiver.reload();
  await expect(caregiver).toHaveURL(/\/sign-in\?next=/);
});

test("a bill can be found, explained and paid for by keyboard alone", async ({ page }) => {
  async function tabTo(name) {
    const target = page.getByRole("link", { name }).or(page.getByRole("button", { name })).first();
    await target.waitFor();
    for (
      let tabs = 0;
      tabs < 60 && !(await target.evaluate((element) => element === document.activeElement));
      tabs++
    )
      await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
    await page.keyboard.press("Enter");
  }
  await page.goto("/sign-in");
  await tabTo("Sign in as a resident");
  await tabTo("See your latest bill");
  await tabTo("See why");
  await expect(page.getByRole("heading", { name: "Why this bill differs" })).toBeInViewport();
  await tabTo("Overview");
  await tabTo(/^Pay\b/);
  await heading(page, /^Pay/);
});

test("a font that comes late does not move the page", async ({ page }) => {
  await signInAs(page, "resident");
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  const reader = await page.context().newPage();
  await reader.route("**/*.woff2", (route) => delivered.then(() => route.continue()));
  await reader.goto(page.url(), { waitUntil: "domcontentloaded" });
  const link = reader.getByRole("link", { name: "See your latest bill" });
  const text = () =>
    link.evaluate((element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      return range.getBoundingClientRect().toJSON();
    });
  await reader.waitForFunction(() => performance.getEntriesByName("first-contentful-paint")[0]);
  const before = await text();
  deliver();
  await reader.waitForLoadState("load");
  await reader.evaluate(() => document.fonts.ready.then(() => {}));
  expect(await text()).toEqual(before);
});
