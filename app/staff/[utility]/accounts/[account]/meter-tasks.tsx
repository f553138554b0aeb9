import { MeterFields, MeterUseField, ReadingFields } from "@/components/staff/meter-fields";
import { AccountTask, ReasonField, Tasks, type TaskScope } from "@/components/staff/office-form";
import { RadioField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import {
  estimateDate,
  likelyUse,
  metersToEstimate,
  usageField,
} from "@/lib/operations/billing/usage-decisions";
import { winterOf } from "@/lib/operations/corrections/winter-override";
import { english, englishFor, inUnits } from "@/lib/platform/i18n/catalogs";
import { meterLabel } from "@/lib/platform/i18n/choices";

import type { Placement } from "@/lib/records/meters/placements";
import { byPosition, stillStanding } from "@/lib/records/meters/positions";
import type { Read } from "@/lib/records/meters/reads";
import {
  addMeterAction,
  enterReadAction,
  estimateUseAction,
  overrideWinterAverageAction,
} from "./meter-actions";
import { MeterCorrections } from "./meter-corrections";

const REMEDIES = [
  { value: "measured_loss", label: "Take off the measured loss" },
  { value: "last_year", label: "Use last year’s average" },
  { value: "similar", label: "Use similar customers’ average" },
];

interface TaskProps {
  scope: TaskScope;
  inputs: BillingInputs;
}

function EstimateTask({ scope, inputs }: TaskProps) {
  const { office } = scope;
  const date = estimateDate(inputs, office);
  const meters = stillStanding(inputs.meters);
  const unread = metersToEstimate(inputs, date);
  const gallons = englishFor(office).t("account.gallons");
  return (
    <AccountTask
      scope={scope}
      title="Estimate a missed read"
      action={estimateUseAction}
      submit="Save the estimate"
    >
      <Pair>
        <TextField name="date" type="date" label="End of the period" defaultValue={date} />
        {(unread.length > 0 ? unread : meters).map((meter) => (
          <TextField
            key={meter.id}
            name={meter.position === meters[0]?.position ? "usage" : usageField(meter.position)}
            label={meters.length > 1 ? meterLabel(english, meter) : gallons}
            hint={meters.length > 1 ? gallons : undefined}
            inputMode="decimal"
            defaultValue={likelyUse(inputs, meter, date)}
          />
        ))}
      </Pair>
      <ReasonField />
    </AccountTask>
  );
}

function WinterTask({ scope, inputs }: TaskProps) {
  const winter = winterOf(scope.office, inputs);
  if (!winter?.average) return null;
  return (
    <AccountTask
      scope={scope}
      title="Take a leak out of the winter average"
      action={overrideWinterAverageAction}
      submit="Correct the average"
    >
      <p className="text-muted">
        It is {inUnits(scope.office.utility.tariff, winter.override?.usage ?? winter.average.usage)}
        , from {english.monthAndYear(winter.since)}.
      </p>
      <RadioField name="method" label="How" options={REMEDIES} defaultValue="measured_loss" />
      <TextField name="lost" label="Use lost over the winter" inputMode="decimal" />
      <ReasonField />
    </AccountTask>
  );
}

/** A location with several meters has a card for each, below what they share. */
export function MeterTasks({ scope, inputs, reads }: TaskProps & { reads: Read[] }) {
  const { office } = scope;
  const meters = stillStanding(inputs.meters);
  const latest = byPosition(inputs.meters).map((all) => mustExist(all.at(-1)));
  const corrections = ({ position }: Placement) => (
    <MeterCorrections scope={scope} placed={inputs.meters} reads={reads} position={position} />
  );
  const only = latest.length === 1 ? latest[0] : undefined;
  return (
    <>
      <Tasks title="Meter and reads" lead={meters.length === 0 ? "It has no meter." : undefined}>
        {meters.length > 0 && (
          <>
            <AccountTask
              scope={scope}
              title="Enter a read"
              action={enterReadAction}
              submit="Save the read"
            >
              <Pair>
                <TextField name="date" type="date" label="Read date" defaultValue={office.today} />
                <ReadingFields meters={meters} label="Reading" />
              </Pair>
            </AccountTask>
            <EstimateTask scope={scope} inputs={inputs} />
          </>
        )}
        {only && corrections(only)}
        <AccountTask
          scope={scope}
          title="Add a meter"
          action={addMeterAction}
          submit="Add the meter"
        >
          <MeterUseField />
          <MeterFields office={office} />
          <Pair>
            <TextField name="date" type="date" label="Day it was set" defaultValue={office.today} />
            <TextField
              name="reading"
              label="Its first reading"
              inputMode="decimal"
              defaultValue="0"
            />
          </Pair>
        </AccountTask>
        <WinterTask scope={scope} inputs={inputs} />
      </Tasks>
      {!only &&
        latest.map((meter) => (
          <Tasks
            key={meter.position}
            title={meterLabel(english, meter)}
            lead={meter.removedOn ? `Taken out on ${english.date(meter.removedOn)}.` : undefined}
          >
            {corrections(meter)}
          </Tasks>
        ))}
    </>
  );
}
