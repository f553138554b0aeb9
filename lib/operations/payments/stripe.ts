import Stripe from "stripe";
import type { StripeKeys } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { NotFound } from "@/lib/core/refusal";
import { isDemo } from "@/lib/platform/host/host";
import { seal, Sensitive, unseal } from "@/lib/platform/host/sealing";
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

export function stripeFor(office: Office): Stripe {
  if (!takesCards(office)) throw new NotFound();
  const standIn = URL.parse(process.env.GALLONAGE_STRIPE_URL ?? "");
  return new Stripe(unseal("stripe", mustExist(office.utility.settings.stripe).secretKey), {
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
