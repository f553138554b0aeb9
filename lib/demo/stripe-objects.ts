// What the stand-in for Stripe keeps, and its endpoints. Each object is typed as part of the one in Stripe's own SDK.
import type Stripe from "stripe";
import type { Clock } from "@/lib/core/clock";
import { readableCode } from "@/lib/core/codes";
import { orNotFound } from "@/lib/core/refusal";

type Part<Whole, Names extends keyof Whole> = Pick<Whole, Names> & { livemode: boolean };

export type Session = Part<
  Stripe.Checkout.Session,
  | "id"
  | "object"
  | "mode"
  | "status"
  | "payment_status"
  | "amount_total"
  | "success_url"
  | "url"
  | "expires_at"
> & { payment_intent: string | null; customer: string | null; card?: string };

type Intent = Part<
  Stripe.PaymentIntent,
  | "id"
  | "object"
  | "status"
  | "amount"
  | "amount_received"
  | "created"
  | "metadata"
  | "last_payment_error"
> & { customer: string | null };

type Refund = Part<Stripe.Refund, "id" | "object" | "amount" | "status" | "created"> & {
  payment_intent: string;
};

type Dispute = Part<Stripe.Dispute, "id" | "object" | "amount" | "status" | "created"> & {
  payment_intent: string;
  balance_transactions: Pick<Stripe.BalanceTransaction, "amount">[];
};

type Decline = Pick<Stripe.PaymentIntent.LastPaymentError, "code" | "decline_code">;

/** Some of the cards in Stripe's testing guide, under its ids for them. */
export const TEST_CARDS: Record<string, { last4: string; decline?: Decline }> = {
  pm_card_visa: { last4: "4242" },
  pm_card_chargeCustomerFail: {
    last4: "0341",
    decline: { code: "card_declined", decline_code: "generic_decline" },
  },
  pm_card_visa_chargeDeclinedLostCard: {
    last4: "9987",
    decline: { code: "card_declined", decline_code: "lost_card" },
  },
  pm_card_authenticationRequired: {
    last4: "3184",
    decline: { code: "authentication_required", decline_code: "authentication_required" },
  },
};

export type Answer = [status: number, body: object];

export const refusal = (status: number, message: string, code?: string): Answer => [
  status,
  { error: { type: status >= 500 ? "api_error" : "invalid_request_error", message, code } },
];
const missing = (what: string, status = 404) =>
  refusal(status, `No such ${what}.`, "resource_missing");
const listOf = (data: object[]): Answer => [
  200,
  { object: "list", data: data.toReversed(), has_more: false },
];
export const newId = (prefix: string) => `${prefix}_${readableCode(3).replaceAll("-", "")}`;

interface Asked {
  /** The form, or for a read the query. */
  params: URLSearchParams;
  id: string;
  livemode: boolean;
}

const LEAST_AMOUNT = 50;
const [LEAST_SECONDS_OPEN, MOST_SECONDS_OPEN] = [30 * 60, 24 * 3600];

