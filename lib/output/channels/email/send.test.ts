import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { logAdvisory } from "@/lib/operations/advisories/advisories";
import { cancelLatestBill } from "@/lib/operations/corrections/rebill";
import { countMail, listMail, sendAgain } from "@/lib/platform/outbox/outbox";
import { mailSettings } from "@/lib/platform/outbox/settings";
import { tasksOf } from "@/lib/system/today/tasks";
import { minutesLater, serveStandIn } from "@/testing/local-server";
import { act, addAccount, bill, liveBills, read, testOffice } from "@/testing/office";
import { mailServer } from "@/testing/smtp";
import { mailerFor, openMailer } from "./mailer";
import { sendDueMail } from "./send";
import { beginMailSignIn, finishMailSignIn, tryAndSaveMail } from "./set-up";

async function withMail(behavior, limits) {
  const server = await mailServer(behavior);
  const mailer = openMailer({ ...server.settings, ...limits });
  onTestFinished(mailer.close);
  return Object.assign(server, { mailer });
}

function paperlessBill(name = "Ada Rivers") {
  const office = testOffice();
  const account = addAccount(office, {
    customer: { name, email: "ada@example.com", paperless: true },
  });
  read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-03");
  return { office, account };
}

function sixBills() {
  const office = testOffice();
  for (let n = 1; n <= 6; n++)
    read(office, addAccount(office, { customer: { email: `${n}@example.com`, paperless: true } }), {
      "2026-02-01": 12_500,
    });
  bill(office, "2026-02-03");
  return office;
}

const todayOf = (office) =>
  tasksOf(office)
    .map(({ what, why }) => `${what}. ${why}`)
    .join("\n");
const statusOf = (office) => listMail(office, {}).rows[0].status;

test("a paperless bill is sent once, as plain text with its PDF", async () => {
  const { office } = paperlessBill("<b>Ada</b>");
  const { received, mailer } = await withMail();
  await sendDueMail(office, mailer);
  await sendDueMail(minutesLater(office, 60), mailer);
  expect(received).toHaveLength(1);
  expect(received[0]).toMatch(
    /text\/plain[^]*Hello <b>Ada<\/b>,[^]*Amount due: \$93\.97[^]*application\/pdf/,
  );
  expect(received[0]).not.toContain("text/html");
});

test("a passing failure is tried again later", async () => {
  const replies = ["451 4.3.0 Not now"];
  const { office } = paperlessBill();
  const { received, mailer } = await withMail({ answer: () => replies.shift() });
  await sendDueMail(office, mailer);
  await sendDueMail(minutesLater(office, 1), mailer);
  expect([statusOf(office), received.length]).toEqual(["waiting", 0]);
  await sendDueMail(minutesLater(office, 6), mailer);
  expect([statusOf(office), received.length]).toEqual(["sent", 1]);
});

test("an address that does not exist is left for staff", async () => {
  const { office } = paperlessBill();
  await sendDueMail(office, (await withMail({ answer: () => "550 5.1.1 User unknown" })).mailer);
  expect(listMail(office, {}).rows[0]).toMatchObject({
    status: "failed",
    error: expect.stringContaining("550"),
  });
});

test("a bill canceled before it went is not sent", async () => {
  const { office, account } = paperlessBill();
  act(office, () => cancelLatestBill(office, account, liveBills(office, account)[0].id, "Mistake"));
  const { received, mailer } = await withMail();
  await sendDueMail(office, mailer);
  expect([statusOf(office), received]).toEqual(["withdrawn", []]);
});

test("with no server set there is no mailer, and a half-set one is refused", () => {
  const office = testOffice();
  expect(mailerFor(office, {})).toBeUndefined();
  expect(() => mailerFor(office, { GALLONAGE_SMTP_URL: "smtp://127.0.0.1" })).toThrow(
    "GALLONAGE_MAIL_FROM",
  );
});

test("while the server is down mail waits, and afterward it goes once", async () => {
  const { office } = paperlessBill();
  const down = await withMail();
  await down.close();
  await sendDueMail(office, down.mailer);
  expect(listMail(office, {}).rows[0]).toMatchObject({
    status: "waiting",
    error: expect.stringContaining("ECONNREFUSED"),
  });
  const { received, mailer } = await withMail();
  for (const minutes of [6, 60]) await sendDueMail(minutesLater(office, minutes), mailer);
  expect([statusOf(office), received.length]).toEqual(["sent", 1]);
});

test.each([
  "554 5.7.1 Relay access denied",
  "553 5.7.1 Sender address rejected",
  "550 5.4.5 Daily user sending limit exceeded",
])("mismatch 10: %s fails no message, and all go once it is mended", async (reply) => {
  const office = sixBills();
  let isBroken = true;
  const { mailer, received } = await withMail({ answer: () => isBroken && reply });
  for (let hour = 0; hour < 72; hour += 6)
    await sendDueMail(minutesLater(office, hour * 60), mailer);
  expect([countMail(office, "waiting"), todayOf(office)]).toEqual([
    6,
    expect.stringContaining(reply),
  ]);
  isBroken = false;
  await sendDueMail(minutesLater(office, 73 * 60), mailer);
  expect([received.length, todayOf(office).includes("Email")]).toEqual([6, false]);
});

