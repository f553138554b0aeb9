import { officeFor } from "@/app/_doors/staff";
import { OfficeForm, OfficeTask, Tasks } from "@/components/staff/office-form";
import { CheckboxField, RadioField, TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { STAFF_ROLES } from "@/lib/platform/office/permissions";
import { ROLE_NAMES, staffInvitations, staffOf } from "@/lib/records/auth/staff";
import {
  cancelStaffInvitationAction,
  changeRoleAction,
  inviteStaffAction,
  requireTotpAction,
} from "./actions";

export const metadata = { title: "Staff" };

const ROLES = STAFF_ROLES.map((value) => ({ value, label: ROLE_NAMES[value].join(": ") }));

export default async function StaffSettingsPage({
  params,
}: PageProps<"/staff/[utility]/settings/staff">) {
  const office = await officeFor("configure", params);
  return (
    <Page title="Staff" lead="Changing someone’s role signs them out at once.">
      <Columns
        main={
          <Tasks title="People">
            {staffOf(office).map(({ id, name, email, role, totpStep }) => (
              <OfficeTask
                key={email}
                office={office}
                action={changeRoleAction}
                hidden={{ person: id }}
                title={`${name}, ${ROLE_NAMES[role][0].toLowerCase()}`}
                submit="Save the role"
                look="secondary"
              >
                <p className="text-muted">
                  {email} · {totpStep ? "Uses an authenticator app" : "No authenticator app"}
                </p>
                <RadioField
                  name="role"
                  label="Role"
                  options={[...ROLES, { value: "none", label: "No access" }]}
                  defaultValue={role}
                />
              </OfficeTask>
            ))}
            {staffInvitations(office).map(({ id, email, purpose }) => (
              <OfficeTask
                key={id}
                office={office}
                action={cancelStaffInvitationAction}
                hidden={{ invitation: id }}
                title={`${email}, invited as ${ROLE_NAMES[purpose.role][0].toLowerCase()}`}
                submit="Cancel the invitation"
                look="danger"
              />
            ))}
          </Tasks>
        }
        side={
          <>
            <Card title="Invite someone">
              <OfficeForm office={office} action={inviteStaffAction} submit="Invite them">
                <TextField name="email" type="email" label="Their email" autoComplete="off" />
                <RadioField name="role" label="Their role" options={ROLES} defaultValue="clerk" />
              </OfficeForm>
            </Card>
            <Card title="Second factor">
              <OfficeForm office={office} action={requireTotpAction} submit="Save" look="secondary">
                <CheckboxField
                  name="requiresTotp"
                  label="All staff must use an authenticator app"
                  defaultChecked={office.utility.settings.requiresTotp}
                />
              </OfficeForm>
            </Card>
          </>
        }
      />
    </Page>
  );
}
