// A real installation, from an empty folder, with two processes for pages and a mail server of the test's own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "@playwright/test";
import { TOTP } from "otpauth";
import { SMTPServer } from "smtp-server";
import { hasRclone, serveObjectStore } from "../testing/object-store";
import {
  billCodeOf,
  daysAgo,
  enterRead,
  expectAccessible,
  expectAccessibleCopy,
  fill,
  follow,
  heading,
  issueBills,
  openAccount,
  press,
  sees,
  unfold,
  upload,
} from "./steps";

const PASSWORD = "three plain words";
const env = { ...process.env, GALLONAGE_DATA: join(process.env.GALLONAGE_E2E, "real") };
const mail = [];
const smtp = new SMTPServer({
  authOptional: true,
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  onData: (stream, _session, done) =>
    text(stream).then((message) => (mail.push(message.replace(/=\r\n/g, "")), done())),
});
let [server, origin, said] = [undefined, undefined, ""];

async function serve(port = "0", settings = {}) {
  const from = said.length;
  server = spawn("node", ["cli/gallonage.js", "serve", "--port", port, "--workers", "2"], {
    env: { ...env, ...settings },
  });
  server.stderr.on("data", (chunk) => (said += chunk));
  await expect.poll(() => said.slice(from), { timeout: 60_000 }).toContain("Gallonage is at");
  origin = /http:[^,\s]+/.exec(said.slice(from))[0];
}

async function linkMailed(subject) {
  await expect.poll(() => mail.findLast((message) => message.includes(subject))).toBeDefined();
  return /http:\S+/.exec(mail.findLast((message) => message.includes(subject)))[0];
}

const newPerson = async (browser, options) =>
  (await browser.newContext({ baseURL: origin, ...options })).newPage();

async function signIn(page, values) {
  await heading(page, "Sign in");
  await fill(page, values);
  await press(page, /^Sign in$/);
}

test.describe.configure({ mode: "serial" });
test.beforeAll(async () => {
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  await serve();
});
test.afterAll(() => {
  server.kill();
  smtp.close();
});

let owner;

test("the printed link and the checklist lead from nothing to a first bill", async ({
  browser,
}) => {
  owner = await newPerson(browser);
  await expect.poll(() => said).toContain("/setup/");
  const [link] = /http:\S+\/setup\/\S+/.exec(said);
  await owner.goto(link);
  await fill(owner, {
    "Your name": "Olive Owner",
    Email: "olive@example.com",
    Password: PASSWORD,
    "Name of the utility": "Creekside Water",
    "Short name for its web address": "creekside",
  });
  await owner.getByLabel("Start its rates from").selectOption("wimberley");
  await expectAccessible(owner);
  await press(owner, "Create the administrator");
  await heading(owner, "Setting up");
  expect(await (await owner.request.get(link)).text()).toContain("This link no longer works</h1>");

  await follow(owner, "Details and logo");
  await fill(owner, {
    Phone: "512 555 0100",
    "Where payments go": "1 Main St, Creekside, TX 78000",
    "Office hours": "Mon–Fri, 8–5",
  });
  await press(owner, "Save the office");
  await sees(owner, "Saved.");
  await owner.getByLabel("Image").setInputFiles({
    name: "logo.png",
    mimeType: "image/png",
    buffer: readFileSync("public/icon-192.png"),
  });
  await press(owner, "Upload the logo");
  await expect(owner.locator("header img")).toHaveJSProperty("naturalWidth", 192);

  await owner.goto("/staff/creekside/tariff/draft/review");
  await owner.locator("input[name=effective]").fill(daysAgo(400));
  await press(owner, /^Publish/);
  await owner.waitForURL(/tariff(\?.*)?$/);
  await owner.goto("/staff/creekside");
  await follow(owner, "Import them from your old system");
  await upload(
    owner,
    "accounts.csv",
    `account,name,service_address,meter_size,inside_city,last_read_date,last_reading\n1,Ada Rivers,1 Elm,5/8,no,${daysAgo(30)},0\n`,
  );
  await press(owner, "Import 1 row");
  await sees(owner, "The file is imported");

  await owner.goto("/staff/creekside/settings/mail");
  await owner.getByText("Set the address").click();
  await press(owner, "Save the address");
  await expect(owner.locator("summary").filter({ hasText: origin })).toBeVisible();
  await owner.reload();
  await fill(owner, {
    Server: "127.0.0.1",
    Port: String(smtp.server.address().port),
    "Send from": "office@example.com",
  });
  await press(owner, "save the mail server");
  await sees(owner, "The server took a test message for olive@example.com");
  expect(mail[0]).toContain("Mail from Gallonage is working.");
  await owner.goto("/staff/creekside/settings/payments");
  await press(owner, "Take payments only at the counter");
  await heading(owner, "Today");
  await follow(owner, "Compare a month of old bills");
  await upload(owner, "old bills.csv", "account,usage,billed\n1,12500,93.97\n");
  await press(owner, "Import 1 row");
  await sees(owner, "The file is imported");
  await owner.goto("/staff/creekside");
  await expect(owner.getByText("Setting up")).toHaveCount(0);

  await openAccount(owner, "creekside", "Rivers");
  await enterRead(owner, "12500");
  await issueBills(owner, "creekside");
  await sees(owner, "$93.97");
});

