import { createHmac } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { outbox } from "@/db/schema";
import { localDate } from "@/lib/core/calendar";
import { logAdvisory } from "@/lib/operations/advisories/advisories";
import { lettersPdf } from "@/lib/output/channels/paper";
import { confirmedBroadcast, notReached } from "@/lib/output/channels/reach";
import { faultOf } from "@/lib/platform/host/faults";
import { Sensitive } from "@/lib/platform/host/sealing";
import { storeValue } from "@/lib/platform/host/stored-values";
import { openOffice } from "@/lib/platform/office/office";
import { choicesFrom } from "@/lib/platform/outbox/choices";
import { listMail } from "@/lib/platform/outbox/outbox";
import { notify } from "@/lib/platform/timeline/events";
import { savePreferences } from "@/lib/records/accounts/preferences";
import { askForTexts, confirmTexts, textNumberOf } from "@/lib/records/accounts/text-numbers";
import { tasksOf } from "@/lib/system/today/tasks";
import { billedInMarch } from "@/testing/collections";
import { minutesLater } from "@/testing/local-server";
import {
  act,
  addAccount,
  bill,
  fresh,
  on,
  pay,
  read,
  testOffice,
  textOfPdf,
  told,
} from "@/testing/office";
import { TWILIO, twilioStandIn } from "@/testing/twilio";
import { receiveCallback } from "./callbacks";
import { inPlainCharacters, segmentsOf } from "./segments";
import { sendDueTexts } from "./send";
import { saveTwilioKeys } from "./twilio";

const MOBILE = "+15125550142";
const KEYS = {
  ...TWILIO,
  token: new Sensitive(TWILIO.token),
  segmentsASecond: 3,
  segmentsADay: 6000,
};
const HOOK = "https://water.example.com/api/twilio/wimberley";

/** Billed $93.97 on March 5, with a confirmed number unless told otherwise. */
async function withTexts({ isConfirmed = true, ...terms } = {}) {
  const { office: billing, account } = billedInMarch("wimberley", terms);
  storeValue(billing, "portal", "https://water.example.com");
  let now = billing.clock();
  const twilio = await twilioStandIn(() => now);
  await saveTwilioKeys(billing, KEYS);
  const office = openOffice(billing, "wimberley");
  const at = (instant) => ({
    ...on(office, localDate(new Date(instant), "America/Chicago")),
    clock: () => (now = new Date(instant)),
  });

  /** Signed as Twilio's documents say: the address, then each field's name and value in order. */
  function post(url, fields, token = TWILIO.token) {
    const signed = Object.keys(fields)
      .sort()
      .reduce((all, name) => all + name + fields[name], url);
    return receiveCallback(
      office,
      url,
      createHmac("sha1", token).update(signed).digest("base64"),
      fields,
    );
  }
  const reply = (Body, From = MOBILE, MessageSid = crypto.randomUUID()) =>
    post(HOOK, { From, Body, MessageSid });

  askForTexts(office, account, { number: "(512) 555-0142", wording: "I agree" });
  if (isConfirmed) {
    await sendDueTexts(office);
    reply("YES");
    twilio.messages.length = 0;
    office.db.delete(outbox).run();
  }
  return {
    office,
    account,
    twilio,
    at,
    post,
    reply,
    sent: () => twilio.messages.map(({ body }) => body),
    latest: () => listMail(office, { view: "text" }).rows[0],
    remind: () =>
      notify(office, fresh(office, account), {
        kind: "reminder",
        facts: { dueOn: "2026-03-23", owedCents: 9397 },
      }),
  };
}

const BOIL = {
  key: "k",
  kind: "boil",
  service: "water",
  cause: "low_pressure",
  isMajor: true,
  area: { kind: "system" },
};

