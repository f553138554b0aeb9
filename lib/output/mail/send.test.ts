import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { cancelLatestBill } from "@/lib/operations/corrections/rebill";
import { listMail } from "@/lib/platform/outbox/outbox";
import { act, addAccount, bill, liveBills, read, testOffice } from "@/testing/office";
import { mailerFor, sendDueMail } from "./send";

/** A mail server on this machine, which answers each recipient with the next code given. */
async function mailServer(office, codes = []) {
  const received = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onRcptTo(_address, _session, done) {
      const responseCode = codes.shift();
      done(responseCode && Object.assign(new Error("Not now"), { responseCode }));
    },
    onData: (stream, _session, done) =>
      text(stream).then((message) => (received.push(message), done())),
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((done) => server.close(done));
  onTestFinished(close);
  const env = {
    GALLONAGE_SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`,
    GALLONAGE_MAIL_FROM: "office@example.com",
  };
  return { received, close, mailer: mailerFor(office, env) };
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

const minutesLater = (office, minutes) => ({
  ...office,
  clock: () => new Date(office.clock().getTime() + minutes * 60_000),
});
const statusOf = (office) => listMail(office, {}).rows[0].status;

test("a paperless bill is sent once, as plain text with its PDF", async () => {
  const { office } = paperlessBill("<b>Ada</b>");
  const { received, mailer } = await mailServer(office);
  await sendDueMail(office, mailer);
  await sendDueMail(minutesLater(office, 60), mailer);
  expect(received).toHaveLength(1);
  expect(received[0]).toMatch(
    /text\/plain[^]*Hello <b>Ada<\/b>,[^]*Amount due: \$93\.97[^]*application\/pdf/,
  );
  expect(received[0]).not.toContain("text/html");
});

test("a passing failure is tried again later", async () => {
  const { office } = paperlessBill();
  const { received, mailer } = await mailServer(office, [451]);
  await sendDueMail(office, mailer);
  await sendDueMail(minutesLater(office, 1), mailer);
  expect([statusOf(office), received.length]).toEqual(["waiting", 0]);
  await sendDueMail(minutesLater(office, 6), mailer);
  expect([statusOf(office), received.length]).toEqual(["sent", 1]);
});

test("an address that does not exist is left for staff", async () => {
  const { office } = paperlessBill();
  await sendDueMail(office, (await mailServer(office, [550])).mailer);
  expect(listMail(office, {}).rows[0]).toMatchObject({
    status: "failed",
    error: expect.stringContaining("550"),
  });
});

test("a bill canceled before it went is not sent", async () => {
  const { office, account } = paperlessBill();
  act(office, () => cancelLatestBill(office, account, liveBills(office, account)[0].id, "Mistake"));
  const { received, mailer } = await mailServer(office);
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
  const down = await mailServer(office);
  await down.close();
  await sendDueMail(office, down.mailer);
  expect(listMail(office, {}).rows[0]).toMatchObject({
    status: "waiting",
    error: expect.stringContaining("ECONNREFUSED"),
  });
  const { received, mailer } = await mailServer(office);
  for (const minutes of [6, 60]) await sendDueMail(minutesLater(office, minutes), mailer);
  expect([statusOf(office), received.length]).toEqual(["sent", 1]);
});
