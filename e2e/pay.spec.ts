import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { originOf } from "../testing/server.js";
import {
  anotherPerson,
  billCodeOf,
  doTask,
  expectAccessible,
  fill,
  follow,
  heading,
  openAccount,
  openTab,
  pdfOfLink,
  press,
  registerFor,
  sees,
  signInAs,
  textOfLink,
  workEveryDay,
  unfold,
} from "./steps";

const BANK_ACCOUNT = {
  "Name on the bank account": "A Resident",
  "Routing number": "123123123",
  "Bank account number": "44556677",
  "Bank account number again": "44556677",
};

const dataFolder = () => join(process.env.GALLONAGE_E2E, test.info().project.name);
const owed = async (page) =>
  Number((await page.getByTestId("balance").textContent()).replace(/[$,]/g, ""));

async function payAsGuest(page, clerk, utility, number) {
  const code = await billCodeOf(clerk, utility, number);
  await page.goto(`/${utility}`);
  await follow(page, "Pay a bill");
  await fill(page, { "Account number": number, "Bill code": code });
  await press(page, "Continue");
  await heading(page, "Pay your bill");
}

async function fillBank(page, changes = {}) {
  await fill(page, { ...BANK_ACCOUNT, ...changes });
  await page.getByRole("checkbox", { name: "I agree" }).check();
}

test("a resident pays part by card and the rest from the bank, and the clerk sends the file", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await registerFor(page, clerk, "monarch", "10026");
  const before = await owed(page);
  await follow(page, /^Pay$/);
  await fill(page, { "Or another amount": "ten" });
  await press(page, "Pay by card");
  await sees(page, "Enter an amount in dollars and cents");
  await expectAccessible(page);
  await fill(page, { "Or another amount": "10" });
  await press(page, "Pay by card");
  await press(page, "Pay $10.00");
  await sees(page, "Your payment is recorded");
  await expectAccessible(page);
  await page.getByRole("main").getByRole("link", { name: "My account" }).click();
  await expect.poll(() => owed(page)).toBeCloseTo(before - 10);

  await follow(page, /^Pay$/);
  await press(page, "Pay from a bank account");
  await fillBank(page, { "Routing number": "123123124" });
  await press(page, "Review this payment");
  await sees(page, "not a bank’s routing number");
  await expectAccessible(page);
  await fill(page, { "Routing number": "123123123" });
  await press(page, "Review this payment");
  await sees(page, "checking account ending in 6677");
  await expectAccessible(page);
  await press(page, /^Pay \$[\d.]+ now/);
  await sees(page, "Bank account ••••6677");

  await clerk.goto("/staff/monarch");
  await follow(clerk, "Make the bank file");
  await press(clerk, "Make the bank file");
  expect(await textOfLink(clerk, "Download the file")).toContain("62812312312344556677");
  await press(clerk, "Record it as sent");
  await sees(clerk, "Drafts held until a new bank account has been tested: 1");
  await clerk
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "r.ach", mimeType: "text/plain", buffer: Buffer.from("hello") });
  await press(clerk, "Apply the file");
  await sees(clerk, "This is not a NACHA file");
  await expectAccessible(clerk);
});

test("a card fee is shown before it is paid, and pays none of the bill", async ({
  page,
  browser,
}) => {
  await payAsGuest(page, await anotherPerson(browser, "staff"), "example-city", "10029");
  await fill(page, { "Or another amount": "40" });
  await press(page, "Pay by card");
  await sees(page, /Card fee.*\$1\.00/);
  await expectAccessible(page);
  await press(page, "Continue to pay $41.00");
  await press(page, "Pay $41.00");
  await sees(page, /\$40\.00.*Card fee\$1\.00/);
});

test("a resident behind on a bill sets up autopay, and asks for a plan", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await registerFor(page, clerk, "wimberley", "10027");
  await sees(page, "Your service may be shut off");
  await expectAccessible(page);
  await follow(page, "Set up autopay");
  await sees(page, /Pay \$[\d.]+ now/);
  await sees(page, /Your first payment is up to \$[\d.]+, on/);
  await unfold(page, "From a bank account");
  await fillBank(page);
  await expectAccessible(page);
  await press(page, "Turn on autopay");
  await sees(page, "Autopay will draw");
  await unfold(page, "Change to a card");
  await page.getByLabel("I agree").last().check();
  await press(page, "Continue to enter the card");
  await press(page, "Save a pretend card");
  await sees(page, "Card ••••4242");
  await press(page, "Turn off autopay");
  await sees(page, "Turn on autopay");

  await follow(page, "Overview");
  await follow(page, "Ask for a payment plan");
  await page.getByLabel(/^3 payments of about/).check();
  await press(page, "Send the request");
  await heading(page, "The schedule, if agreed today");
  await clerk.reload();
  await sees(clerk, "A request for a payment plan is waiting");
  await openTab(clerk, "Requests");
  await follow(clerk, "Payment plan");
  await press(clerk, "Finish and tell the resident");
  await sees(clerk, "Payment plan agreed");
  await follow(page, "Overview");
  await heading(page, "Your payment plan");
  await expectAccessible(page);
});

