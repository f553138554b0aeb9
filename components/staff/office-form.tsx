import type { ComponentProps } from "react";
import { Form, Submit } from "@/components/ui/form";
import type { Look } from "@/components/ui/button";
import type { Office } from "@/lib/utilities/office";

interface OfficeFormProps extends Omit<ComponentProps<typeof Form>, "children"> {
  office: Office;
  submit: string;
  look?: Look;
  children?: ComponentProps<typeof Form>["children"];
}

/** A form for a staff action, which is told the utility that it acts on. */
export function OfficeForm({ office, hidden, submit, look, children, action }: OfficeFormProps) {
  return (
    <Form action={action} hidden={{ ...hidden, utility: office.utility.slug }}>
      {children}
      <Submit look={look}>{submit}</Submit>
    </Form>
  );
}
