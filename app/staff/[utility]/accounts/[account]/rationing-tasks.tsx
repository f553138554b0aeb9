import { MomentField } from "@/components/staff/moment-field";
import { AccountTask, Tasks, type TaskScope } from "@/components/staff/office-form";
import { CheckboxField, NoteField, RadioField, TextField } from "@/components/ui/fields";
import { currentRationings, inForceOn } from "@/lib/operations/advisories/rationing";
import { restrictorFee, varianceOn, violationsIn } from "@/lib/operations/advisories/violations";
import { stageName } from "@/lib/operations/advisories/wording";
import { english } from "@/lib/platform/i18n/catalogs";
import { quotedAmount } from "@/lib/platform/i18n/fees";

import { penaltiesAfter, type Penalty } from "@/lib/rules/rationing";
import { recordViolationAction } from "./rationing-actions";

const NAMES: Record<Penalty, string> = {
  warning: "Written warning",
  restrictor: "Flow restrictor",
  shutoff: "Shutoff",
};

export function RationingTasks({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  const rationing = inForceOn(currentRationings(office), office.today);
  if (!rationing || account.closedOn || account.isPending) return null;
  const before = violationsIn(office, rationing, account).length;
  const open = penaltiesAfter(before);
  const fee = restrictorFee(office, account);
  const variance = varianceOn(office, account, office.today);
  return (
    <Tasks
      title={`${stageName(rationing.rule.stage)} rationing`}
      lead={`Violations so far: ${before}.`}
    >
      <AccountTask
        scope={scope}
        title="Record a violation"
        action={recordViolationAction}
        submit="Record it and tell the resident"
      >
        <MomentField office={office} name="seenAt" label="When it was seen" at={office.clock()} />
        <NoteField name="note" label="What was seen" hint="The resident is sent this." />
        <RadioField
          name="penalty"
          label="Penalty"
          options={open.map((value) => ({ value, label: NAMES[value] }))}
          defaultValue={open.at(-1)}
        />
        {fee && open.includes("restrictor") && (
          <TextField
            name="cents"
            label="Installed cost of a restrictor"
            hint={`${quotedAmount(english, fee)}.`}
            inputMode="decimal"
          />
        )}
        {variance && (
          <CheckboxField
            name="beyondVariance"
            label="It is outside their variance"
            hint={variance.result ?? undefined}
          />
        )}
      </AccountTask>
    </Tasks>
  );
}
