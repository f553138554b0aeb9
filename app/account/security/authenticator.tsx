import { encode } from "uqr";
import type { SignedIn } from "@/app/_doors/resident";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { officesOf } from "@/lib/records/auth/access";
import { hasTotp, pendingTotp } from "@/lib/records/auth/totp";
import {
  addAuthenticatorAction,
  beginAuthenticatorAction,
  removeAuthenticatorAction,
} from "./actions";

function QrCode({ text }: { text: string }) {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg
      role="img"
      aria-label="QR code of the key"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="size-56 bg-[#fff]"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

/** For staff, and so in English. */
export function Authenticator({ host, user }: SignedIn) {
  const pending = pendingTotp(host, user);
  const isOn = hasTotp(host, user);
  const requiring = officesOf(host, user).find(({ utility }) => utility.settings.requiresTotp);
  const password = (
    <TextField
      name="currentPassword"
      type="password"
      label="Your password"
      autoComplete="current-password"
    />
  );
  const code = (
    <TextField
      name="code"
      label="Code from the app"
      inputMode="numeric"
      autoComplete="one-time-code"
    />
  );
  return (
    <div lang="en">
      <Card title="Authenticator app" lead="A code from your phone, asked for with your password.">
        {!isOn && requiring && (
          <Notice tone="warn">
            {requiring.utility.name} requires one before you can open the office.
          </Notice>
        )}
        {isOn ? (
          <>
            <Notice tone="good">It is on.</Notice>
            <Disclosure summary="Turn it off, or move to a new phone">
              <Form action={removeAuthenticatorAction}>
                {password}
                {code}
                <Submit look="danger">Turn it off</Submit>
              </Form>
            </Disclosure>
          </>
        ) : pending ? (
          <Form action={addAuthenticatorAction}>
            <QrCode text={pending.uri} />
            <p>
              Scan this with the app, or type the key{" "}
              <code data-testid="totp-key" className="font-semibold break-all">
                {pending.key}
              </code>
            </p>
            {code}
            <Submit>Turn it on</Submit>
          </Form>
        ) : (
          <Form action={beginAuthenticatorAction}>
            {password}
            <Submit>Set one up</Submit>
          </Form>
        )}
      </Card>
    </div>
  );
}
