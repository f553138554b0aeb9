import { startOptions } from "@/components/tariff/starts";
import { SelectField, TextField } from "@/components/ui/fields";

export function NewUtilityFields() {
  return (
    <>
      <TextField name="utilityName" label="Name of the utility" />
      <TextField
        name="slug"
        label="Short name for its web address"
        hint="Lower-case letters, digits and hyphens."
        autoCapitalize="none"
      />
      <SelectField
        name="from"
        label="Start its rates from"
        hint="To start from a file, choose blank and then upload it on the Tariff page."
        options={startOptions()}
      />
    </>
  );
}
