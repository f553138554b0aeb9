import { and, eq } from "drizzle-orm";
import twilio, { type Twilio } from "twilio";
import { outbox, type TwilioAccount } from "@/db/schema";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { withQuery } from "@/lib/core/urls";
import { patienceMs } from "@/lib/platform/host/environment";
import { clearFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { seal, Sensitive, unseal } from "@/lib/platform/host/sealing";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";

export function twilioWith(accountSid: string, token: string): Twilio {
  const client = twilio(accountSid, token, { timeout: patienceMs(15_000) });
  if (process.env.GALLONAGE_TWILIO_URL) client.api.baseUrl = process.env.GALLONAGE_TWILIO_URL;
  return client;
}

export const tokenOf = ({ utility }: Office) =>
  unseal("twilio", orNotFound(utility.settings.twilio).sealedToken);

export const twilioFor = (office: Office) =>
  twilioWith(orNotFound(office.utility.settings.twilio).accountSid, tokenOf(office));

/** Where Twilio reports a resident's text or, with a message's id, what became of ours. */
export const callbackPath = ({ utility }: Office, messageId?: number) =>
  withQuery(`/api/twilio/${utility.slug}`, { message: messageId });

export const isMessagingService = (sender: string) => /^MG[\da-f]{32}$/i.test(sender);

/** What the SDK throws. One with no `status` never got an answer. */
export interface TwilioError extends Error {
  status?: number;
  code?: number | string;
}

export const OPTED_OUT = 21610;

/** The errors that are about one number, in words for staff. */
export const NUMBER_ERRORS: Record<number, string> = {
  21211: "This is not a phone number.",
  21408: "Your Twilio account may not text this region.",
  21608: "A Twilio trial account can text only numbers that it has verified.",
  [OPTED_OUT]: "They have texted STOP.",
  21612: "This number cannot be texted from yours.",
  21614: "This is not a mobile number.",
  30003: "The phone could not be reached.",
  30004: "The phone blocks texts.",
  30005: "The number is not in service.",
  30006: "This is a landline.",
  30007: "The carrier filtered it as unwanted.",
};

/** The carriers take nothing from a sender that is not registered. */
export const UNREGISTERED = [30032, 30034];
export const NOT_REGISTERED =
  "The carriers refuse your number, because it is not registered. Finish its registration in Twilio, then send the failed texts again from the outbox.";

export function describeTwilioFault({ status = 0, message }: TwilioError): string {
  if (status === 401 || status === 403)
    return `Twilio does not accept the keys, or the account is suspended or out of funds. Check it, then Settings → Texts. It said: ${message}`;
  if (status === 429 || status >= 500)
    return "Twilio is busy or has a fault. Texts wait, and are tried again; see status.twilio.com if it lasts.";
  return status === 0
    ? "Twilio cannot be reached. Texts wait, and are tried again; check the server’s internet connection if it lasts."
    : `Twilio refuses our texts. Check the sender under Settings → Texts. It said: ${message}`;
}

interface TwilioKeys extends Omit<TwilioAccount, "sealedToken"> {
  token: Sensitive;
}

/** Saves the keys once Twilio has taken them and knows the sender. */
export async function saveTwilioKeys(
  office: Office,
  { token, ...account }: TwilioKeys,
): Promise<void> {
  if (isDemo(office)) throw new Refusal("The demo sends no texts.");
  const { accountSid, sender } = account;
  const client = twilioWith(accountSid, token.reveal());
  if (process.env.GALLONAGE_TWILIO_URL) client.messaging.baseUrl = process.env.GALLONAGE_TWILIO_URL;
  const isOwn = await (
    isMessagingService(sender)
      ? client.messaging.v1
          .services(sender)
          .fetch()
          .then(() => true)
      : client.incomingPhoneNumbers
          .list({ phoneNumber: sender, limit: 1 })
          .then(([own]) => own?.capabilities.sms)
  ).catch(({ status }: TwilioError) => {
    if (status === 404) return false;
    throw status === 401 || status === 403
      ? new Refusal(
          "Twilio does not accept this account and token. Nothing was saved.",
          "secretToken",
        )
      : new Refusal("Twilio could not be reached, so nothing was saved. Try again soon.");
  });
  if (!isOwn)
    throw new Refusal(
      "This Twilio account has no such sender for texts. Nothing was saved.",
      "sender",
    );
  changeSettings(office, { twilio: { ...account, sealedToken: seal("twilio", token.reveal()) } });
  clearFault(office, "texts");
}

/** Consents are kept, for if texts are turned on again. */
export function turnTextsOff(office: Office): void {
  const isWaiting = and(
    eq(outbox.utilityId, office.utility.id),
    eq(outbox.status, "waiting"),
    eq(outbox.channel, "text"),
  );
  office.db.update(outbox).set({ status: "withdrawn" }).where(isWaiting).run();
  changeSettings(office, { twilio: null });
  clearFault(office, "texts");
}
