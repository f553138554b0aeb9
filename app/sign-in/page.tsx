import { queryOf } from "@/app/_doors/params";
import { DemoSignIn } from "@/app/demo-sign-in";
import { Shell } from "@/app/shell";
import { CodeField } from "@/components/site/code-field";
import { PasswordField } from "@/components/site/password-field";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { isDemo } from "@/lib/platform/host/host";
import { getWords, titled } from "../_doors/language";
import { visitorHost } from "../_doors/public";
import { signInAction } from "./actions";

export const generateMetadata = titled((t) => t("signIn.title"));

export default async function SignInPage({ searchParams }: PageProps<"/sign-in">) {
  const words = await getWords();
  const { t } = words;
  const { changed, invitation } = await queryOf(searchParams);
  return (
    <Shell>
      <Page narrow title={t("signIn.title")}>
        {changed && <Notice tone="good">{t("signIn.changed")}</Notice>}
        {isDemo(await visitorHost()) && <DemoSignIn words={words} />}
        <Card>
          <Form action={signInAction} hidden={{ invitation }}>
            <TextField
              name="email"
              type="email"
              label={t("signIn.email")}
              autoComplete="username"
            />
            <PasswordField words={words} />
            <CodeField label={t("signIn.code")} />
            <Submit>{t("site.signIn")}</Submit>
          </Form>
          <MoreLink href="/sign-in/forgot">{t("signIn.forgot")}</MoreLink>
        </Card>
        <p>
          {t("signIn.noLogin")} <MoreLink href="/register">{t("signIn.register")}</MoreLink>
        </p>
      </Page>
    </Shell>
  );
}
