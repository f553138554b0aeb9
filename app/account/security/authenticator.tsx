import { encode } from "uqr";
import type { SignedIn } from "@/app/_doors/resident";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import type { Words } from "@/lib/platform/i18n/words";
import { officesOf } from "@/lib/records/auth/access";
import { hasTotp, pendingTotp } from "@/lib/records/auth/totp";
import { isCaretaker } from "@/lib/system/health/telling";
import {
  addAuthenticatorAction,
  beginAuthenticatorAction,
  removeAuthenticatorAction,
} from "./actions";

function QrCode({ text, label }: { text: string; label: string }) {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="size-56 bg-[#fff]"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

export function Authenticator({ host, user, words: { t, locale } }: SignedIn & { words: Words }) {
  const pending = pendingTotp(host, user);
  const isOn = hasTotp(host, user);
  const requiring = officesOf(host, user).find(({ utility }) => utility.settings.requiresTotp);
  const password = (
    <TextField
      name="currentPassword"
      type="password"
      label={t("security.yourPassword")}
      autoComplete="current-password"
    />
  );
  const code = (
    <TextField
      name="code"
      label={t("security.appCode")}
      inputMode="numeric"
      autoComplete="one-time-code"
    />
  );
  return (
    <Card title={t("security.app")} lead={t("security.appLead")}>
      {!isOn && requiring && (
        <Notice tone="warn">
          {t("security.appRequired", { utility: requiring.utility.name })}
        </Notice>
      )}
      {isOn ? (
        <>
          <Notice tone="good">{t("security.appOn")}</Notice>
          <Disclosure summary={t("security.appChange")}>
            <Form action={removeAuthenticatorAction}>
              {password}
              {code}
              <Submit look="danger">{t("security.appOff")}</Submit>
            </Form>
          </Disclosure>
        </>
      ) : pending ? (
        <Form action={addAuthenticatorAction} hidden={{ language: locale }}>
          <QrCode text={pending.uri} label={t("security.appQr")} />
          <p>
            {t("security.appScan")}{" "}
            <code data-testid="totp-key" className="font-semibold">
              {pending.key.replace(/.{4}(?=.)/g, "$& ")}
            </code>
          </p>
          <p className="text-muted">
            {isCaretaker(host) ? t("security.appLostByOperator") : t("security.appLost")}
          </p>
          {code}
          <Submit>{t("security.appTurnOn")}</Submit>
        </Form>
      ) : (
        <Form action={beginAuthenticatorAction}>
          {password}
          <Submit look="secondary">{t("security.appSetUp")}</Submit>
        </Form>
      )}
    </Card>
  );
}