test.each([
  ["a".repeat(160), 1],
  ["a".repeat(161), 2],
  [`¿Señor? é${"a".repeat(151)}`, 1],
  [`á${"a".repeat(69)}`, 1],
  [`á${"a".repeat(134)}`, 3],
  [inPlainCharacters(`It’s −$5\u00a0${"a".repeat(151)}`), 1],
])("segments of %.12s", (body, segments) => expect(segmentsOf(body)).toBe(segments));

test.each([
  [{ token: new Sensitive("wrong") }, "does not accept this account and token"],
  [{ sender: "+15125550100" }, "no such sender"],
])("keys are tried before they are saved: %j", async (changes, message) => {
  const office = testOffice();
  await twilioStandIn(office.clock);
  await expect(saveTwilioKeys(office, { ...KEYS, ...changes })).rejects.toThrow(message);
  expect(openOffice(office, "wimberley").utility.settings.twilio).toBeNull();
});

test("a number gets nothing but its code until it is confirmed, and a bad one is refused", async () => {
  const { office, account, sent, remind } = await withTexts({ isConfirmed: false });
  for (const number of ["555-0142", "+44 20 7946 0958", "call me"])
    expect(() => askForTexts(office, account, { number, wording: "" })).toThrow("US mobile number");
  remind();
  await sendDueTexts(office);
  expect(sent()).toEqual([expect.stringMatching(/Your code is \d{6}.*STOP/)]);
  expect(() => confirmTexts(office, account, "000000")).toThrow("not the code");
  confirmTexts(office, account, /\d{6}/.exec(sent()[0])[0]);
  expect(told(office, account)[0]).toContain("ending in 0142 is confirmed");
});

test("a bill's text has its amount and pay link, in the customer's language", async () => {
  const { office, account, at, sent } = await withTexts({ customer: { language: "es" } });
  pay(office, account, "2026-03-10", "93.97");
  read(office, account, { "2026-04-01": 25_000 });
  bill(office, "2026-04-03");
  await sendDueTexts(at("2026-04-03T18:00Z"));
  expect(sent()).toEqual([
    expect.stringMatching(
      /^Wimberley.*La factura.*\$93\.97.*Pague: https:\/\/water\.example\.com\/wimberley\/pay\/\S+$/,
    ),
  ]);
});

test("quiet hours hold a reminder until noon on Sunday, but not a boil-water notice", async () => {
  const { office, at, sent, remind } = await withTexts();
  remind();
  logAdvisory(office, { ...BOIL, startsAt: office.clock() });
  await sendDueTexts(at("2026-03-14T21:00-05:00"));
  await sendDueTexts(at("2026-03-15T11:59-05:00"));
  expect(sent()).toEqual([expect.stringMatching(/boil/i)]);
  await sendDueTexts(at("2026-03-15T12:00-05:00"));
  expect(sent()[1]).toContain("$93.97 is due on March 23, 2026");
});

test.each(["Please do not stop my water, I will pay Friday", "When will the water leak stop?"])(
  "%s stops no text",
  async (said) => {
    const { office, sent, remind, reply } = await withTexts();
    remind();
    reply(said);
    await sendDueTexts(office);
    expect(sent()).toHaveLength(1);
  },
);

test.each([
  "STOP",
  "stop.",
  "Stop texting me about my water",
  "Opt out",
  "please dont text me",
  "No más mensajes",
  "ALTO",
])("%s stops even a text that is waiting", async (said) => {
  const { office, sent, remind, reply } = await withTexts();
  remind();
  reply(said);
  await sendDueTexts(office);
  expect(sent()).toEqual([]);
  reply("START");
  remind();
  await sendDueTexts(office);
  expect(sent()).toHaveLength(1);
});

test("a START that is reported again does not undo a later STOP", async () => {
  const { office, account, reply } = await withTexts();
  for (const [said, sid] of [
    ["STOP", "1"],
    ["START", "2"],
    ["STOP", "3"],
    ["START", "2"],
  ])
    reply(said, MOBILE, sid);
  expect(textNumberOf(office, account).status).toBe("stopped");
});

