import { TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";

export function LeakFields() {
  return (
    <Pair>
      <TextField
        name="normalUsage"
        label="Normal use"
        hint="Without the leak"
        inputMode="decimal"
      />
      <TextField
        name="percent"
        label="Percent forgiven"
        hint="Of the use above normal"
        inputMode="numeric"
        defaultValue="50"
      />
    </Pair>
  );
}
