// A stand-in for Twilio's messaging API. It refuses a request, and fails on a reply of its own, that Twilio's description does not allow.
import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { serveStandIn } from "./local-server";
import api from "./twilio-api.json";

export const TWILIO = {
  accountSid: `AC${"a".repeat(32)}`,
  token: "stand-in",
  sender: "+15125550199",
};

function checked(message) {
  for (const [name, value] of Object.entries(message)) {
    const { type = "string", pattern = "" } = api.message[name];
    if (value !== null)
      expect(value).toEqual(
        type === "integer" ? expect.any(Number) : expect.stringMatching(pattern),
      );
  }
  expect(api.statuses).toContain(message.status);
  return message;
}

const refusal = (status, code, message) => [status, { status, code, message }];

export async function twilioStandIn(clock) {
  const messages = [];
  /** `fault` is a status, or `lose` or `hang`. `refused` gives a number's error code. */
  const state = { fault: undefined, refused: {} };

  function create(form) {
    const { To: to, Body: body, From: from, StatusCallback } = Object.fromEntries(form);
    if (state.refused[to]) return refusal(400, state.refused[to], "This number is refused.");
    if (from !== TWILIO.sender) return refusal(400, 21606, "The From number is not yours.");
    const sid = `SM${randomBytes(16).toString("hex")}`;
    const message = {
      sid,
      account_sid: TWILIO.accountSid,
      to,
      from,
      body,
      status: "queued",
      error_code: null,
      date_created: clock().toUTCString(),
    };
    messages.push(Object.defineProperty(message, "callback", { value: StatusCallback }));
    return [201, checked(message)];
  }

  function answer({ method, headers, url }, body) {
    const { pathname, searchParams } = new URL(url, "http://stand-in");
    const [, resource, sid] = /^\/2010-04-01\/Accounts\/AC\w+\/(\w+)(?:\/(\w+))?\.json$/.exec(
      pathname,
    );
    const form = method === "POST" ? new URLSearchParams(body) : searchParams;
    if (headers.authorization !== `Basic ${btoa(`${TWILIO.accountSid}:${TWILIO.token}`)}`)
      return refusal(401, 20003, "Authenticate");
    if (typeof state.fault === "number")
      return refusal(state.fault, 20_000 + state.fault, "Not now");
    const unknown = [...form.keys()].find(
      (name) => !api.parameters[`${method} ${resource}`].includes(name),
    );
    if (unknown) return refusal(400, 20001, `${unknown} is not a parameter.`);
    if (resource === "IncomingPhoneNumbers") {
      const own =
        form.get("PhoneNumber") === TWILIO.sender
          ? [{ phone_number: TWILIO.sender, capabilities: { sms: true } }]
          : [];
      return [200, { incoming_phone_numbers: own, next_page_uri: null }];
    }
    if (method === "POST") return create(form);
    if (sid) return [200, checked(messages.find((message) => message.sid === sid))];
    return [
      200,
      {
        messages: messages
          .filter(({ to }) => to === form.get("To"))
          .map(checked)
          .reverse(),
        next_page_uri: null,
      },
    ];
  }

  await serveStandIn("GALLONAGE_TWILIO_URL", async (request, response) => {
    const body = await text(request);
    if (state.fault === "hang") return;
    const [status, reply] = answer(request, body);
    if (state.fault === "lose") return response.destroy();
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(reply));
  });
  return Object.assign(state, { messages });
}
