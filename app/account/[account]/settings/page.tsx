import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { ownAccount, signedIn } from "@/app/_doors/resident";
import { GuestAccess } from "@/app/account/link/claim";
import { RadioField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Columns, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { LANGUAGE_NAMES, LOCALES } from "@/lib/core/locales";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { withJourney } from "@/lib/records/auth/journey";
import { savePreferencesAction } from "./actions";
import { People } from "./people";

export const generateMetadata = titled((t) => t("settings.title"));

interface Shown {
  words: Words;
  scope: AccountScope;
}

function Preferences({ words: { t }, scope: { account } }: Shown) {
  return (
    <Card title={t("settings.reach")}>
      <Form action={savePreferencesAction} hidden={{ account: account.id }}>
        <TextField
          name="email"
          type="email"
          label={t("signIn.email")}
          autoComplete="email"
          defaultValue={account.email ?? ""}
        />
        <TextField
          name="phone"
          type="tel"
          label={t("settings.phone")}
          autoComplete="tel"
          defaultValue={account.phone ?? ""}
        />
        <TextField
          name="mailingAddress"
          label={t("settings.mailing")}
          hint={t("settings.mailingHint")}
          autoComplete="street-address"
          defaultValue={account.mailingAddress ?? ""}
        />
        <RadioField
          name="language"
          label={t("settings.language")}
          options={LOCALES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
          defaultValue={account.language}
        />
        <Submit>{t("settings.save")}</Submit>
      </Form>
    </Card>
  );
}

export default async function SettingsPage({
  params,
  searchParams,
}: PageProps<"/account/[account]/settings">) {
  const scope = await ownAccount(params, "view");
  const [{ user }, { removed }] = [await signedIn(), await queryOf(searchParams)];
  const words = await getWords();
  const { t } = words;
  const isHolder = scope.access === "holder";
  return (
    <Page kicker={scope.account.address} title={t("settings.title")}>
      <Columns
        main={
          isHolder ? (
            <>
              <Card
                title={t("messages.title")}
                lead={t(scope.account.paperless ? "messages.paperlessNow" : "messages.paperNow")}
              >
                <MoreLink href={`/account/${scope.account.id}/settings/messages`}>
                  {t("messages.open")}
                </MoreLink>
              </Card>
              <Preferences words={words} scope={scope} />
            </>
          ) : (
            <GuestAccess words={words} scope={scope} user={user} />
          )
        }
        side={
          <>
            {isHolder && <People words={words} scope={scope} user={user} hasRemoved={!!removed} />}
            <Card title={t("settings.signIn")}>
              <ul>
                <li>
                  <MoreLink href="/account/security">{t("security.title")}</MoreLink>
                </li>
                <li>
                  <MoreLink
                    href={withJourney("/account/link", { utility: scope.office.utility.slug })}
                  >
                    {t("account.manage")}
                  </MoreLink>
                </li>
              </ul>
            </Card>
            <Card title={t("settings.homeScreen")}>
              <p>{t("settings.homeScreenHow")}</p>
            </Card>
          </>
        }
      />
    </Page>
  );
}
