import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { CheckboxField, RadioField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/components/ui/form-state";
import { Card, Columns, Disclosure, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { LANGUAGE_NAMES, LOCALES } from "@/lib/core/locales";
import type { Words } from "@/lib/platform/i18n/words";
import { GUEST_ACCESS, type AccountScope } from "@/lib/records/auth/access";
import { invitationsTo, peopleOn } from "@/lib/records/auth/sharing";
import {
  cancelInvitationAction,
  inviteGuestAction,
  removeGuestAction,
  savePreferencesAction,
} from "./actions";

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
        <CheckboxField
          name="paperless"
          label={t("settings.paperless")}
          hint={t("settings.paperlessHint")}
          defaultChecked={account.paperless}
        />
        <CheckboxField
          name="useAlerts"
          label={t("settings.useAlerts")}
          defaultChecked={account.useAlerts}
        />
        <CheckboxField
          name="reminders"
          label={t("settings.reminders")}
          defaultChecked={account.reminders}
        />
        <Submit>{t("settings.save")}</Submit>
      </Form>
    </Card>
  );
}

function Sharing({ words: { t }, scope: { office, account } }: Shown) {
  const hidden = { account: account.id };
  const removal = (action: FormAction, which: object, email: string) => (
    <Form action={action} hidden={{ ...hidden, ...which }}>
      <Submit look="secondary">
        {t("link.remove")} <span className="sr-only">{email}</span>
      </Submit>
    </Form>
  );
  return (
    <Card title={t("settings.sharing")} lead={t("settings.sharingLead")}>
      <Amounts>
        {peopleOn(office, account).map(({ id, name, email, access }) => (
          <Amount
            key={email}
            name={name}
            amount={access !== "holder" && removal(removeGuestAction, { person: id }, email)}
          >
            {email} · {t(`settings.access.${access}`)}
          </Amount>
        ))}
        {invitationsTo(office, account).map(({ id, email, purpose }) => (
          <Amount
            key={id}
            name={email}
            amount={removal(cancelInvitationAction, { invitation: id }, email)}
          >
            {t("settings.waiting")} · {t(`settings.access.${purpose.access}`)}
          </Amount>
        ))}
      </Amounts>
      <Disclosure summary={t("settings.invite")}>
        <Form action={inviteGuestAction} hidden={hidden}>
          <TextField
            name="email"
            type="email"
            label={t("settings.theirEmail")}
            autoComplete="off"
          />
          <RadioField
            name="access"
            label={t("settings.theyMay")}
            options={GUEST_ACCESS.map((value) => ({ value, label: t(`settings.access.${value}`) }))}
            defaultValue="view"
          />
          <Submit>{t("settings.send")}</Submit>
        </Form>
      </Disclosure>
    </Card>
  );
}

export default async function SettingsPage({ params }: PageProps<"/account/[account]/settings">) {
  const scope = await ownAccount(params, "view");
  const words = await getWords();
  const { t } = words;
  const isHolder = scope.access === "holder";
  return (
    <Page kicker={scope.account.address} title={t("settings.title")}>
      <Columns
        main={
          isHolder ? (
            <Preferences words={words} scope={scope} />
          ) : (
            <Notice>{t("settings.guest", { name: scope.account.name })}</Notice>
          )
        }
        side={
          <>
            {isHolder && <Sharing words={words} scope={scope} />}
            <Card title={t("settings.signIn")}>
              <ul>
                <li>
                  <MoreLink href="/account/security">{t("security.title")}</MoreLink>
                </li>
                <li>
                  <MoreLink href="/account/link">{t("account.manage")}</MoreLink>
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
