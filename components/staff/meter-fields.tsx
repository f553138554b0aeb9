import { SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { meterLabel, optionsFor } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import { METER_USES, type MeterUse } from "@/lib/rates/terms/vocabulary";
import type { AccountScope } from "@/lib/records/auth/access";
import { sourcesOf } from "@/lib/records/intervals/use";
import type { Placement } from "@/lib/records/meters/placements";
import { readingField } from "@/lib/records/meters/reads";

/** What describes a meter, whether it is being set or corrected. */
export function MeterFields({
  office,
  meter = {},
}: {
  office: Office;
  meter?: Partial<Placement>;
}) {
  const sizes = optionsFor(english, { name: "meter_size", values: office.version.meter_sizes });
  return (
    <Pair>
      <TextField name="serial" label="Meter serial" defaultValue={meter.serial ?? ""} />
      <SelectField name="size" label="Meter size" options={sizes} defaultValue={meter.size} />
      <TextField
        name="dials"
        label="Dials"
        hint="Digits on the register"
        inputMode="numeric"
        defaultValue={meter.dials ?? ""}
      />
      <TextField
        name="multiplier"
        label="Multiplier"
        hint={englishFor(office).t("bill.multiplier")}
        inputMode="decimal"
        defaultValue={meter.multiplier ?? "1"}
      />
    </Pair>
  );
}

const USES: Record<MeterUse, string> = {
  main: "Main: added to any other main meter",
  irrigation: "Irrigation: water, with no sewer charge",
  deduct: "Deduct: behind the main meter, taken off sewer",
};

export function MeterUseField({ defaultValue }: { defaultValue?: MeterUse }) {
  const options = METER_USES.map((value) => ({ value, label: USES[value] }));
  return (
    <SelectField name="use" label="What it is for" options={options} defaultValue={defaultValue} />
  );
}

/** A reading for each of an account's meters, the lead first. */
export function ReadingFields({
  meters,
  label,
  hint,
}: {
  meters: Placement[];
  label: string;
  hint?: string;
}) {
  return meters.map((meter, at) => (
    <TextField
      key={meter.id}
      name={at === 0 ? "reading" : readingField(meter.position)}
      label={meters.length > 1 ? meterLabel(english, meter) : label}
      hint={hint ?? (meters.length > 1 ? label : undefined)}
      inputMode="decimal"
    />
  ));
}

/** A meter is usually replaced by one of its kind, and a multiplier left at 1 would bill a hundredth of the water. */
export const likeForLike = ({ size, dials, multiplier }: Placement) => ({
  size,
  dials,
  multiplier,
});

/** For a move's reading, where it can be left to the meter. */
export const hourlyHint = ({ office, account }: AccountScope) =>
  sourcesOf(office, account).length > 0
    ? "Leave it empty to take that day’s last hourly read."
    : undefined;