test("a resident confirms their email, and a new password ends their other sessions", async ({
  browser,
}) => {
  const [phone, laptop] = [await newPerson(browser), await newPerson(browser)];
  await phone.goto("/register");
  await fill(phone, { "Your name": "Ada", Email: "ada@example.com", Password: PASSWORD });
  await press(phone, "Create a sign-in");
  await phone.goto(await linkMailed("Confirm your email"));
  await fill(phone, { Password: PASSWORD });
  await press(phone, "Show password");
  await expect(phone.getByLabel("Password")).toHaveAttribute("type", "text");
  await expectAccessible(phone);
  await press(phone, "Confirm your email");
  await heading(phone, "Link an account");

  await laptop.goto("/sign-in/forgot");
  await fill(laptop, { Email: "ada@example.com" });
  await press(laptop, "Email me a link");
  await laptop.goto(await linkMailed("Subject: Choose a new password"));
  await fill(laptop, { "New password": "four other plain words" });
  await expectAccessible(laptop);
  await press(laptop, "Change the password");
  await signIn(laptop, { Email: "ada@example.com", Password: "four other plain words" });
  await heading(laptop, "Link an account");
  await phone.reload();
  await expect(phone).toHaveURL(/\/sign-in\?next=/);
});

test("without JavaScript, a link to a bill leads through an emailed sign-in to that bill", async ({
  browser,
}) => {
  const bill = "/account/1/bills/1";
  const ada = await newPerson(browser, {
    javaScriptEnabled: false,
    viewport: { width: 360, height: 740 },
  });
  await ada.goto(bill);
  await expect(ada.getByRole("link", { name: "512 555 0100" })).toHaveAttribute(
    "href",
    "tel:5125550100",
  );
  await follow(ada, "Sign in with an emailed link");
  await expectAccessibleCopy(ada);
  await fill(ada, { Email: "ada@example.com" });
  await press(ada, "Email me a link");
  await sees(ada, "a link is on its way");

  // The second browser opens the link first, as a mail scanner would.
  const link = await linkMailed("Subject: Your link to sign in");
  await ada.goto(link);
  await expectAccessibleCopy(ada);
  await press(ada, /^Sign in$/);
  await fill(ada, {
    "Account number": "1",
    "Bill code": await billCodeOf(owner, "creekside", "Rivers"),
  });
  await press(ada, "Link this account");
  await expect(ada).toHaveURL(bill);
  await sees(ada, "$93.97");
  await ada.goto(link);
  await heading(ada, "This link no longer works");
});

test("an invited meter reader uses an authenticator app, sees only their tasks, and is out when removed", async ({
  browser,
}) => {
  await owner.goto("/staff/creekside/settings/staff");
  await fill(owner, { "Their email": "fay@example.com" });
  await owner
    .getByLabel(/^Field/)
    .last()
    .check();
  await press(owner, "Invite them");
  const fay = await newPerson(browser);
  await fay.goto(await linkMailed("Join the staff"));
  await fill(fay, { "Your name": "Fay", Password: PASSWORD });
  await press(fay, "Accept the invitation");
  await heading(fay, "Today");
  await openAccount(fay, "creekside", "Rivers");
  await follow(fay, "All actions");
  await sees(fay, "Enter a read");
  await expect(fay.getByText(/Edit the customer|Settings|[Ss]hut ?off for/)).toHaveCount(0);

  await follow(fay, "Password and security");
  await fill(fay, { "Your password": PASSWORD });
  await press(fay, "Set one up");
  const key = await fay.getByTestId("totp-key").textContent();
  const app = new TOTP({ secret: key.replaceAll(" ", "") });
  await fill(fay, { "Code from the app": app.generate() });
  await expectAccessible(fay);
  await press(fay, "Turn it on");
  await signIn(fay, { Email: "fay@example.com", Password: PASSWORD });
  await sees(fay, "6-digit code");
  await signIn(fay, {
    "Code from your authenticator app": app.generate({ timestamp: Date.now() + 30_000 }),
  });
  await heading(fay, "Today");

  await owner.reload();
  await unfold(owner, "Fay, field");
  await owner.getByLabel("No access").filter({ visible: true }).check();
  await press(owner, "Save the role");
  await expect(owner.getByText("Fay, field")).toHaveCount(0);
  await fay.reload();
  await expect(fay).toHaveURL(/\/sign-in\?next=/);
  await sees(fay, "Your session has ended");
  await owner.goto("/staff/creekside/settings/audit?search=change+role");
  await sees(owner, "role: none");
});

