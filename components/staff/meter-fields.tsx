import { SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { optionsFor } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import type { Placement } from "@/lib/records/meters/placements";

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
