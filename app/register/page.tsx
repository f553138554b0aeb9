import { Shell } from "@/components/site/shell";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { SHORTEST_PASSWORD } from "@/lib/auth/users";
import { getWords, titled } from "../_doors/language";
import { register } from "../actions";

export const generateMetadata = titled((t) => t("signIn.register"));

export default async function RegisterPage() {
  const { t } = await getWords();
  return (
    <Shell>
      <Page narrow title={t("signIn.register")} lead={t("signIn.registerLead")}>
        <Card>
          <Form action={register}>
            <TextField name="name" label={t("signIn.name")} autoComplete="name" />
            <TextField
              name="email"
              type="email"
              label={t("signIn.email")}
              autoComplete="username"
            />
            <TextField
              name="password"
              type="password"
              label={t("signIn.password")}
              hint={t("signIn.passwordHint", { length: SHORTEST_PASSWORD })}
              autoComplete="new-password"
            />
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
