import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Page } from "@/components/ui/layout";
import { SHORTEST_PASSWORD } from "@/lib/auth/users";
import type { Words } from "@/lib/i18n/words";
import { Shell } from "./shell";

export function NewPasswordField({
  words: { t },
  label = t("signIn.password"),
}: {
  words: Words;
  label?: string;
}) {
  return (
    <TextField
      name="password"
      type="password"
      label={label}
      hint={t("signIn.passwordHint", { length: SHORTEST_PASSWORD })}
      autoComplete="new-password"
    />
  );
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
