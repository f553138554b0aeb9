import { expect, test } from "@playwright/test";
import { addDays } from "@/lib/core/calendar";
import {
  daysAgo,
  doTask,
  enterRead,
  expectAccessible,
  fill,
  follow,
  goAhead,
  heading,
  openAccount,
  openTab,
  pdfOfLink,
  press,
  sees,
  signInAs,
  textOfLink,
  unfold,
  upload,
} from "./steps";

const office = "/staff/monarch";

test.beforeEach(({ page }) => signInAs(page, "staff"));

test("a clerk opens an account, charges a fee, swaps its meter and closes it", async ({ page }) => {
  await page.goto(`${office}/accounts`);
  await follow(page, "Open an account");
  await fill(page, {
    Name: "=1+1",
    "Service address": "5 Quarry Road",
    "Reading on that day": "x",
  });
  await press(page, "Open the account");
  await sees(page, "Enter the meter's reading as a number");
  await expectAccessible(page);
  await fill(page, { "Reading on that day": "100" });
  await press(page, "Open the account");
  await heading(page, "=1+1");

  await doTask(page, "Charge a fee");
  await page.getByLabel("Fee", { exact: true }).selectOption("meter_test");
  await fill(page, { Amount: "26", Reason: "Second test this year" });
  await press(page, "Post the fee");
  await sees(page, "This fee is at most $25.00");
  await fill(page, { Amount: "25" });
  await press(page, "Post the fee");
  await expect(page.getByTestId("balance")).toHaveText("$25.00");

  await doTask(page, "Swap the meter");
  await fill(page, { "Old meter’s last reading": "100", "Meter serial": "SWAP-1" });
  await press(page, "Record the swap");
  await sees(page, "The swap is recorded");
  await expectAccessible(page);

  await doTask(page, "Close the account");
  await fill(page, { "Reading on that day": "0" });
  await press(page, "Close it");
  await sees(page, /Closed \w+ \d+/);

  await doTask(page, "Undo the move-out");
  await fill(page, { Reason: "The sale fell through" });
  await press(page, "Open it again");
  await goAhead(page, "stays at $25.00");
  await sees(page, "Done. The account reopens");

  await page.goto(`${office}/accounts?search=Quarry`);
  expect(await textOfLink(page, "CSV")).toContain("'=1+1");
});

test("a clerk maps a strange file's columns, and gets its bad row back", async ({ page }) => {
  await page.goto(`${office}/imports?kind=payments`);
  const file = "Who,When,Sum,How\n10012,1/5/2025,$12.50,check\n10013,1/5/2025,lots,check\n";
  await upload(page, "bank.csv", file);
  await sees(page, "Tell us which column is which");
  await expectAccessible(page);
  const columns = { Who: "Account number", When: "Date received", Sum: "Amount", How: "Method" };
  for (const [column, label] of Object.entries(columns))
    await page.getByLabel(column, { exact: true }).selectOption({ label });
  await press(page, "Use these columns");
  expect(await textOfLink(page, "Download the rows to fix")).toContain("10013");
  await press(page, "Import 1 row");
  await sees(page, "The file is imported");

  await page.goto(`${office}/imports?kind=payments`);
  await upload(page, "bank again.csv", file);
  await sees(page, "There is nothing new to import");
});

test("a clerk settles a mistyped read in place, estimates another, and prints", async ({
  page,
}) => {
  await openAccount(page, "monarch", "10002");
  await enterRead(page, "9,000,000");
  await page.goto(`${office}/exceptions`);
  await sees(page, "Held: unusually high");
  await press(page, "Order a re-read");
  await sees(page, "Re-read,");
  await expectAccessible(page);
  const [, before] = /([\d,]+) on \w+ \d+/.exec(
    await page.locator("form p[id$=hint]").first().textContent(),
  );
  await page.getByLabel(/^Reading on/).fill(String(Number(before.replaceAll(",", "")) + 5000));
  await press(page, "Correct it");
  await expect(page.getByRole("main")).not.toContainText("unusually high");

  await openAccount(page, "monarch", "10003");
  await doTask(page, "Estimate a missed read");
  await fill(page, { Gallons: "12,500", Reason: "A dog in the yard" });
  await press(page, "Save the estimate");
  await sees(page, "The estimate goes in the next run");
  await openTab(page, "Bills");
  await sees(page, "12,500 gallons (estimated), $172.22");

  await page.goto(`${office}/bills`);
  await press(page, "Issue 2 bills");
  await press(page, "Make the print file");
  const printed = await pdfOfLink(page, "Open the print file");
  expect(printed).toHaveLength(2);
  expect(printed[1]).toContain("$172.22");
});

