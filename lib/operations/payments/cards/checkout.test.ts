import { describe, expect, test, vi } from "vitest";
import { onlineMethods } from "@/lib/operations/payments/online";
import { cardFeeOn } from "@/lib/platform/office/card-fee";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { checkCardsAndRunDaily } from "@/lib/system/schedule/daily";
import { inBook, on, pay, testOffice, told } from "@/testing/office";
import { stripeKeys, withStripe } from "@/testing/stripe";
import { saveStripeKeys, trialCheckoutUrl } from "./keys";
import { cardPayments } from "./payments";
import { checkOpenCheckouts, receiveWebhook } from "./reconcile";
import { confirmRefund, refundToCard } from "./refunds";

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
  const refund = stripe.refund(session.payment_intent, 2222);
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
  ["warning_closed", [], "0.00"],
  ["lost", [-17_222], "172.22"],
  ["won", [-17_222, 17_222], "0.00"],
  ["prevented", [], "0.00"],
  ["prevented", [-17_222], "172.22"],
])("mismatch 19: a dispute that is %s and moves %j leaves %s owed", async (status, moves, left) => {
  const { stripe, start, send, owed } = await withStripe();
  const dispute = stripe.dispute(stripe.complete(await start()).payment_intent, status, []);
  await send("charge.dispute.created", dispute);
  for (const amount of moves) {
    dispute.balance_transactions.push({ amount });
    await send("charge.dispute.updated", dispute);
  }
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
  expect(() => confirmRefund(office, payment, 10_000)).toThrow(
    "Only $72.22 of this payment is left",
  );
});

test("case 12: an answer that is lost is asked for again, and makes no second session", async () => {
  const { stripe, start } = await withStripe();
  stripe.faults.set("POST checkout/sessions", "lose");
  await expect(start()).rejects.toThrow();
  stripe.faults.clear();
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

test("mismatch 2: test keys are not offered to residents, and post nothing", async () => {
  const { office, at, stripe, start, send, owed } = await withStripe({ key: "sk_test_stand_in" });
  expect(onlineMethods(office)).toEqual(["bank_draft"]);
  await expect(start()).rejects.toThrow("out of date");
  const url = await trialCheckoutUrl(office, "http://localhost/settings");
  await send("checkout.session.completed", stripe.complete(url.split("/").at(-1)));
  expect(owed()).toBe("172.22");
  await saveStripeKeys(office, stripeKeys());
  expect(onlineMethods(at("2026-03-23"))).toEqual(["card", "bank_draft"]);
});

describe("mismatch 3", () => {
  test.each([
    ["sk_live_wrong", {}, "does not accept this key"],
    [
      "rk_live_stand_in",
      { "GET disputes": 403, "POST refunds": 403 },
      "give this key: Charges and Refunds: write; Disputes: read.",
    ],
    ["rk_live_stand_in", { "*": 500 }, "could not be reached"],
  ])("the key %s is tried, and not saved on %j", async (key, faults, message) => {
    const { office, at, stripe } = await withStripe();
    for (const fault of Object.entries(faults)) stripe.faults.set(...fault);
    await expect(saveStripeKeys(office, stripeKeys(key))).rejects.toThrow(message);
    expect(at("2026-03-23").utility.settings.stripe).toEqual(office.utility.settings.stripe);
  });

  test("a payment is posted though disputes cannot be read, and Today says why", async () => {
    const { stripe, start, morning, owed, today } = await withStripe();
    stripe.complete(await start());
    stripe.faults.set("GET disputes", 403);
    await morning("2026-03-31");
    expect([owed(), today()]).toEqual(["0.00", expect.stringContaining("lacks a permission")]);
  });

  test.each([
    [403, "lacks a permission"],
    [429, "Stripe is busy"],
    [500, "Stripe is busy"],
    ["hang", "cannot be reached"],
  ])("while Stripe answers %s, a payer is neither fined nor sent a notice", async (fault, said) => {
    const { stripe, start, morning, owed, today } = await withStripe();
    stripe.complete(await start());
    vi.stubEnv("GALLONAGE_PATIENCE_MS", "50");
    stripe.faults.set("GET checkout/sessions/:id", fault);
    await morning("2026-03-31");
    expect([owed(), today()]).toEqual(["172.22", expect.stringContaining(said)]);
    expect(today()).not.toContain("termination");
    vi.stubEnv("GALLONAGE_PATIENCE_MS", "");
    stripe.faults.clear();
    await morning("2026-04-01");
    expect([owed(), today().includes("Stripe")]).toEqual(["0.00", false]);
  });

  test("someone who only opened the card page is fined once Stripe can say so", async () => {
    const { stripe, start, morning, owed } = await withStripe();
    await start();
    stripe.faults.set("*", 500);
    await morning("2026-03-25");
    stripe.faults.clear();
    await morning("2026-03-26");
    expect(owed()).toBe("189.44");
  });
});

test("mismatch 9: a chargeback whose webhook is lost is found by the daily run", async () => {
  const { office, account, stripe, start, send, morning } = await withStripe();
  const session = stripe.complete(await start());
  await send("checkout.session.completed", session);
  stripe.dispute(session.payment_intent, "lost", [-17_222]);
  for (const date of ["2026-03-24", "2026-04-30"]) await morning(date);
  expect(entriesOf(office, account.id).filter(({ kind }) => kind === "chargeback")).toMatchObject([
    { cents: 17_222 },
  ]);
});

test("mismatch 21: trying again after a 500 is not answered with the same 500", async () => {
  const { stripe, start } = await withStripe();
  stripe.faults.set("POST checkout/sessions", 500);
  await expect(start()).rejects.toThrow();
  stripe.faults.clear();
  expect(await start()).toMatch(/^cs_live_/);
});

test("mismatch 22: a card page lasts about half an hour, and is shut once the bill is paid at the counter", async () => {
  const { office, account, stripe, start, owed } = await withStripe();
  const id = await start();
  expect(stripe.sessions.get(id).expires_at - office.clock().getTime() / 1000).toBeLessThan(
    35 * 60,
  );
  pay(office, account, "2026-03-23", "172.22");
  await checkOpenCheckouts(office);
  expect([stripe.complete(id).status, owed()]).toEqual(["expired", "0.00"]);
});

describe("a card fee", () => {
  const CITY = { tariff: "example-city", settings: { cardFee: { percent: "2.5" } } };

  test("is shown first, booked apart, pays no bill, and is never owed", async () => {
    const { office, account, stripe, start, send } = await withStripe(CITY);
    const before = balanceOf(office, account.id);
    await expect(start("unseen", { cents: 5000 })).rejects.toThrow("card fee has changed");
    const session = stripe.complete(await start("k", { cents: 5000, feeCents: 125 }));
    await send("checkout.session.completed", session);
    const books = () => [
      before - balanceOf(office, account.id),
      inBook(office, "card_fees"),
      verifyBooks(office),
    ];
    expect([session.amount_total, ...books()]).toEqual([5125, 5000, "1.25", []]);
    await send("charge.dispute.created", stripe.dispute(session.payment_intent, "lost", [-5125]));
    expect(books()).toEqual([0, "0.00", []]);
  });

  test("is at most 5% in Texas, and is not charged by a private utility", () => {
    const settings = { cardFee: { flatCents: 300 } };
    const city = testOffice("example-city", { settings });
    expect([
      cardFeeOn(city, 2000),
      cardFeeOn(city, 9000),
      cardFeeOn(testOffice("monarch", { settings }), 9000),
    ]).toEqual([100, 300, 0]);
  });
});
