import { journeyOf } from "@/app/_doors/journey";
import { getWords, titled } from "@/app/_doors/language";
import { signedIn, type SignedIn } from "@/app/_doors/resident";
import { Shell } from "@/app/shell";
import { Advice } from "@/app/sign-in/advice";
import { BillCodeFields } from "@/components/account/bill-code-fields";
import { ButtonLink } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import type { Words } from "@/lib/platform/i18n/words";
import { allOffices } from "@/lib/platform/office/office";
import { accountScopeOf, accountsOf } from "@/lib/records/auth/access";
import { pageAfterLinking } from "@/lib/records/auth/journey";
import { peopleOn } from "@/lib/records/auth/people";
import { isLastHolder } from "@/lib/records/auth/sharing";
import { linkAccountAction, unlinkAccountAction } from "./actions";
import { GuestAccess } from "./claim";

export const generateMetadata = titled((t) => t("link.title"));

function LinkedAccounts({ words: { t }, host, user }: SignedIn & { words: Words }) {
  const accounts = accountsOf(host, user);
  if (accounts.length === 0) return null;
  const utilities = allOffices(host).map(({ utility }) => utility);
  return (
    <Card title={t("link.linked")}>
      {accounts.map(({ id, number, address, utilityId }) => (
        <div key={id}>
          <div className="flex items-center justify-between gap-3">
            <div className="min-w-0">
              <MoreLink href={`/account/${id}`}>{address}</MoreLink>
              <p className="text-muted">
                {utilities.find(({ id }) => id === utilityId)?.name} · {number}
              </p>
            </div>
            <div className="shrink-0">
              <Form action={unlinkAccountAction} hidden={{ account: id }}>
                <Submit look="secondary">
                  {t("link.remove")} <span className="sr-only">{address}</span>
                </Submit>
              </Form>
            </div>
          </div>
          {isLastHolder(user, peopleOn(host, { id })) && (
            <p className="text-sm text-muted">{t("link.lastHolder")}</p>
          )}
        </div>
      ))}
    </Card>
  );
}

export default async function LinkPage({ searchParams }: PageProps<"/account/link">) {
  const { host, user } = await signedIn();
  const { query, journey, office } = await journeyOf(searchParams);
  const words = await getWords();
  const { t } = words;

  const linked = accountsOf(host, user).find(({ id }) => String(id) === query.linked);
  if (linked) {
    const scope = accountScopeOf(host, user, linked.id, "view");
    return (
      <Shell inAccount office={scope.office}>
        <Page narrow kicker={linked.address} title={t("link.done")}>
          {scope.access !== "holder" && <GuestAccess words={words} scope={scope} user={user} />}
          <ButtonLink href={pageAfterLinking(linked.id, journey)}>{t("site.continue")}</ButtonLink>
        </Page>
      </Shell>
    );
  }

  const options = allOffices(host).map(({ utility }) => ({
    value: utility.slug,
    label: utility.name,
  }));
  return (
    <Shell inAccount office={office}>
      <Page narrow title={t("link.title")} lead={t("link.lead")}>
        <Card>
          <Form
            action={linkAccountAction}
            hidden={office ? { ...journey } : { next: journey.next }}
          >
            {!office && (
              <SelectField
                name="utility"
                label={t("link.utility")}
                options={[{ value: "", label: t("front.choose") }, ...options]}
              />
            )}
            <BillCodeFields words={words} />
            <Submit>{t("link.submit")}</Submit>
          </Form>
          {office && options.length > 1 && (
            <MoreLink href="/account/link">{t("link.elsewhere")}</MoreLink>
          )}
        </Card>
        <Advice words={words} office={office} />
        <LinkedAccounts words={words} host={host} user={user} />
      </Page>
    </Shell>
  );
}
