import { expect, test } from "@playwright/test";
import { anotherPerson, expectAccessible, fill, follow, press, registerFor, sees } from "./steps";

test("a resident signs up for texts, and the clerk sees what a broadcast will send", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await registerFor(page, clerk, "wimberley", "10035");
  await follow(page, "Settings");
  await follow(page, "Go paperless");
  await fill(page, { "Mobile number": "512 555 0177" });
  await page.getByLabel("I agree").check();
  await press(page, "Text me a code");
  const [code] = /\d{6}/.exec(await page.getByText("Your code is").textContent());
  await expectAccessible(page);
  await fill(page, { "The code": code });
  await press(page, "Turn on texts");
  await sees(page, "Texts go to (512) 555-0177");
  await expect(page.getByRole("group", { name: "An outage" }).getByLabel("Text")).toBeChecked();

  await clerk.goto("/staff/wimberley/outages/new");
  await clerk.getByLabel("The whole system").check();
  await press(clerk, "Log it");
  await sees(clerk, /Texts: 41, which cost \d+ segments/);
  await clerk.goto("/staff/wimberley/outbox?view=text");
  await follow(clerk, "(512) 555-0177");
  await sees(clerk, "Your code is ******");
});
