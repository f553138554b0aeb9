import type { ComponentProps, ReactNode } from "react";
import type { Look } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Confirmation } from "@/components/ui/form-context";
import type { FormAction } from "@/components/ui/form-state";
import { Card, Disclosure } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import type { Office } from "@/lib/platform/office/office";
import { permits, type Permission } from "@/lib/platform/office/permissions";
import type { AccountScope } from "@/lib/records/auth/access";

/** A server action, with the permission that its door asks for. */
type DeclaredAction = FormAction & { door: string };

interface OfficeFormProps extends Omit<ComponentProps<typeof Form>, "children"> {
  office: Office;
  action: DeclaredAction;
  submit: string;
  look?: Look;
  /** For a form that removes its own reason to be there. It stays only to say what it did. */
  isSpent?: boolean;
  children?: ReactNode;
}

const mayUse = ({ role }: Office, { door }: DeclaredAction) => permits(role, door as Permission);

/** A form for a staff action, which is told the utility, and a key that is new each time it is shown. */
export function OfficeForm(props: OfficeFormProps) {
  const { office, hidden, submit, look, isSpent, children, action } = props;
  if (!mayUse(office, action))
    return <p className="text-muted">Your role can see this, but not change it.</p>;
  return (
    <Form action={action} hidden={{ ...hidden, utility: office.utility.slug, key: secretToken() }}>
      {!isSpent && (
        <>
          {children}
          <Confirmation />
          <Submit look={look}>{submit}</Submit>
        </>
      )}
    </Form>
  );
}

interface TaskProps extends OfficeFormProps {
  title: string;
  open?: boolean;
}

/** One thing that can be done, folded away until it is wanted. */
export function OfficeTask({ title, open, ...form }: TaskProps) {
  if (!mayUse(form.office, form.action)) return null;
  return (
    <Disclosure summary={title} open={open}>
      <OfficeForm {...form} />
    </Disclosure>
  );
}

export function AccountTask({
  scope: { office, account },
  hidden,
  ...task
}: Omit<TaskProps, "office"> & { scope: AccountScope }) {
  return <OfficeTask office={office} hidden={{ ...hidden, account: account.id }} {...task} />;
}

export function Tasks({
  children,
  ...card
}: {
  title: string;
  lead?: string;
  children: ReactNode;
}) {
  return (
    <div className="hidden has-[details,a]:block">
      <Card {...card}>
        <div className="-my-2 divide-y">{children}</div>
      </Card>
    </div>
  );
}

export function ReasonField() {
  return <TextField name="reason" label="Reason" hint="The resident sees this." />;
}
