import { NoteField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import type { Office } from "@/lib/platform/office/office";
import { WORK_KINDS } from "@/lib/records/work-orders/orders";

export function WorkOrderFields({ office }: { office: Office }) {
  const kinds = Object.entries(WORK_KINDS).map(([value, label]) => ({ value, label }));
  return (
    <>
      <Pair>
        <SelectField
          name="kind"
          label="Work"
          options={[{ value: "", label: "Choose" }, ...kinds]}
        />
        <TextField name="dueOn" type="date" label="Day" defaultValue={office.today} />
      </Pair>
      <NoteField
        name="instructions"
        label="Instructions"
        hint="For a move or a season away, take a request instead. For nonpayment, use the cut-off list."
      />
    </>
  );
}
