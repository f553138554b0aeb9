import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { clockOn } from "@/lib/core/clock";
import { takeCards } from "@/lib/demo/money";
import { stripeStandIn } from "@/lib/demo/stripe";
import { english } from "@/lib/platform/i18n/catalogs";
import { openOffice } from "@/lib/platform/office/office";
import { entriesOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { checkCardsAndRunDaily } from "@/lib/system/schedule/daily";
import { billedInMarch } from "@/testing/collections";
import { act, balance, on, told } from "@/testing/office";
import { beginCheckout, cardPayments, checkoutUrl, refundToCard } from "./checkout";
import { receiveWebhook } from "./reconcile";

async function withStripe() {
  const { office: billing, account } = billedInMarch("monarch");
  const stripe = stripeStandIn(clockOn("2026-03-23"));
  const faults = { dropNextAnswer: false };
  const server = createServer((request, response) => {
    if (faults.dropNextAnswer) response.end = () => response.destroy();
    faults.dropNextAnswer = false;
    return stripe.handle(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  vi.stubEnv("GALLONAGE_STRIPE_URL", `http://127.0.0.1:${server.address().port}`);
  takeCards(billing);
  const office = on(openOffice(billing, "monarch"), "2026-03-23");

  async function start(key = "k") {
    const checkout = act(office, () =>
      beginCheckout(office, account, { cents: 17_222, shownCents: 17_222, key }),
    );
    return (await checkoutUrl(office, checkout, "http://localhost/done", english))
      .split("/")
      .at(-1);
  }
  const send = (type, object) => receiveWebhook(office, ...stripe.webhook(type, object));
  return { office, account, stripe, faults, start, send, owed: () => balance(office, account) };
}

test("a payment is posted once, however often and however close together its webhook comes", async () => {
  const { office, account, stripe, start, send, owed } = await withStripe();
  const id = await start();
  await send("checkout.session.completed", {
    id,
    object: "checkout.session",
    payment_status: "paid",
  });
  expect(owed()).toBe("172.22");

  const session = stripe.complete(id);
  await Promise.all([1, 2, 3].map(() => send("checkout.session.completed", session)));
  await send("checkout.session.expired", session);
  expect([owed(), told(office, account).length]).toEqual(["0.00", 1]);
});

test("a webhook that is unsigned or altered is refused", async () => {
  const { office, stripe, start, owed } = await withStripe();
  const [body, signature] = stripe.webhook(
    "checkout.session.completed",
    stripe.complete(await start()),
  );
  await expect(receiveWebhook(office, body, "")).rejects.toThrow("signature");
  await expect(receiveWebhook(office, `${body} `, signature)).rejects.toThrow("signature");
  expect(owed()).toBe("172.22");
});

test("a payment whose webhook never came is found before any late fee", async () => {
  const { office, stripe, start, owed } = await withStripe();
  stripe.complete(await start());
  expect(await checkCardsAndRunDaily(on(office, "2026-03-25"))).toEqual([]);
  expect(owed()).toBe("0.00");
});

test("a refund that arrives before its payment posts both, and one that fails is undone", async () => {
  const { office, stripe, start, send, owed } = await withStripe();
  const session = stripe.complete(await start());
  const refund = stripe.move(session, "refund", 2222, "pending");
  await send("refund.created", refund);
  await send("checkout.session.completed", session);
  expect(owed()).toBe("22.22");
  const stale = { ...refund };
  refund.status = "failed";
  await send("refund.failed", refund);
  await send("refund.created", stale);
  expect([owed(), verifyBooks(office)]).toEqual(["0.00", []]);
});

test.each([
  [["warning_needs_response", "warning_closed"], "0.00"],
  [["needs_response", "lost"], "172.22"],
  [["needs_response", "won"], "0.00"],
  [["won"], "0.00"],
])("a dispute that goes %j leaves %s owed", async (statuses, left) => {
  const { stripe, start, send, owed } = await withStripe();
  const dispute = stripe.move(stripe.complete(await start()), "dispute", 17_222, "");
  for (const status of statuses)
    await send("charge.dispute.updated", Object.assign(dispute, { status }));
  expect(owed()).toBe(left);
});

test("staff refund a card once for one form, and never more than was paid", async () => {
  const { office, account, stripe, start, send, owed } = await withStripe();
  await send("checkout.session.completed", stripe.complete(await start()));
  const [payment] = cardPayments(entriesOf(office, account.id));
  await refundToCard(office, payment, 10_000, "form");
  await refundToCard(office, payment, 10_000, "form");
  await expect(refundToCard(office, payment, 10_000, "another")).rejects.toThrow(
    "greater than the unrefunded",
  );
  expect(owed()).toBe("100.00");
});

test("case 12: an answer that is lost is asked for again, and makes no second session", async () => {
  const { stripe, faults, start } = await withStripe();
  faults.dropNextAnswer = true;
  expect(await start()).toBe(await start());
  expect(stripe.sessions.size).toBe(1);
});

test("a second card page shuts the first, or is refused if the first was just paid", async () => {
  const { stripe, start, owed } = await withStripe();
  const [first, second] = [await start("a"), await start("b")];
  expect(stripe.complete(first).status).toBe("expired");
  stripe.complete(second);
  await expect(start("c")).rejects.toThrow("nothing was charged");
  expect(owed()).toBe("0.00");
});
