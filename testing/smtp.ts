import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

const refusal = (reply) =>
  reply && Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });

/** A mail server on this machine. `answer` may give a recipient a reply such as "550 5.1.1 Unknown", and `signIn` a login. */
export async function mailServer({ answer = () => {}, signIn } = {}) {
  const seen = { received: [], connections: 0, logins: [] };
  const server = new SMTPServer({
    authOptional: !signIn,
    allowInsecureAuth: true,
    authMethods: ["PLAIN", "XOAUTH2"],
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect: (_session, done) => (seen.connections++, done()),
    onAuth: (auth, _session, done) => (
      seen.logins.push(auth),
      done(refusal(signIn(auth)), { user: auth.username })
    ),
    onRcptTo: ({ address }, _session, done) => done(refusal(answer(address))),
    onData: (stream, _session, done) =>
      text(stream).then((message) => (seen.received.push(message), done())),
  });
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((done) => server.close(done));
  onTestFinished(close);
  const address = `127.0.0.1:${server.server.address().port}`;
  // This server has no certificate, so a login must be told to do without.
  const smtpUrl = signIn ? `smtp://office:secret@${address}?requireTLS=false` : `smtp://${address}`;
  return Object.assign(seen, { close, settings: { smtpUrl, from: "office@example.com" } });
}