export function stripeObjects(clock: Clock) {
  const sessions = new Map<string, Session>();
  const intents = new Map<string, Intent>();
  const refunds: Refund[] = [];
  const disputes: Dispute[] = [];
  /** When every card expires. */
  const expiry = { exp_year: 2034, exp_month: 12 };
  const now = () => Math.floor(clock().getTime() / 1000);

  function newIntent(
    own: Pick<Intent, "amount" | "livemode" | "customer" | "metadata">,
    decline?: Decline,
  ): Intent {
    const intent: Intent = {
      ...own,
      id: newId("pi"),
      object: "payment_intent",
      created: now(),
      status: decline ? "requires_payment_method" : "succeeded",
      amount_received: decline ? 0 : own.amount,
      last_payment_error: decline ? { type: "card_error", ...decline } : null,
    };
    intents.set(intent.id, intent);
    return intent;
  }

  function sessionNow(id: string): Session | undefined {
    const session = sessions.get(id);
    if (session?.status === "open" && session.expires_at <= now())
      Object.assign(session, { status: "expired", url: null });
    return session;
  }

  /** What the payer does on Stripe's page. */
  function complete(id: string, card = "pm_card_visa"): Session {
    const session = orNotFound(sessionNow(id));
    if (session.status !== "open") return session;
    const { mode, livemode, amount_total } = session;
    const paid = mode === "payment" && {
      payment_status: "paid",
      payment_intent: newIntent({
        amount: amount_total ?? 0,
        livemode,
        customer: null,
        metadata: {},
      }).id,
    };
    return Object.assign(session, { status: "complete", url: null, card }, paid);
  }

  function refund(payment_intent: string, amount: number): Refund {
    const { livemode } = orNotFound(intents.get(payment_intent));
    const made: Refund = {
      id: newId("re"),
      object: "refund",
      status: "succeeded",
      created: now(),
      payment_intent,
      amount,
      livemode,
    };
    refunds.push(made);
    return made;
  }

  /** `moves` are what it took from the balance, and gave back. */
  function dispute(payment_intent: string, status: Dispute["status"], moves: number[]): Dispute {
    const { livemode, amount } = orNotFound(intents.get(payment_intent));
    const balance_transactions = moves.map((amount) => ({ amount }));
    const made: Dispute = {
      id: newId("du"),
      object: "dispute",
      created: now(),
      payment_intent,
      status,
      amount,
      livemode,
      balance_transactions,
    };
    disputes.push(made);
    return made;
  }

  function paymentMethod(id = "") {
    const { last4 } = TEST_CARDS[id] ?? {};
    return (
      last4 && {
        id,
        object: "payment_method",
        type: "card",
        card: { brand: "visa", last4, ...expiry },
      }
    );
  }

  function createSession({ params, livemode }: Asked): Answer {
    const [mode, success_url] = [params.get("mode"), params.get("success_url") ?? ""];
    const amounts = [...params].filter(([name]) => name.endsWith("[unit_amount]"));
    const total = amounts.reduce((sum, [, amount]) => sum + Number(amount), 0);
    const expires_at = Number(params.get("expires_at") ?? now() + MOST_SECONDS_OPEN);
    const isValid =
      mode === "setup" ? params.has("currency") : mode === "payment" && total >= LEAST_AMOUNT;
    if (!isValid || !URL.canParse(success_url)) return refusal(400, "Invalid session.");
    if (expires_at < now() + LEAST_SECONDS_OPEN)
      return refusal(400, "The expires_at timestamp must be at least 30 minutes away.");
    const id = newId(livemode ? "cs_live" : "cs_test");
    const session: Session = {
      id,
      object: "checkout.session",
      status: "open",
      ...(mode === "setup"
        ? { mode, payment_status: "no_payment_required", amount_total: null }
        : { mode: "payment", payment_status: "unpaid", amount_total: total }),
      payment_intent: null,
      customer: params.get("customer"),
      url: new URL(`/demo/checkout/${id}`, success_url).href,
      success_url,
      expires_at,
      livemode,
    };
    sessions.set(id, session);
    return [200, session];
  }

  function showSession({ id, params, livemode }: Asked): Answer {
    const session = sessionNow(id);
    if (session?.livemode !== livemode) return missing("checkout.session");
    const expanded = params.get("expand[0]");
    const intent = intents.get(session.payment_intent ?? "");
    const parts =
      intent && expanded === "payment_intent.latest_charge"
        ? {
            payment_intent: {
              ...intent,
              latest_charge: { object: "charge", created: intent.created },
            },
          }
        : expanded === "setup_intent.payment_method" && {
            setup_intent: {
              object: "setup_intent",
              payment_method: paymentMethod(session.card) ?? null,
            },
          };
    return [200, { ...session, ...parts }];
  }

  function expireSession({ id, livemode }: Asked): Answer {
    const session = sessionNow(id);
    if (session?.livemode !== livemode) return missing("checkout.session");
    if (session.status !== "open") return refusal(400, "Only an open session can be expired.");
    return [200, Object.assign(session, { status: "expired", url: null })];
  }

  function charge({ params, livemode }: Asked): Answer {
    const [amount, card] = [
      Number(params.get("amount")),
      TEST_CARDS[params.get("payment_method") ?? ""],
    ];
    if (amount < LEAST_AMOUNT || params.get("confirm") !== "true")
      return refusal(400, "Invalid amount.");
    if (!card) return missing("PaymentMethod", 400);
    const metadata = Object.fromEntries(
      [...params].flatMap(([name, value]) =>
        name.startsWith("metadata[") ? [[name.slice(9, -1), value]] : [],
      ),
    );
    const intent = newIntent(
      { amount, livemode, metadata, customer: params.get("customer") },
      card.decline,
    );
    return card.decline
      ? [
          402,
          {
            error: {
              ...intent.last_payment_error,
              message: "Your card was declined.",
              payment_intent: intent,
            },
          },
        ]
      : [200, intent];
  }

  function createRefund({ params }: Asked): Answer {
    const intent = intents.get(params.get("payment_intent") ?? "");
    if (!intent) return missing("payment_intent", 400);
    const amount = Number(params.get("amount"));
    const gone = refunds.filter(
      (one) => one.payment_intent === intent.id && one.status === "succeeded",
    );
    if (amount > gone.reduce((left, one) => left - one.amount, intent.amount_received))
      return refusal(400, "Refund amount is greater than the unrefunded amount.");
    return [200, refund(intent.id, amount)];
  }

  /** Lists, newest first, by whichever of its filters were given. */
  const lister =
    (
      all: () => Iterable<{
        livemode: boolean;
        created?: number;
        payment_intent?: string | null;
        customer?: string | null;
      }>,
    ) =>
    ({ params, livemode }: Asked) =>
      listOf(
        [...all()].filter(
          (one) =>
            one.livemode === livemode &&
            (one.created ?? 0) >= Number(params.get("created[gte]")) &&
            (["payment_intent", "customer"] as const).every(
              (name) => !params.has(name) || one[name] === params.get(name),
            ),
        ),
      );

  const endpoints: Record<string, (asked: Asked) => Answer> = {
    "POST checkout/sessions": createSession,
    "GET checkout/sessions": lister(() => sessions.values()),
    "GET checkout/sessions/:id": showSession,
    "POST checkout/sessions/:id/expire": expireSession,
    "POST customers": ({ livemode }) => [200, { id: newId("cus"), object: "customer", livemode }],
    "POST customers/:id": () => missing("customer"),
    "POST payment_intents": charge,
    "GET payment_intents": lister(() => intents.values()),
    "GET payment_methods/:id": ({ id }) => {
      const method = paymentMethod(id);
      return method ? [200, method] : missing("PaymentMethod");
    },
    "GET setup_intents": () => listOf([]),
    "POST refunds": createRefund,
    "GET refunds": lister(() => refunds),
    "GET disputes": lister(() => disputes),
  };

  return { endpoints, sessions, intents, refunds, expiry, complete, refund, dispute };
}
