// A utility that takes cards through the stand-in for Stripe.
import { clockOn } from "@/lib/core/clock";
import { STAND_IN_KEYS, stripeStandIn } from "@/lib/demo/stripe";
import {
  beginCheckout,
  beginSavingCard,
  checkoutUrl,
} from "@/lib/operations/payments/cards/checkout";
import { checkOpenCheckouts, receiveWebhook } from "@/lib/operations/payments/cards/reconcile";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { Sensitive } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { openOffice } from "@/lib/platform/office/office";
import { checkCardsAndRunDaily } from "@/lib/system/schedule/daily";
import { tasksOf } from "@/lib/system/today/tasks";
import { billedInMarch } from "./collections";
import { serveStandIn } from "./local-server";
import { act, balance, on } from "./office";

export const stripeKeys = (secretKey = "sk_live_stand_in") => ({
  secretKey: new Sensitive(secretKey),
  webhookSecret: new Sensitive(STAND_IN_KEYS.webhookSecret),
});

/** Monarch's bill of $172.22, on the day that it is due unless another is given. `at` moves both clocks. */
export async function withStripe({ today = "2026-03-23", key, tariff = "monarch", ...terms } = {}) {
  const { office: billing, account } = billedInMarch(tariff, terms);
  let now = today;
  const stripe = stripeStandIn(() => clockOn(now)());
  await serveStandIn("GALLONAGE_STRIPE_URL", stripe.handle);
  setStripeKeys(billing, stripeKeys(key));
  const at = (date) => on(openOffice(billing, tariff), (now = date));
  const office = at(today);
  const sessionOf = async (checkout) =>
    (await checkoutUrl(at(now), checkout, "http://localhost/done", english)).split("/").at(-1);

  /** Returns the id of Stripe's page. */
  const start = async (key = "k", offer = { cents: 17_222 }) =>
    sessionOf(
      act(office, () =>
        beginCheckout(at(now), account, { shownCents: offer.cents, key, ...offer }),
      ),
    );

  async function saveCard(card) {
    const checkout = act(office, () =>
      beginSavingCard(at(now), account, { key: crypto.randomUUID(), wording: "I agree" }),
    );
    stripe.complete(await sessionOf(checkout), card);
    await checkOpenCheckouts(at(now));
  }

  return {
    office,
    account,
    stripe,
    at,
    start,
    saveCard,
    send: (type, object) => receiveWebhook(at(now), ...stripe.webhook(type, object)),
    morning: (date) => checkCardsAndRunDaily(at(date)),
    owed: () => balance(office, account),
    today: () =>
      tasksOf(at(now))
        .map(({ what, why }) => `${what}. ${why}`)
        .join("\n"),
  };
}
