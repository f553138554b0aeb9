// A stand-in for the few Stripe endpoints that Gallonage calls, shaped after Stripe's API reference.
// The demo and the tests pay through it. It keeps nothing on disk and takes no card.
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import Stripe from "stripe";
import type { Clock } from "@/lib/core/clock";
import { readableCode } from "@/lib/core/codes";
import { orNotFound } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";

export const STAND_IN_KEYS = { secretKey: "sk_test_stand_in", webhookSecret: "whsec_stand_in" };

interface Session {
  id: string;
  object: "checkout.session";
  status: "open" | "complete" | "expired";
  payment_status: "unpaid" | "paid";
  payment_intent: string | null;
  amount_total: number;
  success_url: string;
  url: string;
  paidAt?: number;
}

interface Movement {
  id: string;
  object: "refund" | "dispute";
  payment_intent: string | null;
  amount: number;
  status: string;
}

type Answer = [status: number, body: object];

const refusal = (status: number, message: string, code?: string): Answer => [
  status,
  { error: { type: "invalid_request_error", message, code } },
];
const listOf = (data: object[]): Answer => [200, { object: "list", data, has_more: false }];
const newId = (prefix: string) => `${prefix}_test_${readableCode(3).replaceAll("-", "")}`;

function payPage({ amount_total: cents }: Session): string {
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Pretend card page</title>
<main style="font: 18px system-ui; max-width: 28rem; margin: 3rem auto; padding: 1rem"><h1>Pretend card page</h1>
<p>A real installation sends you to Stripe here. The demo asks for no card.</p>
<form method="post"><button style="font: inherit; padding: .75rem 1.5rem">Pay ${english.money(cents)}</button></form></main>`;
}

export function stripeStandIn(clock: Clock) {
  const sessions = new Map<string, Session>();
  const movements: Movement[] = [];
  const answered = new Map<string, Answer>();

  function complete(id: string): Session {
    const session = orNotFound(sessions.get(id));
    const paid = {
      status: "complete",
      payment_status: "paid",
      payment_intent: newId("pi"),
      paidAt: clock().getTime(),
    };
    return session.status === "open" ? Object.assign(session, paid) : session;
  }

  function move(
    { payment_intent }: Pick<Session, "payment_intent">,
    object: Movement["object"],
    amount: number,
    status: string,
  ): Movement {
    const movement = {
      id: newId(object === "refund" ? "re" : "dp"),
      object,
      payment_intent,
      amount,
      status,
    };
    movements.push(movement);
    return movement;
  }

  function create(form: URLSearchParams): Answer {
    const [id, success_url] = [newId("cs"), form.get("success_url") ?? ""];
    const amount_total = Number(form.get("line_items[0][price_data][unit_amount]"));
    if (form.get("mode") !== "payment" || !URL.canParse(success_url) || !(amount_total >= 50))
      return refusal(400, "Invalid session.");
    const url = new URL(`/demo/checkout/${id}`, success_url).href;
    const session: Session = {
      id,
      object: "checkout.session",
      status: "open",
      payment_status: "unpaid",
      payment_intent: null,
      amount_total,
      success_url,
      url,
    };
    sessions.set(id, session);
    return [200, session];
  }

  function refund(form: URLSearchParams): Answer {
    const [payment_intent, amount] = [form.get("payment_intent"), Number(form.get("amount"))];
    const paid =
      [...sessions.values()].find((session) => session.payment_intent === payment_intent)
        ?.amount_total ?? 0;
    const gone = movements
      .filter((one) => one.payment_intent === payment_intent && one.status === "succeeded")
      .reduce((sum, one) => sum + one.amount, 0);
    return amount > paid - gone
      ? refusal(400, "Refund amount is greater than the unrefunded amount.")
      : [200, move({ payment_intent }, "refund", amount, "succeeded")];
  }

  function answer(
    method: string | undefined,
    { pathname, searchParams }: URL,
    form: URLSearchParams,
  ): Answer {
    const [, collection, id, verb] =
      /^\/v1\/(checkout\/sessions|refunds|disputes)(?:\/(\w+))?(?:\/(\w+))?$/.exec(pathname) ?? [];
    const isAsked = ({ payment_intent }: Pick<Session, "payment_intent">) =>
      payment_intent === searchParams.get("payment_intent");
    if (collection === "refunds" && method === "POST") return refund(form);
    if (collection !== "checkout/sessions")
      return listOf(movements.filter((one) => `${one.object}s` === collection && isAsked(one)));
    if (!id)
      return method === "POST" ? create(form) : listOf([...sessions.values()].filter(isAsked));

    const session = sessions.get(id);
    if (!session) return refusal(404, "No such checkout.session.", "resource_missing");
    if (verb === "expire")
      return session.status === "open"
        ? [200, Object.assign(session, { status: "expired" })]
        : refusal(400, "Only an open session can be expired.");
    if (!session.paidAt || !searchParams.has("expand[0]")) return [200, session];
    const latest_charge = { object: "charge", created: Math.floor(session.paidAt / 1000) };
    return [
      200,
      {
        ...session,
        payment_intent: {
          id: session.payment_intent,
          amount_received: session.amount_total,
          latest_charge,
        },
      },
    ];
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers } = request;
    const url = new URL(request.url ?? "", "http://stand-in");
    const form = new URLSearchParams(await text(request));
    const visited = sessions.get(url.pathname.replace("/demo/checkout/", ""));
    if (visited && method === "POST")
      return void response.writeHead(303, { location: complete(visited.id).success_url }).end();
    if (visited)
      return void response.writeHead(200, { "content-type": "text/html" }).end(payPage(visited));

    const key = String(headers["idempotency-key"] ?? "");
    const isKnown = headers.authorization === `Bearer ${STAND_IN_KEYS.secretKey}`;
    const [status, body] =
      answered.get(key) ??
      (isKnown ? answer(method, url, form) : refusal(401, "Invalid API Key provided."));
    if (key && status === 200) answered.set(key, [status, structuredClone(body)]);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  }

  /** An event's body and signature, as Stripe would send them. */
  function webhook(type: string, object: object): [body: string, signature: string] {
    const payload = JSON.stringify({ id: newId("evt"), object: "event", type, data: { object } });
    return [
      payload,
      Stripe.webhooks.generateTestHeaderString({ payload, secret: STAND_IN_KEYS.webhookSecret }),
    ];
  }

  return {
    sessions,
    complete,
    move,
    webhook,
    handle,
    handles: (path = "") => /^\/(v1|demo\/checkout)\//.test(path),
  };
}
