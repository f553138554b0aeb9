import type { ComponentProps } from "react";
import { PasswordInput } from "@/components/ui/password-input";
import type { Words } from "@/lib/platform/i18n/words";
import { SHORTEST_PASSWORD } from "@/lib/records/auth/users";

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
