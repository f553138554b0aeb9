import { MeterFields } from "@/components/staff/meter-fields";
import { AccountTask, ReasonField, Tasks } from "@/components/staff/office-form";
import { CheckboxField, RadioField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { suggestedEstimate } from "@/lib/operations/billing/usage-decisions";
import { winterOf } from "@/lib/operations/corrections/winter-override";
import { english, englishFor, inUnits } from "@/lib/platform/i18n/catalogs";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Placement } from "@/lib/records/meters/placements";
import type { Read } from "@/lib/records/meters/reads";
import { currentMeter } from "@/lib/records/meters/swap";
import {
  correctMeterAction,
  correctReadAction,
  correctRemovedMeterAction,
  enterReadAction,
  estimateUseAction,
  overrideWinterAverageAction,
  swapMeterAction,
  uncrossMetersAction,
} from "./meter-actions";

const { number, shortDate } = english;

const REMEDIES = [
  { value: "measured_loss", label: "Take off the measured loss" },
  { value: "last_year", label: "Use last year’s average" },
  { value: "similar", label: "Use similar customers’ average" },
];

export function TamperingField() {
  return (
    <CheckboxField
      name="tampering"
      label="Caused by tampering"
      hint="Lifts the limit on back-billing."
    />
  );
}

const REMOVED_SHOWN = 3;

function RemovedMeter({ scope, meter }: { scope: AccountScope; meter: Placement }) {
  const removedOn = mustExist(meter.removedOn);
  return (
    <AccountTask
      scope={scope}
      title={`Correct the meter removed on ${shortDate(removedOn)}`}
      action={correctRemovedMeterAction}
      hidden={{ placementId: meter.id }}
      submit="Correct and rebill"
    >
      <Pair>
        <TextField
          name="removedOn"
          type="date"
          label="Day it was removed"
          defaultValue={removedOn}
        />
        <TextField
          name="lastReading"
          label="Its last reading"
          inputMode="decimal"
          defaultValue={meter.lastReading ?? ""}
        />
      </Pair>
      <MeterFields office={scope.office} meter={meter} />
      <TextField
        name="reading"
        label={`Its reading on ${shortDate(meter.setOn)}`}
        inputMode="decimal"
        defaultValue={meter.firstReading}
      />
      <ReasonField />
      <TamperingField />
    </AccountTask>
  );
}

export function MeterTasks({
  scope,
  inputs,
  reads,
}: {
  scope: AccountScope;
  inputs: BillingInputs;
  reads: Read[];
}) {
  const { office, account } = scope;
  const meter = currentMeter(office, account.locationId);
  const suggestion = suggestedEstimate(inputs, office);
  const winter = winterOf(office, inputs);
  const { closedOn, openedOn, sameDayReadings: own } = account;
  const readingOf = ({ date, reading }: Read) =>
    (date === closedOn && own?.closing) || (date === openedOn && own?.opening) || reading;
  const readOptions = reads.map((read) => ({
    value: read.date,
    label: `${shortDate(read.date)}: ${number(readingOf(read))}`,
  }));
  const crossedSince = [
    ...reads.map(({ date }) => date).filter((date) => date > meter.setOn),
    meter.setOn,
  ];

  return (
    <Tasks title="Meter and reads">
      <AccountTask
        scope={scope}
        title="Enter a read"
        action={enterReadAction}
        submit="Save the read"
      >
        <Pair>
          <TextField name="date" type="date" label="Read date" defaultValue={office.today} />
          <TextField name="reading" label="Reading" inputMode="decimal" />
        </Pair>
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Estimate a missed read"
        action={estimateUseAction}
        submit="Save the estimate"
      >
        <Pair>
          <TextField
            name="date"
            type="date"
            label="End of the period"
            defaultValue={suggestion.date}
          />
          <TextField
            name="usage"
            label={englishFor(office).t("account.gallons")}
            inputMode="decimal"
            defaultValue={suggestion.usage}
          />
        </Pair>
        <ReasonField />
      </AccountTask>
      {reads.length > 0 && (
        <AccountTask
          scope={scope}
          title="Correct a read"
          action={correctReadAction}
          submit="Correct the read"
        >
          <SelectField name="date" label="Read" options={readOptions} />
          <TextField
            name="reading"
            label="True reading"
            hint="If nobody knows, leave it empty: the read is set aside, and its month shares evenly with the next."
            inputMode="decimal"
          />
          <ReasonField />
          <TamperingField />
        </AccountTask>
      )}
      <AccountTask
        scope={scope}
        title="Swap the meter"
        action={swapMeterAction}
        submit="Record the swap"
      >
        <TextField name="date" type="date" label="Day of the swap" defaultValue={office.today} />
        <Pair>
          <TextField name="lastReading" label="Old meter’s last reading" inputMode="decimal" />
          <TextField
            name="reading"
            label="New meter’s first reading"
            inputMode="decimal"
            defaultValue="0"
          />
        </Pair>
        <MeterFields office={office} meter={{ size: meter.size }} />
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Correct the meter’s details"
        action={correctMeterAction}
        submit="Correct and rebill"
      >
        <p className="text-muted">
          For a record that has been wrong since {english.date(meter.setOn)}. Bills that rested on
          it are replaced.
        </p>
        <MeterFields office={office} meter={meter} />
        <TextField
          name="reading"
          label="Reading on that day"
          inputMode="decimal"
          defaultValue={meter.firstReading}
        />
        <ReasonField />
        <TamperingField />
      </AccountTask>
      {inputs.meters
        .filter(({ removedOn }) => removedOn)
        .slice(-REMOVED_SHOWN)
        .map((removed) => (
          <RemovedMeter key={removed.id} scope={scope} meter={removed} />
        ))}
      <AccountTask
        scope={scope}
        title="Uncross two meters"
        action={uncrossMetersAction}
        submit="Uncross and rebill both"
      >
        <TextField
          name="other"
          label="The other account’s number"
          hint="Each has been billed for the other’s meter."
        />
        <SelectField
          name="since"
          label="Crossed since"
          options={crossedSince.map((value) => ({ value, label: shortDate(value) }))}
          defaultValue={meter.setOn}
        />
        <ReasonField />
      </AccountTask>
      {winter?.average && (
        <AccountTask
          scope={scope}
          title="Take a leak out of the winter average"
          action={overrideWinterAverageAction}
          submit="Correct the average"
        >
          <p className="text-muted">
            It is {inUnits(office.utility.tariff, winter.override?.usage ?? winter.average.usage)},
            from {english.monthAndYear(winter.since)}.
          </p>
          <RadioField name="method" label="How" options={REMEDIES} defaultValue="measured_loss" />
          <TextField name="lost" label="Use lost over the winter" inputMode="decimal" />
          <ReasonField />
        </AccountTask>
      )}
    </Tasks>
  );
}