test("BAL is answered only for a confirmed number, and only if Twilio signed it", async () => {
  const { reply, post } = await withTexts();
  expect(reply("bal")).toMatch(/<Message>.*\$93\.97.*\/wimberley\/pay\//);
  expect(reply("BAL", "+15125550177")).toContain("not signed up");
  expect(() => post(HOOK, { From: MOBILE, Body: "BAL", MessageSid: "1" }, "another")).toThrow(
    "signature",
  );
});

describe("a text", () => {
  test.each([403, 429, 500, "lose", "hang"])(
    "that meets %s is on Today at once, and later goes once",
    async (fault) => {
      const { office, twilio, sent, remind, latest } = await withTexts();
      vi.stubEnv("GALLONAGE_PATIENCE_MS", "100");
      remind();
      twilio.fault = fault;
      await sendDueTexts(office);
      expect(tasksOf(office).map(({ what }) => what)).toContain("Texts are not going out");
      vi.stubEnv("GALLONAGE_PATIENCE_MS", "");
      twilio.fault = undefined;
      await sendDueTexts(minutesLater(office, 2));
      expect([sent().length, latest().status, faultOf(office, "texts")]).toEqual([
        1,
        "sent",
        undefined,
      ]);
    },
  );

  test("ends the same whether its reports are repeated, reordered or lost", async () => {
    const { office, twilio, post, remind, latest } = await withTexts();
    remind();
    await sendDueTexts(office);
    const [{ sid: MessageSid, callback }] = twilio.messages;
    for (const MessageStatus of ["delivered", "sent", "delivered", "queued"])
      post(callback, { MessageSid, MessageStatus });
    expect(latest().status).toBe("delivered");
    remind();
    await sendDueTexts(office);
    Object.assign(twilio.messages[1], { status: "undelivered", error_code: 30006 });
    await sendDueTexts(minutesLater(office, 20));
    expect(latest()).toMatchObject({ status: "failed", error: "This is a landline. (30006)" });
  });

  test("to someone who told Twilio to stop is never tried again", async () => {
    const { office, account, twilio, remind, latest } = await withTexts();
    twilio.refused[MOBILE] = 21610;
    remind();
    await sendDueTexts(office);
    expect([latest().status, textNumberOf(office, account).status]).toEqual(["failed", "stopped"]);
  });
});

test("a broadcast says first what it will send, and afterward whom it missed", async () => {
  const { office, sent } = await withTexts({ customer: { language: "es" } });
  const { number } = addAccount(office, { openedOn: "2026-02-01" });
  const log = (answer) =>
    act(office, () =>
      confirmedBroadcast(office, answer, () =>
        logAdvisory(office, { ...BOIL, startsAt: office.clock() }),
      ),
    );
  const question = await (async () => log())().catch((error) => error);
  expect(listMail(office, {}).rows).toEqual([]);
  const id = log(question.answer);
  await sendDueTexts(office);
  const [body] = sent();
  const segments = Math.ceil(body.length / (/[áíóú]/.test(body) ? 67 : 153));
  expect(question.message).toBe(
    `Emails: 0. Texts: 1, which cost ${segments} segments. They take under a minute to send.`,
  );
  expect(notReached(office, id)).toMatchObject([{ number, why: "No email or text to send to" }]);
});

test("each kind of message goes by the channels chosen for it, and a letter waits to be printed", async () => {
  const { office, account, remind } = await withTexts();
  savePreferences(
    office,
    account,
    choicesFrom(
      (kind, channel) => channel === "paper" || (kind === "reminder" && channel === "text"),
    ),
  );
  remind();
  notify(office, fresh(office, account), {
    kind: "card_expiring",
    facts: { lastFour: "4242", expiresOn: "2026-04-30" },
  });
  expect(
    listMail(office, {})
      .rows.map(({ channel }) => channel)
      .reverse(),
  ).toEqual(["text", "paper", "email"]);
  expect(await textOfPdf(lettersPdf(office, Infinity))).toContain("works through April 30, 2026");
});
