import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { parse } from "csv-parse/sync";
import {
  expectAccessible,
  fill,
  follow,
  goAhead,
  heading,
  press,
  sees,
  signInAs,
  textOfLink,
  upload,
} from "./steps";

const fileOf = (name) => readFileSync(`testing/city/${name}`);

async function choose(page, choices) {
  for (const [label, option] of Object.entries(choices))
    await page.getByLabel(label, { exact: true }).selectOption({ label: option });
}

async function importAll(page) {
  await press(page, /^Import [\d,]+ rows/);
  await sees(page, "The file is imported");
}

test("a city moves in from its old program's export, practices, and gets the same bills", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await page.goto("/staff/wimberley/settings");
  await follow(page, "Add a utility");
  await fill(page, {
    "Name of the utility": "Old Town",
    "Short name for its web address": "old-town",
  });
  await page.getByRole("main").getByRole("combobox").selectOption("example-city");
  await press(page, "Add it and enter its rates");
  await press(page, "Review and publish");
  await fill(page, { "Takes effect on": "2025-10-01" });
  await press(page, "Publish these rates");
  await heading(page, "Versions");

  await page.goto("/staff/old-town/imports?kind=accounts");
  await upload(page, "old-export.csv", fileOf("old-export.csv"));
  await choose(page, { VFD: "Gives to the fire department" });
  await expectAccessible(page);
  await press(page, "Use these columns");
  await choose(page, {
    "W1 means": "Home",
    "W2 means": "Home",
    "W2 also means": "Outside the city limits: Yes",
    "W3 means": "Business",
    "W4 means": "Irrigation meter",
    "W5 means": "Deduct meter",
    "S1 means": "Home",
    "S2 means": "Business",
    "S9 means": "Only that it takes sewer",
  });
  await press(page, "Use these meanings");
  await expect(page.getByRole("row", { name: /^Total due/ })).toContainText(/\$5,232\.30.*Agrees/);
  await expect(page.getByRole("row", { name: /^Accounts/ })).toContainText(/126.*Agrees/);
  await expectAccessible(page);
  expect(JSON.parse(await textOfLink(page, "Download the mapping"))).toEqual(
    JSON.parse(readFileSync("docs/examples/old-export-mapping.json", "utf8")),
  );
  await importAll(page);

  // That was practice. The next export has a slip in it, and needs no mapping.
  await page.goto("/staff/old-town/imports?kind=accounts");
  await press(page, "Clear what was imported");
  await goAhead(page, "the imported accounts (126)");
  await sees(page, "What was imported has been cleared");
  const slipped = fileOf("old-export.csv").toString("latin1").replace("309840", "3O9840");
  await upload(page, "newer.csv", Buffer.from(slipped, "latin1"));
  await expect(page.getByRole("row", { name: /^Total due/ })).toContainText("$100.61 short");
  await expectAccessible(page);
  await fill(page, { "Last reading should be": "309840" });
  await press(page, "Change it");
  await expect(page.getByRole("row", { name: /^Total due/ })).toContainText("Agrees");
  await importAll(page);

  await follow(page, "Next, bring in last winter’s use");
  await heading(page, "Past use");
  await upload(page, "usage.csv", fileOf("usage.csv"));
  await importAll(page);
  await page.goto("/staff/old-town/imports?kind=reads");
  await upload(page, "reads.csv", fileOf("reads.csv"));
  await importAll(page);

  await page.goto("/staff/old-town/bills");
  await press(page, /^Issue \d+ bill/);
  await sees(page, "Bills issued");
  const bills = parse(await (await page.request.get("/staff/old-town/export/bills")).text(), {
    columns: true,
    bom: true,
  });
  const june = bills.filter(({ period_end }) => period_end === "2026-06-23");
  const totals = (rows) => rows.map(({ account, total }) => `${account} ${total}`).sort();
  expect(totals(june)).toEqual(totals(parse(fileOf("expected.csv"), { columns: true })));
});