test("a payment that was acknowledged survives SIGKILL, and one sent again posts once", async () => {
  await owner.goto("/staff/creekside/payments");
  await fill(owner, { "Account number": "1", Amount: "90.00" });
  const sent = owner.waitForRequest((request) => request.method() === "POST");
  await press(owner, "Post the payment");
  await sees(owner, "$90.00 is posted");
  const request = await sent;
  server.kill("SIGKILL");
  await expect.poll(() => fetch(origin).catch(() => "down")).toBe("down");
  await serve(new URL(origin).port, { GALLONAGE_JOB_MB: "8" });
  expect((await owner.request.fetch(request)).status()).toBe(200);
  const run = (...args) =>
    spawnSync("node", ["cli/gallonage.js", ...args], { env, encoding: "utf8" });
  expect([
    run("export", "balances", "--utility", "creekside").stdout,
    run("verify").status,
  ]).toEqual(["account,balance\n1,3.97\n", 0]);
});

test("a job that runs out of memory is set aside, and the pages go on answering", async () => {
  await owner.goto("/staff/creekside/imports");
  await upload(owner, "reads.csv", `account,date,reading\n1,${daysAgo(0)},13000\n`);
  await sees(owner, "It stopped twice before it finished, and was set aside");
  expect(said).toContain("heap out of memory");
  await owner.goto("/staff/creekside");
  await sees(owner, "died twice, and was set aside");
});

test("a store is tried from its page, and its recovery sheet needs the password again", async () => {
  test.skip(!hasRclone, "rclone is not installed");
  const store = await serveObjectStore(join(process.env.GALLONAGE_E2E, "store"));
  const { address, accessKey, secretKey } = store.settings;
  await owner.goto("/staff/creekside/settings/backups");
  await unfold(owner, "Set up a store");
  const keys = { "Its address": address, Bucket: "books", "Access key": accessKey };
  await fill(owner, { ...keys, "Secret key": secretKey });
  await press(owner, "Try and save the store");
  await sees(owner, "A file was written there, read back and deleted");
  store.server.kill();
  await owner.reload();
  await fill(owner, { "Your password": PASSWORD });
  await press(owner, "Open the sheet");
  await expect(owner.getByTestId("sheet")).toContainText("Recovery key: AGE-SECRET-KEY-1");
  await expectAccessible(owner);
});

test("it is healthy and strict, believes no forwarded address, logs no one, and stops cleanly", async ({
  browser,
}) => {
  expect(await (await fetch(`${origin}/api/health`)).json()).toEqual({ status: "ok" });
  const policy = (await fetch(`${origin}/sign-in`)).headers.get("content-security-policy");
  expect(policy).toMatch(/default-src 'none'; script-src 'nonce-/);
  expect(policy).not.toContain("unsafe");

  // Every form so far has come straight to the server.
  await owner.goto("/staff/creekside/settings/health");
  await sees(owner, "No undeclared proxy has been seen");

  const guesser = await newPerson(browser);
  for (let guess = 0; guess <= 10; guess++) {
    await guesser.setExtraHTTPHeaders({ "x-forwarded-for": `192.0.2.${guess}` });
    await guesser.goto("/creekside/pay");
    await fill(guesser, { "Account number": "1", "Bill code": "BBBB-BBBB" });
    await guesser.keyboard.press("Enter");
    await sees(guesser, guess < 10 ? "do not match" : "too many tries");
  }

  await owner.goto("/staff/creekside/settings/health");
  await sees(owner, "Set GALLONAGE_TRUSTED_PROXY=127.0.0.1");
  const monitor = await fetch(await owner.locator("main code").textContent());
  expect([monitor.status, (await monitor.json()).failing]).toEqual([
    503,
    expect.arrayContaining(["Jobs", "Proxy"]),
  ]);

  server.kill("SIGTERM");
  expect(await once(server, "exit")).toEqual([0, null]);
  const logged = said.split("\n").filter((line) => line.startsWith("{"));
  expect(logged.map((line) => JSON.parse(line).route)).toContain("/staff/creekside/accounts/*");
  expect(logged.join()).not.toMatch(/Rivers|example\.com|192\.0\.2|[\w-]{32}/);
});
