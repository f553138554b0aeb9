import { expect, test } from "@playwright/test";
import {
  daysAgo,
  enterRead,
  expectAccessible,
  fill,
  follow,
  heading,
  issueBills,
  pdfOfLink,
  press,
  sees,
  signInAs,
  textOfLink,
  unfold,
} from "./steps";

const sampleTotal = (page) => page.getByTestId("bill-picture").getByText("Total").locator("..");

async function publish(page, effective) {
  await fill(page, { "Takes effect on": effective, "Docket or resolution": "Board minutes" });
  await page.getByLabel("I have read what the check found").check();
  await press(page, "Publish these rates");
  await heading(page, "Versions");
}

test("a new utility is set up through forms, bills, and then raises its rates", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await page.goto("/staff/wimberley/settings");
  await follow(page, "Add a utility");
  await fill(page, {
    "Name of the utility": "College Mound",
    "Short name for its web address": "college-mound",
  });
  await press(page, "Add it and enter its rates");
  await heading(page, "Draft of new rates");

  await fill(page, { Amount: "$34.00" });
  const tiers = [
    ["9.00", "3,000"],
    ["11.75", "5000"],
    ["12.75", "7000"],
    ["13.75", "10000"],
    ["14.75"],
  ];
  for (const [index, [price, limit]] of tiers.entries()) {
    if (limit) await press(page, "Add a tier");
    await fill(page, {
      [`Tier ${index + 1} price`]: price,
      ...(limit && { [`Tier ${index + 1} goes up to`]: limit }),
    });
  }
  await expect(sampleTotal(page)).toContainText("$151.25");
  await fill(page, { "Tier 2 goes up to": "2000" });
  await sees(page, "Each tier's limit must be above the one before");
  await expectAccessible(page);
  await fill(page, { "Tier 2 goes up to": "5000" });
  await press(page, "Review and publish");
  await publish(page, daysAgo(90));

  await page.goto("/staff/college-mound/accounts/new");
  await fill(page, {
    Name: "First Customer",
    "Service address": "1 Mound Road",
    "First day of service": daysAgo(30),
    "Reading on that day": "0",
  });
  await press(page, "Open the account");
  await enterRead(page, "10000");
  const account = page.url();
  await issueBills(page, "college-mound");

  await follow(page, "Tariff");
  await press(page, "Open the editor");
  await fill(page, { Amount: "37.50" });
  await sees(page, "Saving…");
  await sees(page, "The draft is saved");
  await page.reload();
  await expect(sampleTotal(page)).toContainText("$154.75");
  await press(page, "Review and publish");
  await expect(page.getByRole("row", { name: "A bill for 10,000 gallons" })).toContainText(
    "$151.25$154.75",
  );
  await press(page, "Price the last 12 months");
  await sees(page, "+$3.50 (2.3%)");
  await expectAccessible(page);
  await fill(page, { "Takes effect on": daysAgo(40) });
  await page.getByLabel("I have read what the check found").check();
  await press(page, "Publish these rates");
  await sees(page, "their rates are frozen");
  await publish(page, daysAgo(-40));
  expect((await pdfOfLink(page, "Customer notice"))[0]).toContain("$151.25 now, $154.75 then");
  expect(await textOfLink(page, "YAML")).toContain("amount: 37.50");
  await expectAccessible(page);

  await page.goto(account);
  await follow(page, "Open the last bill");
  await expect(page.getByTestId("bill-picture")).toContainText("$151.25");
  await page.goto("/college-mound/estimate?usage=10000");
  await expect(page.locator("output")).toHaveText("$151.25");
  await page.getByLabel("Rates", { exact: true }).selectOption("new");
  await expect(page.locator("output")).toHaveText("$154.75");
});

test("a calculator shows its working, and a resident sees what a change means for them", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await page.goto("/staff/trinity/tariff");
  await follow(page, "Temporary drought rate");
  await page.getByLabel("Ordered cut").fill("20");
  await press(page, "Work it out");
  await sees(page, "$2.00 + 0.5 × $2.00 × 0.2 ÷ (1 − 0.2) = $2.25");
  await fill(page, { "Last day of the temporary rate": daysAgo(-120) });
  await expectAccessible(page);
  await press(page, "Make a draft with these rates");
  await heading(page, "Beside the rates in force");

  await signInAs(page, "resident");
  await sees(page, /Rates change on .*on average, \$1\.50 more/);
});

test("an OWRS file becomes a tariff that the same pages serve", async ({ page }) => {
  await signInAs(page, "staff");
  await page.goto("/staff/wimberley/settings/new-utility");
  await fill(page, {
    "Name of the utility": "Example Valley",
    "Short name for its web address": "example-valley",
  });
  await press(page, "Add it and enter its rates");
  await heading(page, "Draft of new rates");
  const choose = async (bill) => {
    const fields = [
      "service_charge: 20",
      "budget: 3*hhsize",
      "tier_starts: [0, 100%]",
      "tier_prices: [2, 5]",
      "commodity_charge: Budget",
      `bill: ${bill}`,
    ];
    const text = `metadata: {effective_date: 2020-01-01, utility_name: Example Valley}\nrate_structure:\n  RESIDENTIAL_SINGLE:\n    ${fields.join("\n    ")}\n`;
    await page.goto("/staff/example-valley/tariff");
    await unfold(page, "Start from a file");
    await page
      .getByLabel("Tariff file")
      .setInputFiles({ name: "valley.owrs", mimeType: "text/plain", buffer: Buffer.from(text) });
    await press(page, "Start from the file");
  };
  await choose("bill+1");
  await sees(page, "Line 9: RESIDENTIAL_SINGLE: bill is circular");
  await choose("service_charge+commodity_charge");
  await press(page, "Review and publish");
  await fill(page, { "Takes effect on": "2020-01-01" });
  await press(page, "Publish these rates");
  await heading(page, "Versions");

  await page.goto("/example-valley/estimate?usage=10&hhsize=2");
  await sees(page, "4 CCF × $5.00 = $20.00");
  await expect(page.locator("output")).toHaveText("$52.00");
  for (const path of ["", "/rates", "/estimate", "/apply"]) {
    await page.goto(`/example-valley${path}`);
    await expectAccessible(page);
  }
});
