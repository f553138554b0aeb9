import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { offerResetAction } from "../actions";

export const generateMetadata = titled((t) => t("signIn.forgot"));

export default async function ForgotPage() {
  const { t } = await getWords();
  const canMail = canMailLinks(await visitorHost());
  return (
    <Shell>
      <Page
        narrow
        back={{ href: "/sign-in", label: t("site.signIn") }}
        title={t("signIn.forgot")}
        lead={t(canMail ? "signIn.forgotLead" : "signIn.noMail")}
      >
        {canMail && (
          <Card>
            <Form action={offerResetAction}>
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
      </Page>
    </Shell>
  );
}
