import { CheckboxField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { isDemo } from "@/lib/platform/host/host";
import type { Words } from "@/lib/platform/i18n/words";
import { formatMobile, mayBeConfirmed, textNumberOf } from "@/lib/records/accounts/text-numbers";
import type { AccountScope } from "@/lib/records/auth/access";
import { askForTextsAction, confirmTextsAction, stopTextsAction } from "./actions";

export function Texts({
  words,
  scope: { office, account },
}: {
  words: Words;
  scope: AccountScope;
}) {
  const { t } = words;
  const texted = textNumberOf(office, account);
  const number = texted ? formatMobile(texted.number) : "";
  const hidden = { account: account.id, language: words.locale };
  const isConfirming = texted && mayBeConfirmed(office, texted);
  const isOn = texted?.status === "on";
  const signUp = (
    <Form action={askForTextsAction} hidden={hidden}>
      <TextField
        name="mobile"
        type="tel"
        label={t("messages.mobile")}
        autoComplete="tel"
        defaultValue={number || (account.phone ?? "")}
      />
      <p className="rounded-xl bg-sunken p-4">
        {t("messages.consent", { utility: office.utility.name })}
      </p>
      <CheckboxField name="agree" label={t("pay.agree")} />
      <Submit look="secondary">{t("messages.sendCode")}</Submit>
    </Form>
  );
  return (
    <Card title={t("messages.texts")}>
      {isOn && (
        <Notice tone="good" title={t("messages.on", { number })}>
          {t("messages.onHelp")}
        </Notice>
      )}
      {texted?.status === "stopped" && texted.confirmedAt && (
        <Notice>{t("messages.saidStop", { number })}</Notice>
      )}
      {isConfirming && (
        <Form action={confirmTextsAction} hidden={hidden}>
          <Notice>
            {isDemo(office)
              ? t("messages.codeDemo", { code: texted.code })
              : t("messages.codeSent", { number })}
          </Notice>
          <TextField
            name="code"
            label={t("messages.code")}
            inputMode="numeric"
            autoComplete="one-time-code"
          />
          <Submit>{t("messages.confirm")}</Submit>
        </Form>
      )}
      {isOn || isConfirming ? (
        <Disclosure key={texted.code} summary={t("messages.change")}>
          {signUp}
        </Disclosure>
      ) : (
        signUp
      )}
      {isOn && (
        <Form action={stopTextsAction} hidden={hidden}>
          <Submit look="danger">{t("messages.stop")}</Submit>
        </Form>
      )}
      <MoreLink href={`/${office.utility.slug}/texts`}>{t("messages.terms")}</MoreLink>
    </Card>
  );
}
