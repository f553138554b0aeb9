// A stand-in for the few Stripe endpoints that Gallonage calls, shaped after Stripe's API reference.
// The demo and the tests pay through it. It keeps nothing on disk and takes no card.
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import Stripe from "stripe";
import { addHours } from "@/lib/core/calendar";
import type { Clock } from "@/lib/core/clock";
import { english } from "@/lib/platform/i18n/catalogs";
import { newId, refusal, stripeObjects, type Answer, type Session } from "./stripe-objects";

export const STAND_IN_KEYS = { secretKey: "sk_test_stand_in", webhookSecret: "whsec_stand_in" };

/** A status to answer with. `lose` does the work and drops the connection, and `hang` does neither. */
type Fault = number | "lose" | "hang";

const HOURS_REMEMBERED = 24;

function cardPage({ amount_total: cents }: Session): string {
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Pretend card page</title>
<main style="font: 18px system-ui; max-width: 28rem; margin: 3rem auto; padding: 1rem"><h1>Pretend card page</h1>
<p>A real installation sends you to Stripe here. The demo asks for no card.</p>
<form method="post"><button style="font: inherit; padding: .75rem 1.5rem">${cents ? `Pay ${english.money(cents)}` : "Save a pretend card"}</button></form></main>`;
}

export function stripeStandIn(clock: Clock) {
  const { endpoints, ...objects } = stripeObjects(clock);
  const remembered = new Map<string, { form: string; answer: Answer; until: Date }>();
  /** What goes wrong, by endpoint, until it is deleted. `*` is every endpoint. */
  const faults = new Map<string, Fault>();

  /** Stripe replays the answer to a request that it began on, even a 500, and refuses the key with other parameters. */
  function once(key: string, form: string, work: () => Answer): Answer {
    const earlier = remembered.get(key);
    if (earlier && earlier.until > clock())
      return earlier.form === form
        ? earlier.answer
        : [
            400,
            {
              error: {
                type: "idempotency_error",
                message: "This key was used with other parameters.",
              },
            },
          ];
    const answer = work();
    if (key && [200, 402, 500].includes(answer[0]))
      remembered.set(key, {
        form,
        answer: structuredClone(answer),
        until: addHours(clock(), HOURS_REMEMBERED),
      });
    return answer;
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers } = request;
    const { pathname, search } = new URL(request.url ?? "", "http://stand-in");
    const form = await text(request);
    const visited = objects.sessions.get(pathname.replace("/demo/checkout/", ""));
    if (visited && method === "POST")
      return void response
        .writeHead(303, { location: objects.complete(visited.id).success_url ?? "/" })
        .end();
    if (visited)
      return void response.writeHead(200, { "content-type": "text/html" }).end(cardPage(visited));

    const [id = ""] = /(?<=\/)(cs|cus|pm)_\w+/.exec(pathname) ?? [];
    const name = `${method} ${pathname.slice("/v1/".length).replace(id || /$^/, ":id")}`;
    const mode = /^Bearer [sr]k_(live|test)_stand_in$/.exec(headers.authorization ?? "")?.[1];
    const fault = faults.get(name) ?? faults.get("*");
    if (fault === "hang") return;
    const [status, body] = once(String(headers["idempotency-key"] ?? ""), form, () => {
      if (!mode) return refusal(401, "Invalid API Key provided.");
      if (typeof fault === "number")
        return refusal(fault, `The stand-in answers ${fault} to ${name}.`);
      const params = new URLSearchParams(method === "GET" ? search : form);
      return (
        endpoints[name]?.({ params, id, livemode: mode === "live" }) ??
        refusal(404, "Unrecognized request URL.")
      );
    });
    if (fault === "lose") return void response.destroy();
    // As Stripe does when trying again at once would not help.
    const retry = status >= 429 && { "stripe-should-retry": "false" };
    response
      .writeHead(status, { "content-type": "application/json", ...retry })
      .end(JSON.stringify(body));
  }

  /** An event's body and signature, as Stripe would send them. */
  function webhook(type: Stripe.Event.Type, object: object): [body: string, signature: string] {
    const payload = JSON.stringify({ id: newId("evt"), object: "event", type, data: { object } });
    return [
      payload,
      Stripe.webhooks.generateTestHeaderString({ payload, secret: STAND_IN_KEYS.webhookSecret }),
    ];
  }

  return {
    ...objects,
    faults,
    webhook,
    handle,
    handles: (path = "") => /^\/(v1|demo\/checkout)\//.test(path),
  };
}
