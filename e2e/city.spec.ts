import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  daysAgo,
  doTask,
  expectAccessible,
  fill,
  follow,
  goAhead,
  heading,
  issueBills,
  openTab,
  pdfOfLink,
  press,
  sees,
  signInAs,
  textOfLink,
  unfold,
} from "./steps";

test("a clerk bills a home with two meters, and then adds a cart to that bill", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await page.goto("/staff/example-city/accounts/new");
  await fill(page, {
    Name: "Yard Keeper",
    "Service address": "9 Gin Road",
    "Meter serial": "H1",
    "First day of service": daysAgo(30),
    "Reading on that day": "0",
  });
  await press(page, "Open the account");
  await heading(page, "Yard Keeper");
  const account = page.url();

  await doTask(page, "Add a meter");
  await page.getByLabel("What it is for").filter({ visible: true }).selectOption("irrigation");
  await fill(page, { "Meter serial": "Y1", "Day it was set": daysAgo(30) });
  await press(page, "Add the meter");
  await sees(page, "The meter is added");

  await doTask(page, "Enter a read");
  await fill(page, { "Main meter H1": "6000" });
  await press(page, "Save the read");
  await sees(page, "The read is saved");
  await fill(page, { "Irrigation meter Y1": "3000" });
  await press(page, "Save the read");
  await sees(page, "The reads are saved");
  await openTab(page, "Meters");
  await heading(page, "Irrigation meter Y1");
  // Water 45.10, irrigation 28.65, sewer 33.25 and garbage 21.00.
  await sees(page, "9,000 gallons, $128.00");
  await expectAccessible(page);

  await page.goto("/staff/example-city/bills");
  await heading(page, "Charges by service");
  await issueBills(page, "example-city");
  await page.goto(account);
  await doTask(page, "Start, stop or change a service");
  await fill(page, {
    "First day of the change": daysAgo(15),
    "Garbage carts": "2",
    Reason: "A second cart",
  });
  await press(page, "Make the change");
  // Half of 19.40, and 0.80 more tax.
  await goAhead(page, "$10.50");

  await follow(page, "Open the last bill");
  await expect(page.getByTestId("bill-picture")).toContainText(/Garbage \$31\.50.*\$138\.50/);
  await expectAccessible(page);
  expect((await pdfOfLink(page, "Download the PDF"))[0]).toMatch(/Irrigation meter\s+Y1/);

  await page.goto("/staff/example-city/reports");
  await follow(page, "Sales tax");
  await sees(page, "Taxable charges");
});

test("the city's estimator prices a home on a well", async ({ page }) => {
  await page.goto("/example-city/estimate?metered=no&services=sewer+garbage&carts=2");
  // Sewer 35.00, two carts 38.80 and tax 3.20.
  await expect(page.locator("output")).toHaveText("$77.00");
  await expectAccessible(page);
});

test("a resident sees a running toilet by the hour, and the clerk sends someone to a burst pipe", async ({
  page,
  browser,
}) => {
  await signInAs(page, "resident");
  await follow(page, "Example, TX");
  await sees(page, /You may have a leak.*22 gallons an hour.*adds about \$\d/);
  await follow(page, "See it hour by hour");
  await heading(page, "Your bill so far");
  await unfold(page, "Your alerts");
  await fill(page, { "Away from": daysAgo(-3) });
  await press(page, "Save");
  await sees(page, "Enter both days");
  await expectAccessible(page);
  await follow(page, /^Days$/);
  expect(await textOfLink(page, "Download your reads")).toContain("Gallons since the last");
  await press(page, "That is my pool");
  await expect(page.getByText("You may have a leak")).toHaveCount(0);

  const clerk = await anotherPerson(browser, "staff");
  await clerk.goto("/staff/example-city");
  await follow(clerk, "A pipe may have burst");
  await sees(clerk, "the customer says it is no leak");
  await clerk
    .getByRole("row", { name: "10007" })
    .getByRole("button", { name: "Send someone" })
    .click();
  await sees(clerk, "Ordered");
});
