import { journeyOf } from "@/app/_doors/journey";
import { Shell } from "@/app/shell";
import { registerAction } from "@/app/sign-in/actions";
import { Advice } from "@/app/sign-in/advice";
import { NewPasswordField } from "@/components/site/password-field";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { withJourney } from "@/lib/records/auth/journey";
import { getWords, titled } from "../_doors/language";

export const generateMetadata = titled((t) => t("signIn.register"));

export default async function RegisterPage({ searchParams }: PageProps<"/register">) {
  const { journey, office } = await journeyOf(searchParams);
  const words = await getWords();
  const { t } = words;
  return (
    <Shell office={office} journey={journey}>
      <Page narrow title={t("signIn.register")} lead={t("signIn.registerLead")}>
        <Card>
          <Form action={registerAction} hidden={{ ...journey }}>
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
          {t("signIn.haveLogin")}{" "}
          <MoreLink href={withJourney("/sign-in", journey)}>{t("site.signIn")}</MoreLink>
        </p>
        <Advice words={words} office={office} />
      </Page>
    </Shell>
  );
}
