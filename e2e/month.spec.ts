import { expect, test } from "@playwright/test";
import {
  expectAccessible,
  follow,
  heading,
  press,
  sees,
  signInAs,
  textOfLink,
  upload,
} from "./steps";

test("staff upload reads and issue bills, and the resident's bill is the estimate", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await sees(page, "still to read");
  await expectAccessible(page);

  await page.goto("/staff/wimberley/reads");
  await expectAccessible(page);
  await upload(page, "reads.csv", await textOfLink(page, "sample reads file"));
  await heading(page, "Columns");
  await expectAccessible(page);
  await press(page, /^Import \d+ rows/);
  await follow(page, "Check the exceptions");
  for (const exception of [
    "Held: read went backward",
    "Held: unusually high",
    "Meters still to read: ",
    "Zero use",
  ]) {
    await sees(page, exception);
  }
  await expectAccessible(page);

  await follow(page, "Preview the bill run");
  await sees(page, "Last run:");
  await expectAccessible(page);
  await press(page, /^Issue \d+ bills/);
  await sees(page, "Bills issued");
  await expectAccessible(page);
  await press(page, "Record the mailing");
  await sees(page, "Mailed on");

  await signInAs(page, "resident");
  await expectAccessible(page);
  await follow(page, "See your latest bill");
  await heading(page, "How 12,500 gallons were priced");
  await sees(page, "$93.97");
  await expectAccessible(page);
  const onTheBill = await page.getByTestId("bill-picture").getByRole("listitem").allTextContents();
  expect(onTheBill).toHaveLength(5);

  for (const [tab, title] of [
    ["Bills", "Your bills"],
    ["Use", "Your use over time"],
  ]) {
    await page.getByRole("navigation").getByRole("link", { name: tab }).click();
    await heading(page, title);
    await expectAccessible(page);
  }

  await page.goto("/wimberley/estimate?usage=12500");
  await expect(page.getByTestId("bill-picture").getByRole("listitem")).toHaveText(onTheBill);
});
