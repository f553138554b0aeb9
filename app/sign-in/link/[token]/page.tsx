import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { officeOfJourney } from "@/lib/records/auth/journey";
import { findLink } from "@/lib/records/auth/links";
import { hasTotp } from "@/lib/records/auth/totp";
import { userByEmail } from "@/lib/records/auth/users";
import { signInByLinkAction } from "../../actions";

export const generateMetadata = titled((t) => t("signIn.title"), { isPrivate: true });

/** Opening the page spends nothing, since mail scanners open every link. The button does. */
export default async function SignInByLinkPage({ params }: PageProps<"/sign-in/link/[token]">) {
  const [{ token }, words, host] = [await params, await getWords(), await visitorHost()];
  const { t } = words;
  const link = findLink(host, token, "sign_in");
  if (!link) return <ExpiredLink words={words} />;
  const { journey = {} } = link.purpose;
  return (
    <Shell office={officeOfJourney(host, journey)} journey={journey}>
      <Page narrow title={t("signIn.title")} lead={t("signIn.linkLead", { email: link.email })}>
        <Card>
          <Form action={signInByLinkAction} hidden={{ token }}>
            {hasTotp(host, mustExist(userByEmail(host, link.email))) && (
              <TextField
                name="code"
                label={t("signIn.code")}
                inputMode="numeric"
                autoComplete="one-time-code"
              />
            )}
            <Submit>{t("site.signIn")}</Submit>
          </Form>
        </Card>
      </Page>
    </Shell>
  );
}
