import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  daysAgo,
  expectAccessible,
  fill,
  follow,
  goAhead,
  heading,
  issueBills,
  openTab,
  pdfOfLink,
  press,
  registerFor,
  sees,
  upload,
} from "./steps";

test("a resident moves out and gets the deposit back", async ({ page, browser }) => {
  const clerk = await anotherPerson(browser, "staff");
  await clerk.goto("/staff/richland/imports?kind=accounts");
  await upload(
    clerk,
    "accounts.csv",
    "account,name,service_address,meter_size,last_read_date,last_reading,deposit,deposit_date\n" +
      `7001,Ida Leaving,3 Last Lane,5/8,${daysAgo(15)},500,50.00,${daysAgo(0)}\n`,
  );
  await press(clerk, "Import 1 row");
  await sees(clerk, "The file is imported");
  await registerFor(page, clerk, "richland", "7001");

  await follow(page, "Requests");
  await heading(page, "Ask the office");
  await expectAccessible(page);
  await follow(page, "Move out");
  await expect(page.getByTestId("fee")).toHaveText("There is no charge.");
  await sees(page, "Your $50.00 deposit");
  await press(page, "Send the request");
  await sees(page, "Enter a date");
  await expectAccessible(page);
  await fill(page, {
    "Last day of service": daysAgo(0),
    "Where to mail your final bill": "9 Far Road, Tyler, TX",
  });
  await press(page, "Send the request");
  await sees(page, "Received: Move out");
  await expectAccessible(page);

  await clerk.goto("/staff/richland/requests?search=Leaving");
  await follow(clerk, "Move out");
  await fill(clerk, { "Reading on that day": "500" });
  await expectAccessible(clerk);
  await press(clerk, "Finish and tell the resident");
  await sees(clerk, "Moved out");
  await issueBills(clerk, "richland");

  // $50.00, less half of the $21.00 minimum and its 1%.
  await page.reload();
  await sees(page, "The meter read 500");
  await follow(page, "Overview");
  await expect(page.getByTestId("balance")).toHaveText("$39.39");
  await sees(page, "The office will refund it to you");

  await clerk.goto("/staff/richland");
  await follow(clerk, "Refund $39.39 to Ida Leaving");
  await heading(clerk, "Refund a credit balance");
  await fill(clerk, { Amount: "39.39", Reason: "Check 2041" });
  await press(clerk, "Post the refund");
  await goAhead(clerk, "goes up by $39.39");
  await page.reload();
  await expect(page.getByTestId("balance")).toHaveText("$0.00");
  await sees(page, "Refund to you");
});

test("a meter test shows its fee first, and its result afterward", async ({ page, browser }) => {
  const clerk = await anotherPerson(browser, "staff");
  await registerFor(page, clerk, "wimberley", "10031");
  await follow(page, "Requests");
  await follow(page, "Test my meter");
  await expect(page.getByTestId("fee")).toContainText("$30.00");
  await page.getByLabel("No").check();
  await press(page, "Send the request");
  await sees(page, "Received: Test my meter");

  await openTab(clerk, "Requests");
  await follow(clerk, /meter/);
  await fill(clerk, { "Tested by": "Hill Country Meters", "Percent of the true volume": "99.2%" });
  await press(clerk, "Finish and tell the resident");
  await sees(clerk, "Meter tested");

  await page.reload();
  await sees(page, "The fee of $30.00 will be on your next bill");
  expect((await pdfOfLink(page, "Letter"))[0]).toContain("Hill Country Meters");
  for (const path of ["deposits", "reports/complaints", "applications"]) {
    await clerk.goto(`/staff/richland/${path}`);
    await expectAccessible(clerk);
  }
});
