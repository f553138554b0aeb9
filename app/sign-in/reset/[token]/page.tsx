import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { NewPasswordField } from "@/components/site/password-field";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { findLink } from "@/lib/records/auth/links";
import { resetPasswordAction } from "../../actions";

export const generateMetadata = titled((t) => t("signIn.reset"), { isPrivate: true });

export default async function ResetPage({ params }: PageProps<"/sign-in/reset/[token]">) {
  const [{ token }, words] = [await params, await getWords()];
  const { t } = words;
  const link = findLink(await visitorHost(), token, "reset");
  if (!link) return <ExpiredLink words={words} />;
  return (
    <Shell>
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
