import { journeyOf } from "@/app/_doors/journey";
import { getWords, titled } from "@/app/_doors/language";
import { Shell } from "@/app/shell";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { withJourney } from "@/lib/records/auth/journey";
import { offerResetAction } from "../actions";
import { Advice } from "../advice";

export const generateMetadata = titled((t) => t("signIn.forgot"));

export default async function ForgotPage({ searchParams }: PageProps<"/sign-in/forgot">) {
  const { host, journey, office } = await journeyOf(searchParams);
  const words = await getWords();
  const { t } = words;
  const canMail = canMailLinks(host);
  return (
    <Shell office={office} journey={journey}>
      <Page
        narrow
        back={{ href: withJourney("/sign-in", journey), label: t("site.signIn") }}
        title={t("signIn.forgot")}
        lead={t(canMail ? "signIn.forgotLead" : "signIn.noMail")}
      >
        {canMail && (
          <Card>
            <Form action={offerResetAction} hidden={{ ...journey }}>
              <TextField
                name="email"
                type="email"
                label={t("signIn.email")}
                autoComplete="username"
              />
              <Submit>{t("signIn.sendLink")}</Submit>
            </Form>
          </Card>
        )}
        <Advice words={words} office={office} />
      </Page>
    </Shell>
  );
}
