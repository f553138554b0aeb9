import { expect, test } from "@playwright/test";
import { expectAccessible, fill, follow, heading, press, sees } from "./steps";

const total = (page) => page.locator("output");

test("the estimate follows the inputs without asking the server", async ({ page }) => {
  await page.goto("/wimberley/estimate", { waitUntil: "networkidle" });
  await page.context().setOffline(true);

  await fill(page, { "Gallons in a month": "12,500" });
  await expect(total(page)).toHaveText("$93.97");
  await sees(page, "2,500 gal × $7.00 per 1,000 = $17.50");
  await expect(page.getByRole("img", { name: "12,500 gallons" })).toHaveCount(1);
  await page.getByLabel("Inside Wimberley city limits").selectOption("yes");
  await expect(total(page)).toHaveText("$96.78");
  await expect(page).toHaveURL(/usage=12%2C500.*inside_city=yes/);

  await page.getByLabel("Inside Wimberley city limits").selectOption("no");
  await page.getByRole("slider").fill("20000");
  await expect(total(page)).toHaveText("$146.73");
  await page.getByText("Use two meter readings").click();
  await fill(page, { "Earlier reading": "100000", "Later reading": "110000" });
  await expect(total(page)).toHaveText("$76.38");
  await expectAccessible(page);
});

test("bad input is named, and kept", async ({ page }) => {
  await page.goto("/wimberley/estimate?usage=-5&meter_size=7");
  await sees(page, "Use cannot be negative. Enter a number from 0 to 1,000,000,000.");
  await sees(page, "Meter size must be 5/8, 3/4, 1, 1-1/2, 2, 3, 4, 6, or 8");
  await expect(page.getByLabel("Gallons in a month")).toHaveValue("-5");
  await expectAccessible(page);
});

test("a doubtful figure carries a warning wherever it is shown", async ({ page, request }) => {
  for (const path of ["/monarch/estimate?meter_size=3", "/monarch/rates"]) {
    await page.goto(path);
    await sees(page, "looks like a misprint");
  }
  const answer = await request.get("/api/v1/utilities/monarch/estimate?meter_size=3&usage=0");
  expect((await answer.json()).warnings[0]).toContain("$70.35");
});

test("the API prices, and refuses with the cause", async ({ request }) => {
  const get = (path) => request.get(`/api/v1/utilities/${path}`);
  const estimate = await (
    await get("wimberley/estimate?meter_size=5/8&usage=12500&class=&inside_city=")
  ).json();
  expect(estimate.total).toBe("93.97");
  expect(estimate.lines.map((line) => line.amount)).toEqual([
    "36.00",
    "15.00",
    "25.00",
    "17.50",
    "0.47",
  ]);
  expect((await (await get("wimberley/quote?kind=new_tap&meter_size=5/8")).json()).total).toBe(
    "6974.00",
  );

  const refused = await get("wimberley/estimate?meter_size=5/8&usage=abc");
  expect(refused.status()).toBe(400);
  expect((await refused.json()).error).toContain("usage: Use must be a number");
  expect((await get("nowhere/estimate?usage=1")).status()).toBe(404);
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("the estimator and the language switch still work", async ({ page }) => {
    await page.goto("/monarch/estimate");
    await fill(page, { "Gallons in a month": "12500" });
    await press(page, "Update the estimate");
    await expect(total(page)).toHaveText("$172.22");
    await follow(page, "4 people");
    await expect(total(page)).toHaveText("$144.48");
    await press(page, "Español");
    await heading(page, "Calcule una factura");
    await expect(total(page)).toHaveText("$144.48");
  });
});

test.describe("in a Spanish browser", () => {
  test.use({ locale: "es-MX" });

  test("pages are Spanish until the visitor switches", async ({ page }) => {
    await page.goto("/wimberley/estimate?usage=12500");
    await expect(page.locator("html")).toHaveAttribute("lang", "es");
    await sees(page, "Agua, de 5,001 a 10,000 galones");
    await expectAccessible(page);
    await press(page, "English");
    await sees(page, "Water, 5,001 to 10,000 gallons");
  });
});

test("a second tariff, a bill in every tier and a missing page are accessible", async ({
  page,
}) => {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    for (const path of ["/richland/rates", "/wimberley/estimate?usage=47310", "/nowhere"]) {
      await page.goto(path);
      await expectAccessible(page);
    }
  }
});
