import { OfficeTask, Tasks } from "@/components/staff/office-form";
import { CheckboxField, RadioField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { addDays, addMonths } from "@/lib/core/calendar";
import { currentRationings, rationingPlanFigures } from "@/lib/operations/advisories/rationing";
import { stageName } from "@/lib/operations/advisories/wording";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Stage, WateringRule } from "@/lib/rules/watering";
import { declareRationingAction } from "./actions";

const CAPS = [
  { value: "none", label: "No limit indoors" },
  { value: "winter", label: "Each account’s winter average" },
  { value: "fixed", label: "A fixed amount, approved by the regulator" },
];

const RULES: Record<WateringRule["kind"], [stage: Stage, title: string]> = {
  alternate: [1, "alternate days"],
  hours: [1, "set hours"],
  five_day: [1, "every five days"],
  hose: [2, "hand-held hoses only"],
  ban: [3, "no outdoor use"],
};

export function Declare({ office }: { office: Office }) {
  const plan = rationingPlanFigures(office);
  const first = addDays(office.today, Math.ceil(plan.mailed_notice_hours / 24) + 1);
  const reached = currentRationings(office).at(-1)?.rule.stage ?? 0;
  return (
    <Tasks
      title={reached ? "Change or extend" : "Declare rationing"}
      lead="Everyone with an email address is told at once. The written notice is still needed."
    >
      {Object.entries(RULES).map(([kind, [stage, title]]) => (
        <OfficeTask
          key={kind}
          office={office}
          action={declareRationingAction}
          hidden={{ kind }}
          title={`${stageName(stage)}: ${title}`}
          submit={`Declare ${stageName(stage)}`}
        >
          <Pair>
            <TextField name="startsOn" type="date" label="First day" defaultValue={first} />
            <TextField
              name="endsOn"
              type="date"
              label="Last day"
              defaultValue={addMonths(first, 2)}
            />
          </Pair>
          {kind === "hours" && (
            <Pair>
              <TextField name="from" type="time" label="From" defaultValue="20:00" />
              <TextField name="to" type="time" label="To" defaultValue="10:00" />
              <TextField name="from2" type="time" label="And from (optional)" />
              <TextField name="to2" type="time" label="And to" />
            </Pair>
          )}
          {kind === "ban" && (
            <>
              <CheckboxField name="livestockExempt" label="Livestock are exempt" defaultChecked />
              <RadioField name="cap" label="Limit on all use" options={CAPS} defaultValue="none" />
              <Pair>
                <TextField
                  name="usage"
                  label={`Fixed ${english.t(`line.units.${office.utility.tariff.unit}`)} a month`}
                  inputMode="decimal"
                />
                <TextField name="approvedOn" type="date" label="Day it was approved" />
              </Pair>
            </>
          )}
          {stage > 1 && (
            <TextField
              name="emergency"
              label="The emergency, if a stage is skipped"
              hint="Only a sudden, extreme loss of production allows that."
            />
          )}
        </OfficeTask>
      ))}
    </Tasks>
  );
}
