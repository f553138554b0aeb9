import { expect, test } from "@playwright/test";
import { parse } from "csv-parse/sync";
import {
  anotherPerson,
  doTask,
  expectAccessible,
  fill,
  follow,
  heading,
  openAccount,
  pdfOfLink,
  press,
  sees,
  signInAs,
  workEveryDay,
} from "./steps";

const office = "/staff/stone-hedge";

test.beforeEach(({ page }) => signInAs(page, "staff"));

test("a route of 20 takes a number and Enter each, and a lost signal loses none", async ({
  page,
  context,
}) => {
  const { keyboard } = page;
  const stopsNow = async () =>
    parse(await (await page.request.get(`${office}/reads/all/file`)).text(), { columns: true })
      .filter(({ route }) => route === "North")
      .slice(0, 20);
  await page.goto(`${office}/reads`);
  const stops = await stopsNow();
  const readings = stops.map(({ low, high }) =>
    String(Math.round((3 * Number(low) + Number(high)) / 4)),
  );
  expect(readings).toHaveLength(20);
  await follow(page, /^North$/);
  await sees(page, "under the rosemary");
  await expect(page.getByLabel("Reading")).toBeFocused();
  await expect
    .poll(() =>
      page.evaluate(async () => !!(await caches.match(location.href, { ignoreVary: true }))),
    )
    .toBe(true);

  await keyboard.type(`${Number(stops[0].last_reading) + 400_000}`);
  await expect(page.locator("output")).toHaveText("400,000 gallons used");
  await keyboard.press("Enter");
  await sees(page, "much more than usual");
  await expectAccessible(page);
  for (const reading of readings.slice(0, 8)) await keyboard.type(`${reading}\n`);
  await expect(page.getByText("Sent", { exact: true })).toHaveCount(8);

  await context.setOffline(true);
  for (const reading of readings.slice(8, 14)) await keyboard.type(`${reading}\n`);
  await sees(page, "Reads kept on this phone: 6");
  await page.reload();
  await sees(page, "15 of ");
  for (const reading of readings.slice(14)) await keyboard.type(`${reading}\n`);
  await sees(page, "Reads kept on this phone: 12");

  // The first answer is lost on the way back, so the phone sends them all again.
  await page.route("**/reads/send", async (route) => (await route.fetch(), route.abort()), {
    times: 1,
  });
  await context.setOffline(false);
  await expect(page.getByText("Sent", { exact: true })).toHaveCount(20);
  expect((await stopsNow()).map(({ last_reading }) => last_reading)).toEqual(readings);
});

test("a shutoff order is called off on the phone when its customer pays", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await workEveryDay(clerk, "trinity");
  await clerk.goto("/staff/trinity/collections");
  await clerk
    .getByRole("row", { name: "10027" })
    .getByRole("button", { name: "Order" })
    .press("Enter");
  await sees(clerk, "Ordered");
  expect((await pdfOfLink(clerk, "Print the work orders")).join()).toContain(
    "CALL THE OFFICE FIRST",
  );

  await page.goto("/staff/trinity");
  await press(page, /^Menu/);
  await follow(page, /^Work orders \d/);
  await follow(page, "Shut off for nonpayment");
  await sees(page, "The shutoff still stands");
  await expectAccessible(page);
  // A second phone has lost its signal, and hears nothing.
  const stale = await page.context().newPage();
  await stale.route("**/check", (route) => route.abort());
  await stale.goto(page.url());
  await sees(stale, "No signal");

  await openAccount(clerk, "trinity", "10027");
  const [, owed] = /\$([\d.]+) stops the shutoff/.exec(await clerk.getByRole("main").textContent());
  await doTask(clerk, "Take a payment");
  await clerk.keyboard.type(`${owed}\n88\n`);
  await sees(clerk, "is posted");

  await page.evaluate(() => dispatchEvent(new Event("online")));
  await sees(page, /Do not shut off\s*The customer has paid/);
  await press(stale, "It is shut off");
  await sees(stale, "Do not shut off. The customer has paid.");
  await press(page, "The water is on");
  await heading(page, "Today’s work orders");

  await follow(page, "standing water");
  await page.locator("input[type=file]").setInputFiles("public/icon-192.png");
  await sees(page, "icon-192.png");
  await fill(page, { "Note for the office": "A cracked yard line" });
  await press(page, "It is done");
  await sees(page, /Done\s*A cracked yard line/);
});
