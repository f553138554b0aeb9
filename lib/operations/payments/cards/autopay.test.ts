import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openDatabase } from "@/db/connection";
import { daysFrom } from "@/lib/core/calendar";
import { saveTestCard } from "@/lib/demo/money";
import { stripeStandIn } from "@/lib/demo/stripe";
import { positionOf } from "@/lib/operations/collections/position";
import { autopayOutlook } from "@/lib/operations/payments/bank/autopay";
import { closeAccount } from "@/lib/operations/service/moves";
import { isOvertaken } from "@/lib/output/wording/correspondence";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice } from "@/lib/platform/office/office";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { autopayOf } from "@/lib/records/standing/autopay";
import { standingOf } from "@/lib/records/standing/standing";
import { billedInMarch, penalties } from "@/testing/collections";
import { workplace } from "@/testing/commands";
import { serveStandIn } from "@/testing/local-server";
import { act, ask, bill, inBook, pay, told } from "@/testing/office";
import { stripeKeys, withStripe } from "@/testing/stripe";
import { removeStripeKeys } from "./keys";

async function enrolled(card, terms) {
  const rig = await withStripe({ today: "2026-03-05", ...terms });
  await rig.saveCard(card);
  const charged = () =>
    [...rig.stripe.intents.values()].map(({ amount_received }) => amount_received);
  return { ...rig, charged };
}

test("a saved card is charged what is left on the due date, once", async () => {
  const { office, account, morning, owed, charged } = await enrolled();
  pay(office, account, "2026-03-12", "72.22");
  await morning("2026-03-22");
  expect(charged()).toEqual([]);
  await Promise.all([morning("2026-03-23"), morning("2026-03-23")]);
  await morning("2026-03-24");
  expect([charged(), owed(), penalties(office)]).toEqual([[10_000], "0.00", "0.00"]);
});

test("a card that is saved after a decline pays that bill within its extra time", async () => {
  const { office, at, account, morning, saveCard, owed, charged } = await enrolled(
    "pm_card_chargeCustomerFail",
  );
  await morning("2026-03-23");
  expect(autopayOutlook(at("2026-03-24"), account).failed).toEqual({
    date: "2026-03-30",
    cents: 17_222,
  });
  await saveCard();
  for (const date of daysFrom("2026-03-25", "2026-04-02")) await morning(date);
  expect([charged(), owed(), penalties(office)]).toEqual([[0, 17_222], "0.00", "0.00"]);
});

test("two bills that fall due on one day are one sum and one charge", async () => {
  const { at, account, morning, owed, charged } = await enrolled();
  await morning("2026-03-05");
  act(at("2026-03-06"), () => closeAccount(at("2026-03-06"), account.id, "2026-03-06", "13000"));
  bill(at("2026-03-06"), "2026-03-06");
  await morning("2026-03-07");
  const total = balanceOf(at("2026-03-07"), account.id);
  expect(positionOf(at("2026-03-07"), account).drafts).toEqual([
    { date: "2026-03-23", cents: total },
  ]);
  await morning("2026-03-23");
  expect([total > 17_222, charged(), owed()]).toEqual([true, [total], "0.00"]);
});

test("a charge that is late is not called unbilled, and its announcement is no longer sent", async () => {
  const { at, account } = await enrolled();
  const office = at("2026-03-24");
  const announcement = {
    kind: "card_autopay_announced",
    accountId: account.id,
    facts: { draftOn: "2026-03-23" },
  };
  expect([
    positionOf(office, account).unbilledCents,
    standingOf(office, account).undatedCents,
  ]).toEqual([0, 0]);
  expect([isOvertaken(at("2026-03-23"), announcement), isOvertaken(office, announcement)]).toEqual([
    false,
    true,
  ]);
});

test("a dispute ends card autopay", async () => {
  const { office, account, stripe, send, morning, owed } = await enrolled();
  await morning("2026-03-23");
  await send(
    "charge.dispute.created",
    stripe.dispute([...stripe.intents.keys()][0], "lost", [-17_222]),
  );
  expect([owed(), autopayOf(office, account)]).toEqual(["172.22", undefined]);
});

test("it pays a plan's installments on their days", async () => {
  const { at, account, morning, charged, owed } = await enrolled();
  ask(at("2026-03-20"), account, "payment_plan", { months: "2" }, {});
  for (const date of daysFrom("2026-03-21", "2026-06-01")) await morning(date);
  expect([charged().length, owed(), penalties(at("2026-06-01"))]).toEqual([2, "0.00", "0.00"]);
});

