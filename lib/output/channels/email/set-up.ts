// Mail settings are saved only once a message has gone out through them.
import { secretToken } from "@/lib/core/codes";
import { Refusal } from "@/lib/core/refusal";
import type { Query } from "@/lib/core/urls";
import { clearFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { seal, tryUnseal } from "@/lib/platform/host/sealing";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import type { Office } from "@/lib/platform/office/office";
import {
  saveMailSettings,
  type MailSettings,
  type MailSignIn,
} from "@/lib/platform/outbox/settings";
import { describeMailFault, mailerFor, openMailer, type Mailer, type SmtpError } from "./mailer";
import { askForToken, signInUrl } from "./sign-in";

/** Sends straight to whoever is asking, so that they see the server's own answer. */
async function tryMailer(office: Office, mailer: Mailer): Promise<void> {
  const { name } = office.utility;
  const message = {
    to: { name: "", address: office.actor },
    subject: `${name}: a test message`,
    text: "Mail from Gallonage is working.",
  };
  await mailer
    .send(name, message)
    .catch((error: SmtpError) => {
      throw new Refusal(
        `The test message was not sent. ${describeMailFault(error).replace(" under Settings → Mail", "")}`,
      );
    })
    .finally(mailer.close);
  storeValue(office, "mailTestedOn", office.today);
  clearFault(office, "mail");
}

export async function sendTestMail(office: Office): Promise<void> {
  const mailer = mailerFor(office);
  if (!mailer) throw new Refusal("Set a mail server first.");
  await tryMailer(office, mailer);
}

export async function tryAndSaveMail(office: Office, settings: MailSettings): Promise<void> {
  if (isDemo(office)) throw new Refusal("The demo sends no mail.");
  await tryMailer(office, openMailer(settings));
  saveMailSettings(office, settings);
}

interface Awaiting {
  settings: MailSettings & { signIn: MailSignIn };
  redirectUri: string;
  state: string;
  actor: string;
}

/** Returns the provider's page. The mail that works now goes on working until `finishMailSignIn`. */
export function beginMailSignIn(
  office: Office,
  settings: Awaiting["settings"],
  redirectUri: string,
): string {
  if (isDemo(office)) throw new Refusal("The demo sends no mail.");
  const awaiting: Awaiting = { settings, redirectUri, state: secretToken(), actor: office.actor };
  storeValue(office, "mailAwaitingSignIn", seal("mail", JSON.stringify(awaiting)));
  return signInUrl(settings.signIn, {
    ...awaiting,
    user: decodeURIComponent(new URL(settings.smtpUrl).username),
  });
}

export async function finishMailSignIn(
  office: Office,
  { state, code, error_description }: Query,
): Promise<void> {
  const awaiting = JSON.parse(
    tryUnseal("mail", storedValue(office, "mailAwaitingSignIn") ?? "") ?? "null",
  ) as Awaiting | null;
  if (!awaiting || awaiting.state !== state || awaiting.actor !== office.actor)
    throw new Refusal("That sign-in is out of date. Start it again.");
  storeValue(office, "mailAwaitingSignIn", "");
  if (!code) throw new Refusal(`The sign-in was not completed. ${error_description ?? ""}`);
  const { settings, redirectUri } = awaiting;
  const { refresh_token } = await askForToken(settings.signIn, {
    grant_type: "authorization_code",
    code,
    redirect_uri: redirectUri,
  });
  if (!refresh_token)
    throw new Refusal(
      "The provider gave no lasting permission. Allow offline access, and sign in again.",
    );
  await tryAndSaveMail(office, {
    ...settings,
    signIn: { ...settings.signIn, refreshToken: refresh_token },
  });
}
