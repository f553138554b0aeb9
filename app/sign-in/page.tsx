import { Mail } from "lucide-react";
import { journeyOf } from "@/app/_doors/journey";
import { currentUser, sessionToken } from "@/app/_doors/session";
import { DemoSignIn } from "@/app/demo-sign-in";
import { Shell } from "@/app/shell";
import { CodeField } from "@/components/site/code-field";
import { PasswordField } from "@/components/site/password-field";
import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { KeptPassword } from "@/components/ui/kept-password";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { isDemo } from "@/lib/platform/host/host";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { ownPath, withJourney } from "@/lib/records/auth/journey";
import { getWords, titled } from "../_doors/language";
import { signInAction } from "./actions";

export const generateMetadata = titled((t) => t("signIn.title"));

export default async function SignInPage({ searchParams }: PageProps<"/sign-in">) {
  const words = await getWords();
  const { t } = words;
  const { host, query, journey, office } = await journeyOf(searchParams);
  if (query.invitation) journey.next = ownPath(`/sign-in/join/${query.invitation}`);
  const hasEnded = query.next && (await sessionToken()) && !(await currentUser());
  return (
    <Shell office={office} journey={journey}>
      <Page narrow title={t("signIn.title")}>
        {query.changed && <Notice tone="good">{t("signIn.changed")}</Notice>}
        {hasEnded && !query.changed && <Notice>{t("signIn.ended")}</Notice>}
        {isDemo(host) && <DemoSignIn words={words} journey={journey} />}
        <Card>
          <KeptPassword>
            <Form action={signInAction} hidden={{ ...journey }}>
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
          </KeptPassword>
          <MoreLink href={withJourney("/sign-in/forgot", journey)}>{t("signIn.forgot")}</MoreLink>
        </Card>
        {canMailLinks(host) && (
          <ButtonLink look="secondary" href={withJourney("/sign-in/link", journey)}>
            <Mail size={18} /> {t("signIn.byLink")}
          </ButtonLink>
        )}
        <p>
          {t("signIn.noLogin")}{" "}
          <MoreLink href={withJourney("/register", journey)}>{t("signIn.register")}</MoreLink>
        </p>
      </Page>
    </Shell>
  );
}
