import { Shell } from "@/app/shell";
import { registerAction } from "@/app/sign-in/actions";
import { NewPasswordField } from "@/components/site/password-field";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { getWords, titled } from "../_doors/language";

export const generateMetadata = titled((t) => t("signIn.register"));

export default async function RegisterPage() {
  const words = await getWords();
  const { t } = words;
  return (
    <Shell>
      <Page narrow title={t("signIn.register")} lead={t("signIn.registerLead")}>
        <Card>
          <Form action={registerAction}>
            <TextField name="name" label={t("signIn.name")} autoComplete="name" />
            <TextField
              name="email"
              type="email"
              label={t("signIn.email")}
              autoComplete="username"
            />
            <NewPasswordField words={words} />
            <Submit>{t("signIn.register")}</Submit>
          </Form>
        </Card>
        <p>
          {t("signIn.haveLogin")} <MoreLink href="/sign-in">{t("site.signIn")}</MoreLink>
        </p>
      </Page>
    </Shell>
  );
}
