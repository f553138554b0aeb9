import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { NewPasswordField } from "@/components/site/password-field";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { officeOfJourney } from "@/lib/records/auth/journey";
import { findLink } from "@/lib/records/auth/links";
import { resetPasswordAction } from "../../actions";

export const generateMetadata = titled((t) => t("signIn.reset"), { isPrivate: true });

export default async function ResetPage({ params }: PageProps<"/sign-in/reset/[token]">) {
  const [{ token }, words] = [await params, await getWords()];
  const { t } = words;
  const host = await visitorHost();
  const link = findLink(host, token, "reset");
  if (!link) return <ExpiredLink words={words} />;
  const { journey = {} } = link.purpose;
  return (
    <Shell office={officeOfJourney(host, journey)} journey={journey}>
      <Page narrow kicker={link.email} title={t("signIn.reset")}>
        <Card>
          <Form action={resetPasswordAction} hidden={{ token }}>
            <NewPasswordField words={words} label={t("security.new")} />
            <Submit>{t("security.change")}</Submit>
          </Form>
        </Card>
      </Page>
    </Shell>
  );
}