test("late fee, notice, a refused early shutoff, a lawful one, payment and reconnection", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await openAccount(clerk, "richland", "10026");
  await sees(clerk, /past due.*Late fee/);
  await clerk.goto("/staff/richland/collections");
  await press(clerk, "Make the notices");
  expect((await pdfOfLink(clerk, "Open the notices")).join()).toMatch(
    /10026[^]*TERMINATION NOTICE[^]*AVISO DE CORTE/,
  );
  await expectAccessible(clerk);
  await press(clerk, "Record the mailing");
  await sees(clerk, "None is waiting");
  await openAccount(clerk, "richland", "10026");
  await doTask(clerk, "Record a shutoff for nonpayment");
  await press(clerk, "Record the shutoff");
  await expect(clerk.getByRole("main").getByRole("alert")).toContainText(
    /days have not run out: not before.*earliest lawful day is/,
  );
  await expectAccessible(clerk);

  // The neighbor's notice went weeks ago.
  await workEveryDay(clerk, "richland");
  await openAccount(clerk, "richland", "10027");
  await doTask(clerk, "Record a shutoff for nonpayment");
  await press(clerk, "Record the shutoff");
  await sees(clerk, "Shut off for nonpayment on");

  await payAsGuest(page, clerk, "richland", "10027");
  await expect(page.getByLabel("to restore service")).toBeChecked();
  await press(page, "Pay by card");
  await press(page, /^Pay \$/);
  await sees(page, "Your service is being restored");

  await clerk.goto("/staff/richland");
  await follow(clerk, /^Reconnect /);
  await press(clerk, "Record the reconnection");
  await sees(clerk, "That is done");
  await openTab(clerk, "History");
  // This tariff has its fee paid first, so the payment took it in.
  await sees(clerk, "Service back on");
  await sees(clerk, "The reconnection fee was charged when it was shut off");
});

test("the QR code on a bill under notice leads to a payment and its receipt, without JavaScript", async ({
  page,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  await openAccount(clerk, "monarch", "10027");
  await follow(clerk, "Open the last bill");
  const href = await clerk.getByRole("link", { name: "Download the PDF" }).getAttribute("href");
  const [, link] = /\/URI \((.+?)\)/.exec(
    (await (await clerk.request.get(href)).body()).toString("latin1"),
  );

  await page.goto(link);
  await expectAccessible(page);
  const plain = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  await plain.goto(link);
  await sees(plain, "Your service may be shut off");
  await expect(plain.getByLabel("to stop the shutoff")).toBeChecked();
  await press(plain, "Pay from a bank account");
  await fillBank(plain, { "Routing number": "123123124" });
  await press(plain, "Review this payment");
  await sees(plain, "not a bank’s routing number");
  await fill(plain, { "Routing number": "123123123" });
  await press(plain, "Review this payment");
  await press(plain, /^Pay \$[\d.]+ now/);
  await sees(plain, "The shutoff is lifted");
  await sees(plain, "Left to pay");
  await page.goto(plain.url());
  await expectAccessible(page);
});

test("the clerk gives change for cash, counts the drawer, and places a stray payment", async ({
  page,
}) => {
  await signInAs(page, "staff");
  await page.goto("/staff/monarch/payments", { waitUntil: "networkidle" });
  await page.getByLabel("Paid by").selectOption("cash");
  await fill(page, { "Account number": "10029", Amount: "56.78", "Cash handed over": "60" });
  await sees(page, "Change: $3.22");
  await press(page, "Post the payment");
  await sees(page, "Give $3.22 in change");
  expect((await pdfOfLink(page, "Receipt"))[0]).toContain("$56.78");
  await expectAccessible(page);
  await follow(page, "Drawer and deposit");
  await fill(page, { "$50 bills": "1", "Coins, in dollars": "1.78" });
  await press(page, "Record the count");
  await sees(page, /It is \$[\d.]+ short/);
  await page.goBack();
  await follow(page, "1 unmatched");
  await fill(page, { "Its account’s number": "10030" });
  await expectAccessible(page);
  await press(page, "Post it there");
  await sees(page, "Every payment has found its account");
  await page.goto("/staff/wimberley/settings/payments");
  await expectAccessible(page);
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("one payment sent twenty times at once, to two servers, posts once", async ({
    page,
    browser,
    baseURL,
  }) => {
    const second = spawn("node", ["cli/gallonage.js", "demo", "--port", "0"], {
      env: { ...process.env, GALLONAGE_DATA: dataFolder() },
    });
    try {
      const origins = [baseURL, await originOf(second)];
      const clerk = await anotherPerson(browser, "staff");
      await payAsGuest(page, clerk, "wimberley", "10026");
      const before = await owed(page);
      const payPage = page.url();
      await fill(page, { "Or another amount": "20" });
      await press(page, "Pay from a bank account");
      await fillBank(page);
      await press(page, "Review this payment");
      const form = page.locator("form").filter({ hasText: "Pay $20.00 now" });
      const multipart = await form.evaluate((form) => Object.fromEntries(new FormData(form)));

      const { pathname, search } = new URL(page.url());
      const send = (_, at) =>
        page.request.post(origins[at % 2] + pathname + search, { multipart, maxRedirects: 0 });
      const answers = await Promise.all(Array.from({ length: 20 }, send));
      expect(answers.map((answer) => answer.status())).toEqual(Array(20).fill(303));
      await page.goto(payPage);
      expect(await owed(page)).toBeCloseTo(before - 20);
    } finally {
      second.kill();
    }
  });
});
