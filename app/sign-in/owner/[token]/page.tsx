import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { currentUser } from "@/app/_doors/session";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { Page } from "@/components/ui/layout";
import { officeInviting } from "@/lib/records/auth/invitations";
import { withJourney } from "@/lib/records/auth/journey";
import { findLink } from "@/lib/records/auth/links";
import { confirmOwnerAction } from "../../actions";

export const generateMetadata = titled((t) => t("access.confirm"), { isPrivate: true });

export default async function ConfirmOwnerPage({ params }: PageProps<"/sign-in/owner/[token]">) {
  const [{ token }, words, host] = [await params, await getWords(), await visitorHost()];
  const { t } = words;
  const link = findLink(host, token, "owner");
  if (!link) return <ExpiredLink words={words} />;
  const { from: email, userId } = link.purpose;
  const office = officeInviting(host, link);
  const journey = { utility: office.utility.slug, next: `/sign-in/owner/${token}` };
  return (
    <Shell office={office} journey={journey}>
      <Page narrow title={t("access.confirm")} lead={t("access.confirmLead", { email })}>
        {(await currentUser())?.id === userId ? (
          <Form action={confirmOwnerAction} hidden={{ token }}>
            <Submit>{t("access.confirm")}</Submit>
          </Form>
        ) : (
          <ButtonLink href={withJourney("/sign-in", journey)}>
            {t("signIn.joinSignIn", { email })}
          </ButtonLink>
        )}
      </Page>
    </Shell>
  );
}
