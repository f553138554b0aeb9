import type { ComponentProps, ReactNode } from "react";
import type { Look } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Confirmation } from "@/components/ui/form-context";
import type { FormAction } from "@/components/ui/form-state";
import { Card, Disclosure } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { secretToken } from "@/lib/core/codes";
import { taskName, taskPath } from "@/lib/core/urls";
import type { Office } from "@/lib/platform/office/office";
import { permits, type Permission } from "@/lib/platform/office/permissions";
import type { AccountScope } from "@/lib/records/auth/access";
import { FocusFirstField } from "./focus-first-field";

/** A server action, with the permission that its door asks for. */
export type OfficeAction = FormAction & { door: string };

interface OfficeFormProps extends Omit<ComponentProps<typeof Form>, "children"> {
  office: Office;
  action: OfficeAction;
  submit: string;
  look?: Look;
  /** For a form that removes its own reason to be there. It stays only to say what it did. */
  isSpent?: boolean;
  children?: ReactNode;
}

const mayUse = ({ role }: Office, { door }: OfficeAction) => permits(role, door as Permission);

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

/**
 * An account, and how its tasks are to be shown. With `chosenTask` empty each is a link in a menu, and
 * with a task's name that one's form stands alone. Otherwise each is folded.
 */
export type TaskScope = AccountScope & { chosenTask?: string };

export function AccountTask({
  scope: { office, account, chosenTask },
  title,
  open,
  ...task
}: Omit<TaskProps, "office"> & { scope: TaskScope }) {
  const form = { ...task, office, hidden: { ...task.hidden, account: account.id } };
  const position = task.hidden?.position;
  if (chosenTask === undefined) return <OfficeTask {...form} title={title} open={open} />;
  if (!mayUse(office, task.action)) return null;
  if (chosenTask === "")
    return (
      !task.isSpent && (
        <MenuLink href={taskPath(office, account.id, title, position)}>{title}</MenuLink>
      )
    );
  return (
    chosenTask === taskName(title, position) && (
      <FocusFirstField>
        <h3 className="pt-2 pb-3 text-xl font-semibold">{title}</h3>
        <OfficeForm {...form} />
      </FocusFirstField>
    )
  );
}

export function MenuLink({ href, children }: { href: string; children: ReactNode }) {
  return (
    <Link
      href={href}
      data-task
      className="flex min-h-11 items-center py-1 font-medium text-brand hover:underline lg:min-h-9"
    >
      {children}
    </Link>
  );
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
    <div className="hidden break-inside-avoid has-[details,form,a:not([hidden])]:block">
      <Card {...card}>
        <div className="-my-2 divide-y">{children}</div>
      </Card>
    </div>
  );
}

export function ReasonField() {
  return <TextField name="reason" label="Reason" hint="The resident sees this." />;
}
