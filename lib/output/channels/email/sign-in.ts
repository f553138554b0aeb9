// OAuth 2 for the providers that are ending passwords for SMTP. The mailbox's owner signs in once, and we keep a refresh token.
import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";
import { withQuery } from "@/lib/core/urls";
import { patienceMs } from "@/lib/platform/host/environment";
import type { MailProvider, MailSignIn } from "@/lib/platform/outbox/settings";

export const PROVIDERS = {
  microsoft: {
    name: "Microsoft 365",
    server: "smtp.office365.com",
    authorizeUrl: (tenant: string) =>
      `https://login.microsoftonline.com/${tenant}/oauth2/v2.0/authorize`,
    tokenUrl: (tenant: string) => `https://login.microsoftonline.com/${tenant}/oauth2/v2.0/token`,
    asks: { scope: "https://outlook.office.com/SMTP.Send offline_access" },
  },
  google: {
    name: "Google",
    server: "smtp.gmail.com",
    authorizeUrl: () => "https://accounts.google.com/o/oauth2/v2/auth",
    tokenUrl: () => "https://oauth2.googleapis.com/token",
    // Without these two, Google gives no refresh token to someone who has agreed before.
    asks: { scope: "https://mail.google.com/", access_type: "offline", prompt: "consent" },
  },
} satisfies Record<MailProvider, object>;

/** Tests have a stand-in for both providers. */
function endpoint(
  { provider, tenant = "organizations" }: MailSignIn,
  which: "authorizeUrl" | "tokenUrl",
): string {
  const url = PROVIDERS[provider][which](encodeURIComponent(tenant));
  const standIn = process.env.GALLONAGE_OAUTH_URL;
  return standIn ? new URL(new URL(url).pathname, standIn).href : url;
}

export function signInUrl(
  signIn: MailSignIn,
  visit: { redirectUri: string; state: string; user: string },
): string {
  return withQuery(endpoint(signIn, "authorizeUrl"), {
    ...PROVIDERS[signIn.provider].asks,
    client_id: signIn.clientId,
    response_type: "code",
    redirect_uri: visit.redirectUri,
    state: visit.state,
    login_hint: visit.user,
  });
}

const granted = z.object({
  access_token: z.string(),
  refresh_token: z.string().optional(),
  expires_in: z.coerce.number(),
});
const refused = z.object({ error: z.string(), error_description: z.string().default("") });

export async function askForToken(signIn: MailSignIn, grant: Record<string, string>) {
  const { name } = PROVIDERS[signIn.provider];
  const body = new URLSearchParams({
    ...grant,
    client_id: signIn.clientId,
    client_secret: signIn.clientSecret,
  });
  const answer: unknown = await fetch(endpoint(signIn, "tokenUrl"), {
    method: "POST",
    body,
    signal: AbortSignal.timeout(patienceMs(15_000)),
  })
    .then((response) => response.json())
    .catch(() => undefined);
  const { data: token } = granted.safeParse(answer);
  if (token) return token;
  const { data: refusal } = refused.safeParse(answer);
  if (!refusal) throw new Refusal(`${name} could not be reached for a sign-in.`);
  const remedy =
    refusal.error === "invalid_client"
      ? "The client secret is wrong or has expired."
      : "Sign in to it again under Settings → Mail.";
  throw new Refusal(
    `${name} refused the sign-in. ${remedy} It said: ${refusal.error} ${refusal.error_description.split(/[\r\n]/)[0]}`.trim(),
  );
}
