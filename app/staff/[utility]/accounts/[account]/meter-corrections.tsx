import { likeForLike, MeterFields, MeterUseField } from "@/components/staff/meter-fields";
import { AccountTask, ReasonField, type TaskScope } from "@/components/staff/office-form";
import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import { mayGoUnmetered } from "@/lib/rates/questions";
import { otherMetersOf } from "@/lib/rates/versions";

import type { Placement } from "@/lib/records/meters/placements";
import { hasSeveral, inPosition, leadOn } from "@/lib/records/meters/positions";
import type { Read } from "@/lib/records/meters/reads";
import {
  correctMeterAction,
  correctReadAction,
  correctRemovedMeterAction,
  removeMeterAction,
  swapMeterAction,
  uncrossMetersAction,
} from "./meter-actions";

const { number, shortDate } = english;

const REMOVED_SHOWN = 3;

export function TamperingField() {
  return (
    <CheckboxField
      name="tampering"
      label="Caused by tampering"
      hint="Lifts the limit on back-billing."
    />
  );
}

export const removedMeterTask = (removedOn: IsoDate) =>
  `Correct the meter removed on ${shortDate(removedOn)}`;

function RemovedMeter({ scope, meter }: { scope: TaskScope; meter: Placement }) {
  const removedOn = mustExist(meter.removedOn);
  return (
    <AccountTask
      scope={scope}
      title={removedMeterTask(removedOn)}
      action={correctRemovedMeterAction}
      hidden={{ placementId: meter.id, position: meter.position }}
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

interface PositionProps {
  scope: TaskScope;
  /** Every meter that the location has had. */
  placed: Placement[];
  reads: Read[];
  position: number;
}

/** What can be done about one of a location's meters, and those that stood in its place before. */
export function MeterCorrections({ scope, placed, reads: allReads, position }: PositionProps) {
  const { office, account } = scope;
  const task = { scope, hidden: { position } };
  const meters = inPosition(placed, position);
  const meter = mustExist(meters.at(-1));
  const reads = allReads.filter(({ placementId }) => meters.some(({ id }) => id === placementId));
  const isSeveral = hasSeveral(placed);
  const hasOtherUses = isSeveral || otherMetersOf(office.version).length > 0;
  const { closedOn, openedOn, sameDayReadings } = account;
  const readingOf = ({ date, reading }: Read) => {
    const own = leadOn(placed, date)?.position === position ? sameDayReadings : null;
    return (date === closedOn && own?.closing) || (date === openedOn && own?.opening) || reading;
  };
  const readOptions = reads.map((read) => ({
    value: read.date,
    label: `${shortDate(read.date)}: ${number(readingOf(read))}`,
  }));
  const crossedSince = [
    ...reads.map(({ date }) => date).filter((date) => date > meter.setOn),
    meter.setOn,
  ];

  return (
    <>
      {reads.length > 0 && (
        <AccountTask
          {...task}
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
      {!meter.removedOn && (
        <>
          <AccountTask
            {...task}
            title="Swap the meter"
            action={swapMeterAction}
            submit="Record the swap"
          >
            <TextField
              name="date"
              type="date"
              label="Day of the swap"
              defaultValue={office.today}
            />
            <Pair>
              <TextField name="lastReading" label="Old meter’s last reading" inputMode="decimal" />
              <TextField
                name="reading"
                label="New meter’s first reading"
                inputMode="decimal"
                defaultValue="0"
              />
            </Pair>
            <MeterFields office={office} meter={likeForLike(meter)} />
          </AccountTask>
          <AccountTask
            {...task}
            title="Correct the meter’s details"
            action={correctMeterAction}
            submit="Correct and rebill"
          >
            <p className="text-muted">
              For a record that has been wrong since {english.date(meter.setOn)}. Bills that rested
              on it are replaced.
            </p>
            {hasOtherUses && <MeterUseField defaultValue={meter.use} />}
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
          <AccountTask
            {...task}
            title="Uncross two meters"
            action={uncrossMetersAction}
            submit="Uncross and rebill both"
          >
            <TextField
              name="other"
              label="The other account’s number"
              hint="Each has been billed for the other’s meter."
            />
            {hasOtherUses && (
              <TextField
                name="otherSerial"
                label="The other meter’s serial"
                hint="Leave it empty for their main meter. For two meters here, give this account’s number above."
              />
            )}
            <SelectField
              name="since"
              label="Crossed since"
              options={crossedSince.map((value) => ({ value, label: shortDate(value) }))}
              defaultValue={meter.setOn}
            />
            <ReasonField />
          </AccountTask>
        </>
      )}
      {(isSeveral || mayGoUnmetered(office.utility.tariff, office.version)) && (
        <AccountTask
          {...task}
          title="Take the meter out"
          action={removeMeterAction}
          submit="Take it out"
          isSpent={!!meter.removedOn}
        >
          <p className="text-muted">If another takes its place, record a swap instead.</p>
          <Pair>
            <TextField
              name="date"
              type="date"
              label="Day it was taken out"
              defaultValue={office.today}
            />
            <TextField name="lastReading" label="Its last reading" inputMode="decimal" />
          </Pair>
        </AccountTask>
      )}
      {meters
        .filter(({ removedOn }) => removedOn)
        .slice(-REMOVED_SHOWN)
        .map((removed) => (
          <RemovedMeter key={removed.id} scope={scope} meter={removed} />
        ))}
    </>
  );
}
