import { AccountTask, Tasks, type TaskScope } from "@/components/staff/office-form";
import { SelectField, TextField } from "@/components/ui/fields";
import { Card } from "@/components/ui/layout";
import { Amount, Amounts } from "@/components/ui/lists";
import type { AccessBasis } from "@/db/schema";
import { english } from "@/lib/platform/i18n/catalogs";
import { permits } from "@/lib/platform/office/permissions";

import { peopleOn } from "@/lib/records/auth/people";
import { invitationsTo, shareOf, sharesOf, type Share } from "@/lib/records/auth/sharing";
import {
  changeOnlineAccessAction,
  inviteHolderAction,
  resetOnlineAccessAction,
  revokeBillPassAction,
} from "./access-actions";
import { TextTasks } from "./text-tasks";

const BASES: Record<AccessBasis, string> = {
  first_code: "first to link with the bill code",
  code: "linked with the bill code",
  invitation: "chosen by a holder or by staff",
  renter: "until renter billing ends",
  confirmed: "confirmed by email or by staff",
};

const shareName = (share: Share) => english.t(`settings.access.${share}`);

export function PeopleOnline({ scope: { office, account } }: { scope: TaskScope }) {
  if (!permits(office.role, "manage_accounts")) return null;
  const people = peopleOn(office, account);
  return (
    <Card title="Who has it online">
      {people.length === 0 && <p className="text-muted">Nobody has linked this account.</p>}
      <Amounts>
        {people.map((person) => (
          <Amount
            key={person.id}
            name={person.name}
            amount={shareName(shareOf(account, person, people))}
          >
            {person.email}, {BASES[person.basis]}
          </Amount>
        ))}
        {invitationsTo(office, account).map(({ id, email, purpose }) => (
          <Amount key={`invited ${id}`} name={email} amount={shareName(purpose.access)}>
            Invited, and has not yet accepted
          </Amount>
        ))}
      </Amounts>
    </Card>
  );
}

export function OnlineAccess({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  if (!permits(office.role, "manage_accounts")) return null;
  const people = peopleOn(office, account);
  return (
    <Tasks title="Online access">
      <TextTasks scope={scope} />
      <AccountTask
        scope={scope}
        title="Change or remove someone"
        action={changeOnlineAccessAction}
        submit="Change their access"
        isSpent={people.length === 0}
      >
        <SelectField
          name="person"
          label="Who"
          options={people.map(({ id, name, email }) => ({
            value: String(id),
            label: `${name}, ${email}`,
          }))}
        />
        <SelectField
          name="share"
          label="What they may do"
          options={[
            { value: "", label: "Choose" },
            ...sharesOf(account).map((value) => ({ value, label: shareName(value) })),
            { value: "none", label: "Nothing: remove them, and change the bill code" },
          ]}
        />
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Invite the customer as holder"
        action={inviteHolderAction}
        submit="Invite them as holder"
      >
        <TextField
          name="email"
          type="email"
          label="Send the invitation to"
          hint="Be sure that it is the customer’s own. A holder can change the details of all the customer’s accounts."
          defaultValue={account.email ?? ""}
        />
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Revoke the pay link and QR code"
        action={revokeBillPassAction}
        submit="Revoke them"
        look="danger"
      >
        <p className="text-muted">
          Those on bills and emails already sent stop showing the amount. Sign-ins and the bill code
          stay as they are.
        </p>
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Start online access over"
        action={resetOnlineAccessAction}
        submit="Remove everyone, and change the bill code"
        look="danger"
      >
        <p className="text-muted">
          Do this when the wrong person has seen a bill. It also revokes the pay link. The customer
          links again with the new code.
        </p>
      </AccountTask>
    </Tasks>
  );
}