test.each([
  ["550 Requested action not taken: mailbox unavailable", 5],
  ["550 5.4.1 Recipient address rejected: Access denied", 0],
])("five addresses that get %s do not hold up a sixth", async (reply, failed) => {
  const office = sixBills();
  const { mailer, received } = await withMail({ answer: (to) => to !== "6@example.com" && reply });
  await sendDueMail(office, mailer);
  expect([
    received.length,
    countMail(office, "failed"),
    todayOf(office).includes("not going out"),
  ]).toEqual([1, failed, false]);
});

test("mismatch 11: a refused login is tried once for the whole outbox, and is on Today at once", async () => {
  const office = sixBills();
  const { mailer, logins } = await withMail({
    signIn: () => "535 5.7.139 Basic authentication is disabled",
  });
  for (const seconds of [0, 2, 4]) await sendDueMail(minutesLater(office, seconds / 60), mailer);
  expect([logins.length, todayOf(office)]).toEqual([
    1,
    expect.stringMatching(/Email is not going out.*refused the sign-in/),
  ]);
  expect(listMail(office, {}).rows.map(({ attempts }) => attempts)).toEqual([0, 0, 0, 0, 0, 0]);
});

test("mismatch 12: mail shares one connection, keeps its pace, and lets a boil-water notice go first", async () => {
  const office = sixBills();
  const boil = {
    key: "k",
    kind: "boil",
    service: "water",
    cause: "low_pressure",
    isMajor: true,
    area: { kind: "system" },
  };
  logAdvisory(office, { ...boil, startsAt: office.clock() });
  const server = await withMail({ signIn: () => {} }, { perMinute: 7 });
  for (const minutes of [0, 0.5]) await sendDueMail(minutesLater(office, minutes), server.mailer);
  expect(server.received.map((message) => /^Subject:.*boil/im.test(message))).toEqual([
    true,
    true,
    true,
    true,
    true,
    true,
    false,
  ]);
  await sendDueMail(minutesLater(office, 1.1), server.mailer);
  expect([server.received.length, server.connections, server.logins.length]).toEqual([12, 1, 1]);
});

describe("mismatch 13", () => {
  test("a server that greets and goes silent is given up on, and its settings are not saved", async () => {
    const office = testOffice();
    const silent = createServer((socket) =>
      socket
        .on("error", () => {})
        .resume()
        .write("220 Hello\r\n"),
    );
    await once(silent.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void silent.close());
    vi.stubEnv("GALLONAGE_PATIENCE_MS", "100");
    const settings = {
      smtpUrl: `smtp://127.0.0.1:${silent.address().port}`,
      from: "office@example.com",
    };
    await expect(
      tryAndSaveMail({ ...office, actor: "clerk@example.com" }, settings),
    ).rejects.toThrow("cannot be reached");
    expect(mailSettings(office, {})).toBeUndefined();
  });

  test("a password in the environment's address is not sent in the clear", async () => {
    const { office } = paperlessBill();
    const { settings, logins } = await mailServer({ signIn: () => {} });
    const mailer = mailerFor(office, {
      GALLONAGE_SMTP_URL: settings.smtpUrl.split("?")[0],
      GALLONAGE_MAIL_FROM: settings.from,
    });
    onTestFinished(mailer.close);
    await sendDueMail(office, mailer);
    expect([logins, todayOf(office)]).toEqual([
      [],
      expect.stringContaining("offers no encryption"),
    ]);
  });
});

test.each([
  [
    "microsoft",
    "/contoso/oauth2/v2.0/token",
    "https://outlook.office.com/SMTP.Send offline_access",
  ],
  ["google", "/token", "https://mail.google.com/"],
])(
  "%s is signed in to once, sends by token, and says when that is revoked",
  async (provider, path, scope) => {
    const office = { ...paperlessBill().office, actor: "clerk@example.com" };
    // RFC 6749, §4.1.3 and §6. Each refresh token works once.
    const grant = { code: "code", turn: 0 };
    await serveStandIn("GALLONAGE_OAUTH_URL", async (request, response) => {
      const form = new URLSearchParams(await text(request));
      const isGood =
        request.url === path &&
        form.get("client_secret") === "shh" &&
        (form.get("code") ?? form.get("refresh_token")) === grant.code;
      if (isGood) grant.code = `refresh ${++grant.turn}`;
      const granted = {
        token_type: "Bearer",
        access_token: `access${grant.turn}`,
        refresh_token: grant.code,
        expires_in: 3600,
      };
      response
        .writeHead(isGood ? 200 : 400)
        .end(JSON.stringify(isGood ? granted : { error: "invalid_grant" }));
    });
    const server = await mailServer({
      signIn: ({ accessToken }) => accessToken !== `access${grant.turn}` && "535 5.7.3 No",
    });
    const signIn = { provider, tenant: "contoso", clientId: "app", clientSecret: "shh" };
    const asked = new URL(
      beginMailSignIn(office, { ...server.settings, signIn }, "https://water.example.com/back"),
    ).searchParams;
    expect(asked.get("scope")).toBe(scope);
    await expect(finishMailSignIn(office, { state: "forged", code: "code" })).rejects.toThrow(
      "out of date",
    );
    await finishMailSignIn(office, { state: asked.get("state"), code: "code" });

    async function sendAfresh() {
      const mailer = mailerFor(office, {});
      await sendDueMail(office, mailer).finally(mailer.close);
    }
    await sendAfresh();
    expect([server.received.length, mailSettings(office, {}).signIn.refreshToken]).toEqual([
      2,
      "refresh 3",
    ]);
    grant.code = "revoked";
    sendAgain(office, listMail(office, {}).rows[0].id);
    await sendAfresh();
    expect(todayOf(office)).toContain("Sign in to it again");
  },
);
