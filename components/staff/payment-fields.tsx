import { SelectField, TextField } from "@/components/ui/fields";
import { toDollars } from "@/lib/core/numbers";
import { counterMethods } from "@/lib/operations/payments/record";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";

export function PaymentFields({ office, cents }: { office: Office; cents?: number }) {
  const methods = counterMethods(office).map((value) => ({
    value,
    label: english.t(`choice.methods.${value}`),
  }));
  return (
    <>
      <TextField
        name="cents"
        label="Amount"
        inputMode="decimal"
        autoComplete="off"
        defaultValue={cents && toDollars(cents)}
      />
      <TextField name="reference" label="Check number" autoComplete="off" />
      <SelectField
        name="method"
        label="Paid by"
        options={methods}
        defaultValue={counterMethods(office).find((method) => method === "check")}
      />
      <TextField name="date" type="date" label="Day received" defaultValue={office.today} />
    </>
  );
}