test("a leak adjustment shows its reason on the account", async ({ page }) => {
  await openAccount(page, "monarch", "10015");
  await follow(page, "Open the last bill");
  await unfold(page, "Adjust for a leak");
  await fill(page, { "Normal use": "100", Reason: "Slab leak, repaired" });
  await press(page, "Post the adjustment");
  await goAhead(page, /The credit is (\$[\d.]+)\. The balance of account 10015 goes down by \1,/);
  await sees(page, "Done. The credit is");
  await expectAccessible(page);
  await page.getByRole("main").getByRole("link").first().click();
  await sees(page, "Slab leak, repaired");
});

test("a move-out date is corrected for both occupants, once the clerk agrees", async ({ page }) => {
  await openAccount(page, "monarch", "10008");
  const balance = page.getByTestId("balance");
  const before = await balance.textContent();
  await doTask(page, "Correct a read");
  const reads = await page
    .getByLabel("Read", { exact: true })
    .locator("option")
    .evaluateAll((all) => Object.fromEntries(all.map(({ value, text }) => [value, text])));
  await doTask(page, "Correct a move or season date");
  const movedOn = await page.getByLabel("Recorded as").inputValue();
  const read = reads[movedOn];
  await fill(page, {
    "True day": addDays(movedOn, -5),
    "Reading on the true day": read.split(": ")[1],
    Reason: "They left earlier",
  });
  await press(page, "Correct and rebill");
  await press(page, /^No$/);
  await sees(page, "Nothing was saved");
  await expect(balance).toHaveText(before);

  await press(page, "Correct and rebill");
  await goAhead(page, /account 10008 goes down by .* account \d+ goes up by/);
  const done = await page.getByRole("status").filter({ hasText: "Done." }).textContent();
  const [, from, to] = /from (\$[\d.]+\d).*? to (\$[\d.]+\d)/.exec(done);
  expect(from).toBe(before);
  await expect(balance).toHaveText(to);
});

test("a clerk says that a look-alike payment is a second one, and closes the month", async ({
  page,
}) => {
  await page.goto(office);
  await follow(page, "look-alike payments");
  const [amount] = /\$[\d.]+/.exec(
    await page.getByText(/^Is this .* already posted/).textContent(),
  );
  await press(page, "Another payment: post it");
  await expect(page.getByText("already posted")).toHaveCount(0);
  await openAccount(page, "monarch", "10011");
  await expect(page.getByTestId("balance")).toHaveText(`−${amount}`);

  await page.goto(`${office}/reports/month-end`);
  await press(page, "Close it");
  await goAhead(page, "cannot be opened again");
  await sees(page, "Every month that is over is closed");
  await sees(page, "these will not change");
});

test("the parallel run lists the old system's slips", async ({ page }) => {
  await page.goto(`${office}/parallel`);
  await upload(page, "old.csv", await textOfLink(page, "sample of old bills"));
  await press(page, /^Import \d+ rows/);
  await follow(page, "See the differences");
  await sees(page, "$1.75");
  await expectAccessible(page);
});

test("every report opens and downloads", async ({ page }) => {
  await page.goto("/staff/wimberley/reports");
  const reports = await page
    .locator("main a[href*='/reports/']:not([href$=month-end], [href$=board])")
    .evaluateAll((links) => links.map((link) => link.href));
  expect(reports.length).toBeGreaterThanOrEqual(7);
  for (const report of reports) {
    // The deposit report opens on today, which has no payments if midnight has passed since seeding.
    await page.goto(report.endsWith("receipts") ? `${report}?from=${daysAgo(1)}` : report);
    expect((await textOfLink(page, "CSV")).split("\n").length, report).toBeGreaterThan(2);
    await expectAccessible(page);
  }
});
