import { WorkOrderFields } from "@/components/field/work-order-fields";
import { AccountTask, Tasks, type TaskScope } from "@/components/staff/office-form";
import { CheckboxField, NoteField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import { orderWorkOnAccountAction } from "../../work-orders/actions";
import { addNoteAction } from "./account-actions";

export function DeskTasks({ scope }: { scope: TaskScope }) {
  const { office } = scope;
  return (
    <Tasks title="Notes and field work">
      <AccountTask scope={scope} title="Add a note" action={addNoteAction} submit="Save the note">
        <NoteField
          name="text"
          label="Note"
          hint={
            seesPrivate(office)
              ? "Only staff see it."
              : "The office and whoever reads the meter see it."
          }
        />
        {seesPrivate(office) && (
          <Pair>
            <CheckboxField name="isPinned" label="Pin it to the top" />
            <CheckboxField name="isForReader" label="For the meter reader" />
          </Pair>
        )}
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Order work"
        action={orderWorkOnAccountAction}
        submit="Make the work order"
      >
        <WorkOrderFields office={office} />
      </AccountTask>
    </Tasks>
  );
}
