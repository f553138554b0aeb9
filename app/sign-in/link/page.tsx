import { redirect } from "next/navigation";
import { journeyOf } from "@/app/_doors/journey";
import { getWords, titled } from "@/app/_doors/language";
import { Shell } from "@/app/shell";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { withJourney } from "@/lib/records/auth/journey";
import { offerSignInAction } from "../actions";
import { Advice } from "../advice";

export const generateMetadata = titled((t) => t("signIn.byLink"));

export default async function SignInLinkPage({ searchParams }: PageProps<"/sign-in/link">) {
  const { host, journey, office } = await journeyOf(searchParams);
  if (!canMailLinks(host)) redirect(withJourney("/sign-in", journey));
  const words = await getWords();
  const { t } = words;
  return (
    <Shell office={office} journey={journey}>
      <Page
        narrow
        back={{ href: withJourney("/sign-in", journey), label: t("site.signIn") }}
        title={t("signIn.byLink")}
        lead={t("signIn.byLinkLead")}
      >
        <Card>
          <Form action={offerSignInAction} hidden={{ ...journey }}>
            <TextField
              name="email"
              type="email"
              label={t("signIn.email")}
              autoComplete="username"
            />
            <Submit>{t("signIn.sendLink")}</Submit>
          </Form>
        </Card>
        <Advice words={words} office={office} />
      </Page>
    </Shell>
  );
}
