import { SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { english } from "@/lib/i18n/catalogs";
import { toDollars } from "@/lib/rates/numbers";
import { acceptedPayments, type Office } from "@/lib/utilities/office";

export function PaymentFields({ office, cents }: { office: Office; cents?: number }) {
  const methods = acceptedPayments(office).map((value) => ({
    value,
    label: english.t(`choice.methods.${value}`),
  }));
  return (
    <Pair>
      <TextField
        name="cents"
        label="Amount"
        inputMode="decimal"
        defaultValue={cents && toDollars(cents)}
      />
      <TextField name="date" type="date" label="Day received" defaultValue={office.today} />
      <SelectField name="method" label="Paid by" options={methods} />
      <TextField name="reference" label="Check number" />
    </Pair>
  );
}
