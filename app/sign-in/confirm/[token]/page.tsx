import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { PasswordField } from "@/components/site/password-field";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { officeOfJourney } from "@/lib/records/auth/journey";
import { findLink } from "@/lib/records/auth/links";
import { confirmRegistrationAction } from "../../actions";

export const generateMetadata = titled((t) => t("signIn.confirm"), { isPrivate: true });

export default async function ConfirmPage({ params }: PageProps<"/sign-in/confirm/[token]">) {
  const [{ token }, words] = [await params, await getWords()];
  const { t } = words;
  const host = await visitorHost();
  const link = findLink(host, token, "register");
  if (!link) return <ExpiredLink words={words} />;
  const {
    email,
    purpose: { journey = {} },
  } = link;
  return (
    <Shell office={officeOfJourney(host, journey)} journey={journey}>
      <Page narrow title={t("signIn.confirm")} lead={t("signIn.confirmLead", { email })}>
        <Card>
          <Form action={confirmRegistrationAction} hidden={{ token }}>
            <PasswordField words={words} />
            <Submit>{t("signIn.confirm")}</Submit>
          </Form>
        </Card>
      </Page>
    </Shell>
  );
}
