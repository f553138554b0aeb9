import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { Contact } from "@/components/site/contact";
import { Card, Page } from "@/components/ui/layout";

export const generateMetadata = titled((t) => t("messages.terms"));

/** The carriers ask for this page before they register a sender, so it is there before texts are on. */
export default async function TextTermsPage({ params }: PageProps<"/[utility]/texts">) {
  const { utility } = await publicOffice(params);
  const words = await getWords();
  const { t } = words;
  return (
    <Page narrow title={t("messages.terms")}>
      <Card>
        <p>{t("messages.termsWhat", { utility: utility.name })}</p>
        <p>{t("messages.termsWhen")}</p>
        <p>{t("messages.termsStop")}</p>
        <p>{t("messages.termsPrivacy")}</p>
        <Contact words={words} utility={utility} />
      </Card>
    </Page>
  );
}
