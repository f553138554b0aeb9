import { getWords, titled } from "@/app/_doors/language";
import { signedIn } from "@/app/_doors/resident";
import { Shell } from "@/app/shell";
import { NewPasswordField, PasswordField } from "@/components/site/password-field";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { grantsOf } from "@/lib/records/auth/users";
import { changePasswordAction } from "./actions";
import { Authenticator } from "./authenticator";
import { Devices } from "./devices";

export const generateMetadata = titled((t) => t("security.title"));

export default async function SecurityPage() {
  const session = await signedIn();
  const words = await getWords();
  const { t } = words;
  const isStaff = grantsOf(session.host, session.user).length > 0;
  const authenticator = <Authenticator {...session} words={words} />;
  return (
    <Shell inAccount>
      <Page
        narrow
        back={{ href: isStaff ? "/staff" : "/account", label: t("site.back") }}
        title={t("security.title")}
        lead={session.user.email}
      >
        {isStaff && authenticator}
        <Card title={t("security.change")} lead={t("security.changeLead")}>
          <Form action={changePasswordAction}>
            <PasswordField words={words} name="currentPassword" label={t("security.current")} />
            <NewPasswordField words={words} label={t("security.new")} />
            <Submit>{t("security.change")}</Submit>
          </Form>
        </Card>
        {!isStaff && authenticator}
        <Devices {...session} words={words} />
      </Page>
    </Shell>
  );
}
