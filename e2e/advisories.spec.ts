import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  daysAgo,
  doTask,
  enterRead,
  expectAccessible,
  fill,
  follow,
  heading,
  issueBills,
  openAccount,
  pdfOfLink,
  press,
  registerFor,
  sees,
  unfold,
  upload,
} from "./steps";

async function addResident(page, clerk, number, address) {
  await clerk.goto("/staff/richland/imports?kind=accounts");
  await upload(
    clerk,
    `${number}.csv`,
    `account,name,service_address,meter_size,last_read_date,last_reading\n${number},Dee Wells,${address},5/8,${daysAgo(30)},0\n`,
  );
  await press(clerk, "Import 1 row");
  await sees(clerk, "The file is imported");
  await registerFor(page, clerk, "richland", number);
}

test("staff declare Stage I, and a resident sees their own days", async ({ page, browser }) => {
  const clerk = await anotherPerson(browser, "staff");
  const isEvenDay = Number(daysAgo(0).slice(8)) % 2 === 0;
  const [dryToday, wetToday] = isEvenDay ? [15, 14] : [14, 15];
  await addResident(page, clerk, "7101", `${dryToday} Dry Gulch`);

  await clerk.goto("/staff/richland/rationing");
  await unfold(clerk, "Stage II:");
  await clerk.getByRole("button", { name: "Declare Stage II", exact: true }).click();
  await sees(clerk, "Stage I must be in force");
  await unfold(clerk, "Stage I: alternate days");
  await fill(clerk, { "First day": daysAgo(0) });
  await clerk.getByRole("button", { name: "Declare Stage I", exact: true }).click();
  await press(clerk, "Record the notice");
  await sees(clerk, "Enforceable from");
  await expectAccessible(clerk);
  expect((await pdfOfLink(clerk, "General notice"))[0]).toContain("written warning");
  await clerk.goto("/staff/richland");
  await sees(clerk, "Phone the regulator");

  await openAccount(clerk, "richland", "7101");
  await doTask(clerk, "Record a violation");
  await fill(clerk, { "What was seen": "Sprinklers" });
  await press(clerk, "Record it and tell the resident");
  await sees(clerk, "72 hours after the notice was mailed");

  await page.reload();
  await expect(page.getByTestId("watering")).toContainText("No outdoor watering today");
  await follow(page, "See the rules and your calendar");
  await expect(page.locator("[aria-current=date]")).toContainText("No watering");
  await expectAccessible(page);

  await page.goto("/richland/watering");
  await fill(page, { "House number": String(wetToday) });
  await press(page, "Show my days");
  await sees(page, "Yes, today is your watering day");
  const feed = await page.getByRole("link", { name: "Subscribe" }).getAttribute("href");
  expect(feed).toMatch(/^webcal:/);
  expect(await (await page.request.get(feed.replace("webcal", "http"))).text()).toContain(
    `DTSTART;VALUE=DATE:${daysAgo(0).replaceAll("-", "")}`,
  );
});

test("a 36-hour outage is credited once, though two records overlap", async ({ page, browser }) => {
  const clerk = await anotherPerson(browser, "staff");
  await addResident(page, clerk, "7102", "8 Pump House Road");
  // Around a Wednesday, when the clocks never change.
  const ago = 7 + new Date(daysAgo(2)).getUTCDay();
  const [first, second] = [daysAgo(ago), daysAgo(ago - 1)];
  for (const [start, end] of [
    [`${first}T06:00`, `${second}T12:00`],
    [`${first}T16:00`, `${second}T18:00`],
  ]) {
    await clerk.goto("/staff/richland/outages/new");
    await clerk.getByLabel("Some streets").check();
    await fill(clerk, { Streets: "pump house rd", Start: start });
    await expectAccessible(clerk);
    await press(clerk, "Log it");
    await sees(clerk, "Water is out");
    await page.goto("/richland/status");
    await sees(page, "Water is outPump House Road");
    await fill(clerk, { End: end, "Remedy and prevention": "The main was repaired." });
    await press(clerk, "Close it");
    await sees(clerk, "Water is back on");
  }
  await expectAccessible(clerk);
  await expectAccessible(page);

  await openAccount(clerk, "richland", "7102");
  await enterRead(clerk, "3000");
  await issueBills(clerk, "richland");
  await page.goto("/account");
  await follow(page, "See your latest bill");
  await heading(page, /Bill for/);
  await expect(
    page
      .getByTestId("bill-picture")
      .getByRole("listitem")
      .filter({ hasText: "Credit for time without water" }),
  ).toHaveText(/\$21\.00 × 36 of 720 hours = −\$1\.05/);
  await sees(page, "$20.15");
});
