import { Claim } from "@/app/account/link/claim";
import { RadioField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { mustExist } from "@/lib/core/invariant";
import type { Words } from "@/lib/platform/i18n/words";
import { GUEST_ACCESS, type AccountScope } from "@/lib/records/auth/access";
import { cameByCode, isHolder, mayManage, peopleOn, type Person } from "@/lib/records/auth/people";
import { guestInvitationsTo, shareOf, sharesOf, type Share } from "@/lib/records/auth/sharing";
import type { User } from "@/lib/records/auth/users";
import {
  cancelInvitationAction,
  changeShareAction,
  finishReviewAction,
  inviteGuestAction,
  removePersonAction,
} from "./actions";

interface Shown {
  words: Words;
  scope: AccountScope;
}

function Manage({
  words: { t },
  scope: { account },
  person,
  share,
}: Shown & { person: Person; share: Share }) {
  const hidden = { account: account.id, person: person.id };
  const who = <span className="sr-only">{person.email}</span>;
  return (
    <Disclosure
      summary={
        <span>
          {t("access.manage")} {who}
        </span>
      }
    >
      <Form action={changeShareAction} hidden={hidden}>
        <RadioField
          name="share"
          label={t("settings.theyMay")}
          options={sharesOf(account).map((value) => ({
            value,
            label: t(`access.shares.${value}`),
          }))}
          defaultValue={share}
        />
        <Submit look="secondary">
          {t("access.change")} {who}
        </Submit>
      </Form>
      <Form action={removePersonAction} hidden={hidden}>
        <p className="text-muted">{t("access.removeHelp")}</p>
        <Submit look="danger">
          {t("link.remove")} {who}
        </Submit>
      </Form>
    </Disclosure>
  );
}

function Invite({ words: { t }, scope: { account } }: Shown) {
  return (
    <Disclosure summary={t("settings.invite")}>
      <Form action={inviteGuestAction} hidden={{ account: account.id }}>
        <TextField name="email" type="email" label={t("settings.theirEmail")} autoComplete="off" />
        <RadioField
          name="access"
          label={t("settings.theyMay")}
          options={GUEST_ACCESS.map((value) => ({ value, label: t(`settings.access.${value}`) }))}
          defaultValue="view"
        />
        <Submit>{t("settings.send")}</Submit>
      </Form>
    </Disclosure>
  );
}

export function People({
  user,
  hasRemoved,
  ...shown
}: Shown & { user: User; hasRemoved: boolean }) {
  const { t } = shown.words;
  const { office, account, needsReview } = shown.scope;
  const people = peopleOn(office, account);
  const me = mustExist(people.find(({ id }) => id === user.id));
  const hasEqual = people.some((other) => other !== me && isHolder(other) && !mayManage(me, other));
  return (
    <Card
      id="people"
      title={t("settings.sharing")}
      lead={t(needsReview ? "access.reviewLead" : "settings.sharingLead")}
    >
      {hasRemoved && (
        <div role="status">
          <Notice tone="good">{t("access.removed", { code: account.billCode })}</Notice>
        </div>
      )}
      <ul className="divide-y">
        {people.map((person) => {
          const share = shareOf(account, person, people);
          return (
            <li key={person.id} className="py-3 first:pt-0 last:pb-0">
              <p className="font-medium">
                {person === me ? t("access.you", { name: person.name }) : person.name}
              </p>
              <p className="text-muted">{person.email}</p>
              <p className="text-muted">
                {t(`settings.access.${share}`)}
                {person !== me && cameByCode(person) && ` · ${t("access.byCode")}`}
              </p>
              {mayManage(me, person) && <Manage {...shown} person={person} share={share} />}
            </li>
          );
        })}
        {guestInvitationsTo(office, account).map(({ id, email, purpose }) => (
          <li key={email} className="flex items-center justify-between gap-3 py-3 last:pb-0">
            <div className="min-w-0">
              <p className="font-medium">{email}</p>
              <p className="text-muted">
                {t("settings.waiting")} · {t(`settings.access.${purpose.access}`)}
              </p>
            </div>
            <div className="shrink-0">
              <Form
                action={cancelInvitationAction}
                hidden={{ account: account.id, invitation: id }}
              >
                <Submit look="secondary">
                  {t("link.remove")} <span className="sr-only">{email}</span>
                </Submit>
              </Form>
            </div>
          </li>
        ))}
      </ul>
      {needsReview && (
        <Form action={finishReviewAction} hidden={{ account: account.id }}>
          <Submit>{t("access.reviewed")}</Submit>
        </Form>
      )}
      {hasEqual && (
        <Disclosure summary={t("access.otherHolder")}>
          <p>{t("errors.otherHolder")}</p>
          {cameByCode(me) && <Claim {...shown} user={user} />}
        </Disclosure>
      )}
      <Invite {...shown} />
    </Card>
  );
}
