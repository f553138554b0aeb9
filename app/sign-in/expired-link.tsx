import { Shell } from "@/app/shell";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/layout";
import type { Words } from "@/lib/platform/i18n/words";

export function ExpiredLink({ words: { t } }: { words: Words }) {
  return (
    <Shell>
      <Page narrow title={t("signIn.expired")} lead={t("errors.linkExpired")}>
        <ButtonLink href="/sign-in">{t("site.signIn")}</ButtonLink>
      </Page>
    </Shell>
  );
}
