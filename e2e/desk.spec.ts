// The clerk's commonest work, from the keyboard alone. Nothing here clicks, and each count of keys is a limit.
import { expect, test } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { toCents, toDollars } from "@/lib/core/numbers";
import { pagesOf } from "@/testing/pdf";
import { expectAccessible, heading, pdfOfLink, sees, signInAs } from "./steps";

async function pressKeys(page, keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/** Playwright would put a tab character into the field. */
async function typeWithTabs({ keyboard }, text) {
  for (const part of text.split(/(\t)/))
    await (part === "\t" ? keyboard.press("Tab") : keyboard.type(part));
}

test.beforeEach(({ page }) => signInAs(page, "staff"));

test("one key, the number and Enter show an account's balance and phone", async ({ page }) => {
  const { keyboard } = page;
  // The last of these opens with the focus in a field.
  for (const from of ["reports", "payments"]) {
    await page.goto(`/staff/trinity/${from}`, { waitUntil: "networkidle" });
    await keyboard.press("/");
    await keyboard.type("100-27\n");
    await sees(page, "Account 10027");
    await expect(page.getByTestId("balance")).toBeInViewport();
    await expect(page.getByTestId("phone")).toBeInViewport();
    await expect(page.getByText("stops the shutoff")).toBeInViewport();
  }
  const [name, phone] = [
    await page.locator("h1").textContent(),
    await page.getByTestId("phone").textContent(),
  ];
  await page.goto(`/staff/trinity/accounts/find?search=${phone.replace(/\D/g, "")}`, {
    waitUntil: "networkidle",
  });
  await heading(page, name);

  // The note is typed before its form has come, and its digit opens no tab.
  await keyboard.type("nWill pay on Friday 3");
  await expect(page.getByLabel("Note", { exact: true })).toHaveValue("Will pay on Friday 3");
  await pressKeys(page, "Tab Space Tab Tab Enter");
  await expect(
    page.getByRole("paragraph").filter({ hasText: "Will pay on Friday" }).first(),
  ).toBeInViewport();
  await expect(page.getByRole("img", { name: "Pinned note" })).toHaveCount(2);

  await keyboard.press("/");
  await keyboard.type("10011");
  await expect(page.getByRole("option")).toContainText(["10011"]);
  await expectAccessible(page);
  await keyboard.press("ArrowDown");
  await keyboard.press("Enter");
  await sees(page, "Account 10011");
});

test("a batch of 20 checks takes 3 fields each, questions a slip, and ties to its tape", async ({
  page,
}) => {
  const { keyboard } = page;
  const owing = parse(
    await (await page.request.get("/staff/example-city/export/balances")).text(),
    { columns: true, bom: true },
  );
  const checks = owing.slice(0, 20).map(({ account, balance }) => ({
    account,
    amount: Number(balance) > 20 ? balance : "20.00",
    isOwed: Number(balance) > 0,
  }));
  const tape = toDollars(checks.reduce((sum, { amount }) => sum + toCents(amount), 0));
  await page.goto("/staff/example-city/payments");
  await page.getByLabel("Tape total").focus();
  await keyboard.type(`${tape}\n`);
  await heading(page, /^Batch \d+/);

  const first = page.getByLabel("Account number");
  const question = page.getByRole("alert").filter({ hasText: "Check this first" });
  await expect(first).toBeFocused();
  await keyboard.type("10026\n");
  await expect(page.getByRole("status", { name: "Payer" })).toContainText(/Balance \$\d/);
  await keyboard.type("16550\n1\n");
  await expect(question).toContainText("$16,550.00");
  // The next check is keyed by someone who has not looked up, and does not answer the question.
  await typeWithTabs(page, "10027\t45.50\n");
  await sees(page, "what you typed ahead was not kept");
  await expect(question).toBeFocused();
  await page.waitForTimeout(1100);
  await pressKeys(page, "Tab Enter");
  await sees(page, "$16,550.00 is posted");

  // Each check is typed while the last is still posting.
  await expect(first).toBeFocused();
  for (const [at, { account, amount, isOwed }] of checks.entries()) {
    await typeWithTabs(page, `${[account, amount, 5000 + at].join(at % 2 ? "\t" : "\n")}\n`);
    if (!isOwed) {
      await expect(page.getByLabel("Check number")).toHaveValue(String(5000 + at));
      await expect(question).toBeFocused();
      await pressKeys(page, "Tab Enter");
    }
  }
  await sees(page, "Check 5019");
  await page.getByLabel("Adding-machine total").press("Enter");
  await sees(page, "$16,550.00 more than the tape");
  await page
    .getByRole("row", { name: "$16,550.00" })
    .getByRole("button", { name: "Undo" })
    .press("Enter");
  await sees(page, "Undone");
  await expectAccessible(page);
  await page.getByLabel("Adding-machine total").press("Enter");
  await sees(page, "It ties to the tape");
  expect((await pdfOfLink(page, "Deposit slip"))[0]).toContain(
    `Checks and money orders: 20 ${Number(tape).toLocaleString("en-US", { style: "currency", currency: "USD" })}`,
  );
});

test("the board's report prints on one page", async ({ page }) => {
  await page.goto("/staff/wimberley/reports/board");
  await sees(page, /Leak check\s*2/);
  expect(
    await pagesOf(
      await page.pdf({
        format: "Letter",
        margin: { top: "0.5in", bottom: "0.5in", left: "0.5in", right: "0.5in" },
      }),
    ),
  ).toHaveLength(1);
});