test.each([
  ["pm_card_chargeCustomerFail", "was declined", true],
  ["pm_card_authenticationRequired", "wants you to approve", true],
  ["pm_card_visa_chargeDeclinedLostCard", "no longer works", false],
])("%s is tried once, and its owner has five more days", async (card, said, staysOn) => {
  const { office, account, morning, owed, charged } = await enrolled(card);
  for (const date of ["2026-03-23", "2026-03-24", "2026-03-30"]) await morning(date);
  // Five days on is Saturday the 28th.
  expect(told(office, account).join()).toMatch(
    new RegExp(`${said}.*Pay \\$172.22 by March 30, 2026`),
  );
  expect([charged(), owed(), !!autopayOf(office, account)]).toEqual([[0], "172.22", staysOn]);
  await morning("2026-03-31");
  expect(owed()).toBe("189.44");
});

test.each([429, 500, "lose", "hang"])(
  "a charge that meets %s is made once, and is not late",
  async (fault) => {
    const { office, stripe, morning, owed, charged, today } = await enrolled();
    vi.stubEnv("GALLONAGE_PATIENCE_MS", "100");
    stripe.faults.set("POST payment_intents", fault);
    await morning("2026-03-23");
    expect(today()).toContain("Card payments cannot be made or checked");
    vi.stubEnv("GALLONAGE_PATIENCE_MS", "");
    stripe.faults.clear();
    // By now Stripe has forgotten the idempotency key.
    await morning("2026-03-27");
    expect([charged(), owed(), penalties(office)]).toEqual([[17_222], "0.00", "0.00"]);
  },
);

test("an expiring card is told of once, unless its bank has renewed it", async () => {
  for (const [renewedTo, warnings] of [
    [2026, 1],
    [2029, 0],
  ]) {
    const { office, account, stripe, saveCard, morning } = await withStripe({
      today: "2026-03-05",
    });
    Object.assign(stripe.expiry, { exp_year: 2026, exp_month: 4 });
    await saveCard();
    stripe.expiry.exp_year = renewedTo;
    for (const date of ["2026-03-17", "2026-03-18"]) await morning(date);
    expect(
      told(office, account).filter((text) => text.includes("works through April 30, 2026")),
    ).toHaveLength(warnings);
  }
});

test("a fee that is raised later does not reach a card that is already saved", async () => {
  const { office, account, morning, charged, owed } = await enrolled(undefined, {
    tariff: "example-city",
    settings: { cardFee: { flatCents: 100 } },
  });
  const billed = balanceOf(office, account.id);
  changeSettings(office, { cardFee: { flatCents: 200 } });
  await morning(standingOf(office, account).drafts[0].draftOn);
  expect([charged(), owed(), inBook(office, "card_fees")]).toEqual([
    [billed + 100],
    "0.00",
    "1.00",
  ]);
});

test("turning cards off ends their autopay, and leaves time to pay", async () => {
  const { at, account, morning, owed } = await enrolled();
  await removeStripeKeys(at("2026-03-22"));
  await morning("2026-03-25");
  expect([owed(), told(at("2026-03-25"), account).join()]).toEqual([
    "172.22",
    expect.stringContaining("We no longer take cards"),
  ]);
});

test("a process killed between charging a card and posting it charges once and posts once", async () => {
  const stripe = stripeStandIn(() => new Date());
  let child;
  const url = await serveStandIn("GALLONAGE_STRIPE_URL", async (request, response) => {
    const isFirstCharge = request.method === "POST" && stripe.intents.size === 0;
    if (isFirstCharge) response.end = () => child.kill("SIGKILL");
    await stripe.handle(request, response);
  });
  const place = workplace({}, { GALLONAGE_STRIPE_URL: url });
  const { office, account } = billedInMarch("monarch");
  setStripeKeys(office, stripeKeys());
  act(office, () => saveTestCard(openOffice(office, "monarch"), account));
  cpSync(process.env.GALLONAGE_DATA, place.data, { recursive: true });
  const file = join(place.data, "gallonage.db");
  writeFileSync(file, office.db.$client.serialize());

  const daily = () => (child = place.start("daily --date 2026-03-23")).ended;
  const posted = () => {
    const db = openDatabase(file);
    const payments = entriesOf({ ...office, db }, account.id).filter(
      ({ kind }) => kind === "payment",
    );
    db.$client.close();
    return [stripe.intents.size, payments.map(({ cents }) => cents)];
  };
  expect([await daily(), posted()]).toEqual([
    [null, "SIGKILL"],
    [1, []],
  ]);
  expect([await daily(), posted()]).toEqual([
    [0, null],
    [1, [-17_222]],
  ]);
}, 60_000);
