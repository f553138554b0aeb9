import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import onHeaders from "on-headers";
import proxyAddress from "proxy-addr";
import { cliHost } from "@/cli/office";
import { CLIENT_HEADER } from "@/lib/records/auth/limits";
import { noteUndeclaredProxy } from "@/lib/system/health/checks";

const FORWARDED = [
  "forwarded",
  "x-forwarded-for",
  "x-forwarded-host",
  "x-forwarded-port",
  "x-forwarded-proto",
];

/** Anyone can send the header, but only a machine on our own network is likely to be a proxy of ours. */
const isNearby = proxyAddress.compile(["loopback", "linklocal", "uniquelocal"]);

/** Forwarded headers are believed only from the proxies that the operator names. */
export function identifyClient(
  request: IncomingMessage,
  isTrusted: (address: string, hop: number) => boolean,
): void {
  const { headers, socket } = request;
  // After a form, Next asks this server for the next page, and passes on the headers that it was given.
  const isFromNext = CLIENT_HEADER in headers;
  headers[CLIENT_HEADER] = proxyAddress(request, isTrusted);
  const address = socket.remoteAddress ?? "";
  if (isTrusted(address, 0)) return;
  if (headers["x-forwarded-for"] && !isFromNext && isNearby(address, 0))
    noteUndeclaredProxy(cliHost(), address);
  for (const name of FORWARDED) headers[name] = undefined;
}

const policyWith = (nonce: string) =>
  [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'`,
    ...["style", "img", "font", "connect", "manifest", "worker"].map(
      (kind) => `${kind}-src 'self'`,
    ),
    "form-action 'self' https://checkout.stripe.com https://login.microsoftonline.com https://accounts.google.com",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");

/** Next finds the nonce in the request's copy of the policy, and puts it on its scripts. */
export function secure(request: IncomingMessage, response: ServerResponse): void {
  const policy = policyWith(randomBytes(16).toString("base64"));
  request.headers["content-security-policy"] = policy;
  if (request.headers["x-forwarded-proto"] === "https")
    response.setHeader("Strict-Transport-Security", "max-age=31536000");
  onHeaders(response, () => {
    // A browser's own PDF viewer would be blocked by it.
    if (response.getHeader("content-type") !== "application/pdf")
      response.setHeader("Content-Security-Policy", policy);
  });
}
