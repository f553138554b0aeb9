import type { ComponentProps } from "react";
import { ButtonLink } from "@/components/ui/button";

import { Page } from "@/components/ui/layout";
import { PasswordInput } from "@/components/ui/password-input";
import { SHORTEST_PASSWORD } from "@/lib/records/auth/users";
import type { Words } from "@/lib/platform/i18n/words";
import { Shell } from "./shell";

type PasswordFieldProps = Partial<ComponentProps<typeof PasswordInput>> & { words: Words };

export function PasswordField({ words: { t }, ...field }: PasswordFieldProps) {
  return (
    <PasswordInput
      name="password"
      label={t("signIn.password")}
      autoComplete="current-password"
      show={t("signIn.showPassword")}
      hide={t("signIn.hidePassword")}
      {...field}
    />
  );
}

export function NewPasswordField(field: PasswordFieldProps) {
  const hint = field.words.t("signIn.passwordHint", { length: SHORTEST_PASSWORD });
  return <PasswordField hint={hint} autoComplete="new-password" {...field} />;
}

export function ExpiredLink({ words: { t } }: { words: Words }) {
  return (
    <Shell>
      <Page narrow title={t("signIn.expired")} lead={t("errors.linkExpired")}>
        <ButtonLink href="/sign-in">{t("site.signIn")}</ButtonLink>
      </Page>
    </Shell>
  );
}
