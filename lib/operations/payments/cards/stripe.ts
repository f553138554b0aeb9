import Stripe from "stripe";
import { isDemo } from "@/lib/platform/host/host";
import { seal, Sensitive, unseal } from "@/lib/platform/host/sealing";
import { found, NotFound } from "@/lib/core/refusal";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";

/** Both are encrypted. */
export interface StripeKeys {
  secretKey: string;
  webhookSecret: string;
}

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
  const sealed = (name: keyof StripeKeys) => seal("stripe", found(keys)[name].reveal());
  changeSettings(office, {
    stripe: keys && { secretKey: sealed("secretKey"), webhookSecret: sealed("webhookSecret") },
  });
}

export function stripeFor(office: Office): Stripe {
  if (!takesCards(office)) throw new NotFound();
  const standIn = URL.parse(process.env.GALLONAGE_STRIPE_URL ?? "");
  return new Stripe(unseal("stripe", found(office.utility.settings.stripe).secretKey), {
    timeout: 15_000,
    telemetry: false,
    ...(standIn && {
      host: standIn.hostname,
      port: standIn.port,
      protocol: standIn.protocol === "http:" ? "http" : "https",
    }),
  });
}

export const isStripeError = (error: unknown) => error instanceof Stripe.errors.StripeError;
