import Stripe from "stripe";
import type { StripeKeys } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { NotFound, Refusal } from "@/lib/core/refusal";
import { patienceMs } from "@/lib/platform/host/environment";
import { isDemo } from "@/lib/platform/host/host";
import { seal, Sensitive, tryUnseal, unseal } from "@/lib/platform/host/sealing";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";

/** The demo has only its stand-in, and never calls Stripe itself. */
export function takesCards(office: Office): boolean {
  return (
    office.utility.settings.stripe !== null &&
    (!isDemo(office) || !!process.env.GALLONAGE_STRIPE_URL)
  );
}

export function setStripeKeys(
  office: Office,
  keys: Record<keyof StripeKeys, Sensitive> | null,
): void {
  const sealed = (name: keyof StripeKeys) => seal("stripe", mustExist(keys)[name].reveal());
  changeSettings(office, {
    stripe: keys && { secretKey: sealed("secretKey"), webhookSecret: sealed("webhookSecret") },
  });
}

const secretKeyOf = ({ utility }: Office) =>
  tryUnseal("stripe", utility.settings.stripe?.secretKey ?? "");

/** Test keys move no money. Outside the demo they are for staff to try, and post nothing. */
export const isTrialOnly = (office: Office) =>
  takesCards(office) && !isDemo(office) && /^[sr]k_test_/.test(secretKeyOf(office) ?? "");

export function stripeFor(office: Office): Stripe {
  if (!takesCards(office)) throw new NotFound();
  return stripeWith(unseal("stripe", mustExist(office.utility.settings.stripe).secretKey));
}

export function stripeWith(secretKey: string): Stripe {
  const standIn = URL.parse(process.env.GALLONAGE_STRIPE_URL ?? "");
  return new Stripe(secretKey, {
    timeout: patienceMs(15_000),
    telemetry: false,
    ...(standIn && {
      host: standIn.hostname,
      port: standIn.port,
      protocol: standIn.protocol === "http:" ? "http" : "https",
    }),
  });
}

export const isStripeError = (error: unknown) => error instanceof Stripe.errors.StripeError;

/** What is wrong and what to do about it, for staff. Any error but Stripe's, or a key that will not decrypt, is thrown again. */
export function describeStripeFault(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (!isStripeError(error)) throw error;
  const { statusCode = 0, message } = error;
  if (statusCode === 401)
    return "Stripe does not accept the secret key. Enter a new one under Settings → Payments.";
  if (statusCode === 403)
    return `The Stripe key lacks a permission. Add it in Stripe, which says: ${message}`;
  if (statusCode === 429 || statusCode >= 500)
    return "Stripe is busy or has a fault. This is tried again every five minutes; see status.stripe.com if it lasts.";
  return statusCode === 0
    ? "Stripe cannot be reached. This is tried again every five minutes; check the server’s internet connection if it lasts."
    : `Stripe refused a request: ${message}`;
}
