import { getWords, titled } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { currentUser } from "@/app/_doors/session";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { NewPasswordField } from "@/components/site/password-field";
import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { findInvitation, officeInviting } from "@/lib/records/auth/invitations";
import { withJourney } from "@/lib/records/auth/journey";
import { userByEmail } from "@/lib/records/auth/users";
import { acceptInvitationAction, joinAsNewAction } from "../../actions";

export const generateMetadata = titled((t) => t("signIn.join"), { isPrivate: true });

export default async function JoinPage({ params }: PageProps<"/sign-in/join/[token]">) {
  const [{ token }, words, host] = [await params, await getWords(), await visitorHost()];
  const { t } = words;
  const invitation = findInvitation(host, token);
  if (!invitation) return <ExpiredLink words={words} />;
  const { email, purpose } = invitation;
  const office = officeInviting(host, invitation);
  const journey = { utility: office.utility.slug, next: `/sign-in/join/${token}` };
  const lead =
    purpose.kind === "staff"
      ? "joinStaff"
      : purpose.access === "holder"
        ? "joinHolder"
        : "joinAccount";
  const facts = {
    email,
    from: purpose.from,
    utility: office.utility.name,
  };
  const isKnown = userByEmail(host, email) !== undefined;
  return (
    <Shell office={office} journey={journey}>
      <Page narrow title={t("signIn.join")} lead={t(`signIn.${lead}`, facts)}>
        {isKnown && (await currentUser())?.email !== email ? (
          <ButtonLink href={withJourney("/sign-in", journey)}>
            {t("signIn.joinSignIn", facts)}
          </ButtonLink>
        ) : (
          <Card>
            <Form action={isKnown ? acceptInvitationAction : joinAsNewAction} hidden={{ token }}>
              {!isKnown && (
                <>
                  <TextField name="name" label={t("signIn.name")} autoComplete="name" />
                  <NewPasswordField words={words} />
                </>
              )}
              <Submit>{t("signIn.join")}</Submit>
            </Form>
          </Card>
        )}
      </Page>
    </Shell>
  );
}
