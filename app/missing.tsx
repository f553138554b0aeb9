import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/layout";
import { getWords } from "./_doors/language";

export async function Missing() {
  const { t } = await getWords();
  return (
    <Page narrow title={t("site.notFound")} lead={t("site.notFoundHelp")}>
      <ButtonLink href="/">{t("site.goHome")}</ButtonLink>
    </Page>
  );
}
